//! Finds the top-level classes of a file without parsing it, so that an edit to a large file
//! parses one class again, and so that its classes can be parsed in parallel.

use std::sync::LazyLock;

use memchr::memmem::Finder;
use rowan::TextRange;

use crate::SyntaxKind;
use crate::lexer::{continues_name, range, token_at, tokenize};

/// The text from one top-level `class` keyword to the next. The first piece starts with the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece<'t> {
    pub range: TextRange,
    /// The token after `class`, which identifies the piece across edits. It is empty if there is
    /// no class.
    pub name: &'t str,
    pub is_last: bool,
}

/// Cuts a file into at least one piece.
pub fn split(text: &str) -> Vec<Piece<'_>> {
    let keywords = top_level_keywords(text);
    let piece = |index: usize| {
        let start = if index == 0 { 0 } else { keywords[index] };
        let next = keywords.get(index + 1).copied();
        let end = next.unwrap_or(text.len());
        let header = keywords.get(index).map_or("", |&keyword| &text[keyword + "class".len()..end]);
        let name = tokenize(header).find(|(kind, _)| !kind.is_trivia());
        let name = name.map_or("", |(_, name)| &header[name]);
        Piece { range: range(start, end), name, is_last: next.is_none() }
    };
    (0..keywords.len().max(1)).map(piece).collect()
}

/// A `class` keyword is nested only if it is indented and a brace around it gets closed. So a
/// missing `}` does not hide the classes after it.
fn top_level_keywords(text: &str) -> Vec<usize> {
    let bytes = text.as_bytes();
    let mut keywords = Vec::new();
    // For each open brace, how many keywords came before it.
    let mut open = Vec::new();
    let Some(last) = KEYWORD.find_iter(bytes).last() else { return keywords };
    let mut at = 0;
    // Past the last keyword, only a brace around one can change anything.
    while (at <= last || open.first().is_some_and(|&before| before < keywords.len()))
        && let Some(skipped) = bytes[at..].iter().position(|&byte| MATTERS[usize::from(byte)])
    {
        let start = at + skipped;
        at = start + 1;
        match bytes[start] {
            b'{' => open.push(keywords.len()),
            b'}' => keywords.truncate(open.pop().unwrap_or(usize::MAX)),
            b'c' if !bytes[start..].starts_with(b"class") => {}
            b'c' => {
                let before = text[..start].chars().next_back().unwrap_or('\n');
                if !continues_name(before)
                    && before != '.'
                    && token_at(text, start).0 == SyntaxKind::ClassKw
                {
                    if matches!(before, '\n' | '\r') {
                        open.clear();
                    }
                    keywords.push(start);
                }
            }
            _ => at = token_at(text, start).1,
        }
    }
    keywords
}

static KEYWORD: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("class"));

/// The bytes that can start a brace, the keyword, a comment or a quoted literal.
const MATTERS: [bool; 256] = byte_set(b"{}c/-\"'");

const fn byte_set(mut bytes: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    while let [byte, rest @ ..] = bytes {
        table[*byte as usize] = true;
        bytes = rest;
    }
    table
}
