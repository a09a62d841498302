//! Unicode escapes (JLS 3.3), which Java replaces before anything else, even in comments.

use std::borrow::Cow;
use std::ops::Range;

use rowan::{TextRange, TextSize};

use super::Lexed;
use crate::SyntaxError;
use crate::lexer::{range, skip};

/// A `\uXXXX`.
pub struct UnicodeEscape {
    pub range: Range<usize>,
    /// `None` if the four digits are missing.
    pub unit: Option<u16>,
}

/// The escapes in a text. The second backslash of a pair starts none, though for javac it does if
/// the first was itself an escape.
#[inline]
pub fn unicode_escapes(text: &str) -> impl Iterator<Item = UnicodeEscape> {
    let bytes = text.as_bytes();
    let (mut end, mut is_pending, mut was_escape) = (0, false, false);
    std::iter::from_fn(move || {
        loop {
            // Tables of characters have one escape after another, which are not worth a search.
            let mut at = end;
            if *bytes.get(at)? != b'\\' {
                (at, is_pending) = (at + memchr::memchr(b'\\', &bytes[at..])?, false);
            }
            end = at + 1;
            was_escape = (!is_pending || was_escape) && bytes.get(end) == Some(&b'u');
            if !was_escape {
                is_pending = !is_pending;
                continue;
            }
            end = skip(bytes, end + 1, |byte| byte == b'u');
            let unit = bytes[end..].first_chunk().and_then(hexadecimal);
            end += if unit.is_some() { 4 } else { 0 };
            is_pending = unit == Some(b'\\'.into()) && !is_pending;
            return Some(UnicodeEscape { range: at..end, unit });
        }
    })
}

#[inline]
fn hexadecimal(digits: &[u8; 4]) -> Option<u16> {
    let [a, b, c, d] = digits.map(|it| char::from(it).to_digit(16));
    Some((a? << 12 | b? << 8 | c? << 4 | d?) as u16)
}

/// The character that an escape at the start of `rest` completes, and the length of that escape.
#[cold]
fn surrogate_pair(high: u16, rest: &str) -> Option<(char, usize)> {
    let digits = rest.strip_prefix("\\u")?.trim_start_matches('u');
    let low = hexadecimal(digits.as_bytes().first_chunk()?)?;
    Some((char::decode_utf16([high, low]).next()?.ok()?, rest.len() - digits.len() + 4))
}

/// A text with its escapes replaced.
pub(super) struct Unescaped<'t> {
    pub(super) text: Cow<'t, str>,
    /// For each escape that was replaced: its end, and how many bytes shorter the text is by then.
    shifts: Vec<(TextSize, TextSize)>,
    /// Those without their digits, in the source.
    broken: Vec<TextRange>,
}

impl<'t> Unescaped<'t> {
    pub(super) fn of(source: &'t str) -> Unescaped<'t> {
        let (mut plain, mut shifts, mut broken) = (String::new(), Vec::new(), Vec::new());
        let mut copied = 0;
        for UnicodeEscape { range: Range { start, mut end }, unit } in unicode_escapes(source) {
            let c = match unit.map(|unit| char::from_u32(unit.into()).ok_or(unit)) {
                _ if start < copied => continue,
                None => {
                    broken.push(range(start, end));
                    continue;
                }
                Some(Ok(c)) => c,
                // Half of a pair can only be inside a literal, where any character will do.
                Some(Err(high)) => {
                    let (c, length) = surrogate_pair(high, &source[end..]).unwrap_or(('#', 0));
                    end += length;
                    c
                }
            };
            if start > copied {
                plain.reserve(source.len() - copied);
                plain += &source[copied..start];
            }
            copied = end;
            plain.push(c);
            shifts.push((TextSize::of(&plain), TextSize::new((end - plain.len()) as u32)));
        }
        let text = if copied == 0 { source.into() } else { (plain + &source[copied..]).into() };
        Unescaped { text, shifts, broken }
    }

    pub(super) fn in_source(&self, range: TextRange) -> TextRange {
        let [start, end] = [range.start(), range.end()].map(|at| {
            let before = &self.shifts[..self.shifts.partition_point(|it| it.0 <= at)];
            before.last().map_or(at, |it| at + it.1)
        });
        TextRange::new(start, end)
    }

    /// Moves what was found in the plain text to its place in the source, and adds broken escapes.
    pub(super) fn restore(&self, lexed: &mut Lexed) {
        if !self.shifts.is_empty() {
            // Tokens are in order, so one pass over the escapes serves all.
            let (mut ahead, mut shift) = (&self.shifts[..], TextSize::new(0));
            let mut in_source = |at| {
                while let Some((next, rest)) = ahead.split_first().filter(|it| it.0.0 <= at) {
                    (shift, ahead) = (next.1, rest);
                }
                at + shift
            };
            for token in &mut lexed.tokens {
                let range =
                    TextRange::new(in_source(token.range.start()), in_source(token.range.end()));
                token.is_respelled |= range.len() != token.range.len();
                token.range = range;
            }
            lexed.errors.iter_mut().for_each(|it| it.range = self.in_source(it.range));
            lexed.unclosed = lexed.unclosed.map(|it| self.in_source(it));
        }
        for &at in &self.broken {
            let error = SyntaxError::new(at, "`\\u` must be followed by four hexadecimal digits");
            lexed.errors.push(error.with_help("for a backslash, write `\\\\`, even in a comment"));
            let index = lexed.tokens.partition_point(|it| it.range.end() <= at.start());
            if let Some(token) = lexed.tokens.get_mut(index) {
                token.has_error |= token.range.contains(at.start());
            }
        }
    }
}
