//! Unicode escapes (JLS 3.3), which Java replaces before anything else, even in comments.

use std::borrow::Cow;
use std::ops::Range;

use rowan::{TextRange, TextSize};

use super::Lexed;
use crate::SyntaxError;
use crate::lexer::range;

/// A `\uXXXX`.
pub struct UnicodeEscape {
    pub range: Range<usize>,
    /// `None` if the four digits are missing.
    pub unit: Option<u16>,
}

/// The escapes in a text. The second backslash of a pair starts none, though for javac it does if
/// the first was itself an escape.
pub fn unicode_escapes(text: &str) -> impl Iterator<Item = UnicodeEscape> {
    let (mut end_of_last, mut is_pending, mut was_escape) = (0, false, false);
    memchr::memchr_iter(b'\\', text.as_bytes()).filter_map(move |at| {
        is_pending &= at == end_of_last;
        was_escape = (!is_pending || was_escape) && text[at + 1..].starts_with('u');
        if !was_escape {
            (end_of_last, is_pending) = (at + 1, !is_pending);
            return None;
        }
        let rest = text[at + 1..].trim_start_matches('u');
        let digits = rest.get(..4).filter(|it| !it.starts_with('+'));
        let unit = digits.and_then(|it| u16::from_str_radix(it, 16).ok());
        end_of_last = text.len() - rest.len() + if unit.is_some() { 4 } else { 0 };
        is_pending = unit == Some(b'\\'.into()) && !is_pending;
        Some(UnicodeEscape { range: at..end_of_last, unit })
    })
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
        let (mut escapes, mut copied) = (unicode_escapes(source).peekable(), 0);
        while let Some(UnicodeEscape { range: Range { start, mut end }, unit }) = escapes.next() {
            let Some(unit) = unit else {
                broken.push(range(start, end));
                continue;
            };
            let pair = escapes.next_if_map(|next| {
                let pair = next.unit.and_then(|low| char::decode_utf16([unit, low]).next()?.ok());
                match pair.filter(|c| c.len_utf16() == 2 && next.range.start == end) {
                    Some(c) => Ok((c, next.range.end)),
                    None => Err(next),
                }
            });
            // Half of a surrogate pair can only be inside a literal, where any character will do.
            let c;
            (c, end) = pair.unwrap_or((char::from_u32(unit.into()).unwrap_or('#'), end));
            plain += &source[std::mem::replace(&mut copied, end)..start];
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
            for token in &mut lexed.tokens {
                let range = self.in_source(token.range);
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
