//! Reads one file, within the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use cofj_hir::{Language, MAX_FILE_SIZE, Refusal, Source};

use crate::decode;

/// Reads a file. `buffer` is scratch space.
pub(crate) fn read(path: &Path, language: Language, buffer: &mut Vec<u8>) -> io::Result<Source> {
    // Most files end within this, and then asking for their size would be a wasted system call.
    const SMALL: usize = 64 << 10;
    let file = File::open(path)?;
    buffer.clear();
    buffer.reserve(SMALL);
    if (&file).take(SMALL as u64).read_to_end(buffer)? < SMALL {
        return Ok(interpret(buffer, language));
    }
    if file.metadata()?.len() > MAX_FILE_SIZE as u64 {
        return Ok(Source::Refused(Refusal::TooLarge));
    }
    read_rest(&file, language, buffer)
}

/// Reads a stream to its end, or just past the limit.
pub(crate) fn read_rest(
    stream: impl Read,
    language: Language,
    buffer: &mut Vec<u8>,
) -> io::Result<Source> {
    stream.take((MAX_FILE_SIZE + 1 - buffer.len()) as u64).read_to_end(buffer)?;
    Ok(interpret(buffer, language))
}

fn interpret(bytes: &[u8], language: Language) -> Source {
    if bytes.len() > MAX_FILE_SIZE {
        Source::Refused(Refusal::TooLarge)
    } else {
        decode(bytes).in_language(language)
    }
}
