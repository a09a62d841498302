//! Lines and columns. A line ends in LF, CRLF or CR.

use cofj_syntax::TextSize;
use line_index::{LineIndex, WideEncoding};

use crate::{Db, File};

/// A place in a file. Lines and columns start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

#[salsa::tracked]
pub fn lines(db: &dyn Db, file: File) -> LineIndex {
    index_lines(file.source(db).text())
}

fn index_lines(text: &str) -> LineIndex {
    if !text.contains('\r') {
        return LineIndex::new(text);
    }
    // The index knows only LF. Swapping a lone CR for one moves no offset.
    let parts: Vec<_> = text.split("\r\n").map(|part| part.replace('\r', "\n")).collect();
    LineIndex::new(&parts.join("\r\n"))
}

/// The position of a character boundary in the file's text.
pub fn position(db: &dyn Db, file: File, offset: TextSize) -> Position {
    let index = lines(db, file);
    let bytes = index.line_col(offset);
    let column = index.to_wide(WideEncoding::Utf32, bytes).map_or(bytes.col, |wide| wide.col);
    Position { line: bytes.line + 1, column: column + 1 }
}
