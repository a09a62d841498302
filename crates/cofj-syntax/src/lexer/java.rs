//! Java's tokens, where they are finer than FJ needs: each keyword and operator, every form of
//! literal, and Unicode escapes.

use std::borrow::Cow;

use rowan::TextRange;

use super::{common_token_at, range, skip, word_end};
use crate::SyntaxError;
use crate::SyntaxKind::{self, *};

/// The tokens of `text`, and the faults in them.
pub(crate) fn tokenize(text: &str) -> (Vec<(SyntaxKind, TextRange)>, Vec<SyntaxError>) {
    let (plain, shifts) = unescape(text);
    // Larger files have more comments and longer names.
    let mut tokens = Vec::with_capacity((text.len() / 2).min(1024 + text.len() / 6));
    let (mut start, mut errors) = (0, Vec::new());
    while start < plain.len() {
        let (mut kind, end) = java_token_at(&plain, start);
        if matches!(kind, BadTrivia | Comment | OtherLiteral) {
            let [from, to] = [start, end].map(|at| shifts.in_source(at));
            let first = range(from, text.ceil_char_boundary(from + 1));
            match fault(kind, &plain[start..end], &text[from..to]) {
                Some(message) => errors.push(SyntaxError::new(first, message)),
                None if kind == BadTrivia => kind = Unknown,
                None => {}
            }
        }
        tokens.push((kind, range(start, end)));
        start = end;
    }
    if !shifts.0.is_empty() {
        for (_, at) in &mut tokens {
            *at = range(shifts.in_source(at.start().into()), shifts.in_source(at.end().into()));
        }
    }
    (tokens, errors)
}

#[cold]
fn fault(kind: SyntaxKind, plain: &str, source: &str) -> Option<&'static str> {
    match kind {
        BadTrivia if plain.starts_with('/') => Some("this comment is never closed"),
        Comment if has_broken_escape(source) => {
            Some("this comment has a `\\u` without four hexadecimal digits")
        }
        OtherLiteral => literal_fault(plain),
        _ => None,
    }
}

/// Whether the text may have a `\uXXXX`.
pub(crate) fn has_escapes(text: &str) -> bool {
    memchr::memchr_iter(b'\\', text.as_bytes()).any(|at| text[at + 1..].starts_with('u'))
}

/// For each escape that was replaced: its end, and how many bytes shorter the text is by then.
#[derive(Default)]
pub(crate) struct Shifts(Vec<(usize, usize)>);

impl Shifts {
    /// Where an offset of the text without escapes is in the text with them.
    pub(crate) fn in_source(&self, at: usize) -> usize {
        at + self.0[..self.0.partition_point(|it| it.0 <= at)].last().map_or(0, |it| it.1)
    }
}

/// The text with each `\uXXXX` replaced, which Java does before anything else.
pub(crate) fn unescape(text: &str) -> (Cow<'_, str>, Shifts) {
    fn unit(text: &str) -> Option<(u16, &str)> {
        let (digits, rest) =
            text.strip_prefix("\\u")?.trim_start_matches('u').split_at_checked(4)?;
        Some((u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?, rest))
    }
    if !has_escapes(text) {
        return (text.into(), Shifts::default());
    }
    let (mut plain, mut shifts, mut rest) = (String::with_capacity(text.len()), Vec::new(), text);
    while let Some(at) = rest.find('\\') {
        let Some((first, after)) = unit(&rest[at..]) else {
            // The second backslash of a pair starts no escape.
            let (kept, after) =
                rest.split_at(at + 1 + usize::from(rest[at + 1..].starts_with('\\')));
            plain += kept;
            rest = after;
            continue;
        };
        let pair = unit(after).and_then(|(second, after)| {
            Some((char::decode_utf16([first, second]).next()?.ok()?, after))
        });
        // Half of a surrogate pair can only be inside a literal, where any character will do.
        let (c, after) =
            char::from_u32(first.into()).map(|c| (c, after)).or(pair).unwrap_or(('#', after));
        plain += &rest[..at];
        plain.push(c);
        rest = after;
        shifts.push((plain.len(), text.len() - rest.len() - plain.len()));
    }
    ((plain + rest).into(), Shifts(shifts))
}

#[inline(always)]
pub(crate) fn java_token_at(text: &str, start: usize) -> (SyntaxKind, usize) {
    match common_token_at(text, start) {
        Some((Reserved, end)) => (keyword(&text[start..end]), end),
        Some(common) => common,
        None => rare_token_at(text, start),
    }
}

fn rare_token_at(text: &str, start: usize) -> (SyntaxKind, usize) {
    let bytes = text.as_bytes();
    // `>` is always a token of its own, since `>>` may close two lists of type arguments.
    let (kind, length) = match bytes[start..] {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return number(text, start),
        [b'"', b'"', b'"', ..] => return (OtherLiteral, quoted_end(bytes, start + 3, b"\"\"\"")),
        [b'\'', ..] => return (OtherLiteral, quoted_end(bytes, start + 1, b"'")),
        [b'.', b'.', b'.', ..] => (Ellipsis, 3),
        [b'<', b'<', b'=', ..] => (CompoundEq, 3),
        [b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'|' | b'^', b'=', ..] => (CompoundEq, 2),
        [b'+', b'+', ..] | [b'-', b'-', ..] => (Increment, 2),
        [b'=' | b'!', b'=', ..] => (Equality, 2),
        [b'<', b'<', ..] => (ShiftLeft, 2),
        [b'<', b'=', ..] => (LtEq, 2),
        [b'&', b'&', ..] => (AmpAmp, 2),
        [b'|', b'|', ..] => (PipePipe, 2),
        [b':', b':', ..] => (ColonColon, 2),
        // The end-of-file character of DOS is allowed as the last one.
        [0x1a] => (Whitespace, 1),
        _ => match super::rare_token_at(text, start) {
            (Operator, _) => (operator(bytes[start]), 1),
            other => return other,
        },
    };
    (kind, start + length)
}

fn operator(byte: u8) -> SyntaxKind {
    match byte {
        b'-' => Minus,
        b'*' => Star,
        b'/' | b'%' => Division,
        b'&' => Amp,
        b'|' => Pipe,
        b'^' => Caret,
        b'!' | b'~' => Negation,
        b'?' => Question,
        _ => Colon,
    }
}

fn keyword(word: &str) -> SyntaxKind {
    match word {
        "assert" => AssertKw,
        "break" => BreakKw,
        "case" => CaseKw,
        "catch" => CatchKw,
        "continue" => ContinueKw,
        "default" => DefaultKw,
        "do" => DoKw,
        "else" => ElseKw,
        "enum" => EnumKw,
        "finally" => FinallyKw,
        "for" => ForKw,
        "if" => IfKw,
        "implements" => ImplementsKw,
        "import" => ImportKw,
        "instanceof" => InstanceofKw,
        "interface" => InterfaceKw,
        "package" => PackageKw,
        "switch" => SwitchKw,
        "throw" => ThrowKw,
        "throws" => ThrowsKw,
        "try" => TryKw,
        "while" => WhileKw,
        "null" | "true" | "false" => OtherLiteral,
        _ => Reserved,
    }
}

fn number(text: &str, start: usize) -> (SyntaxKind, usize) {
    let bytes = text.as_bytes();
    let mut end = word_end(text, start);
    if bytes.get(end) == Some(&b'.') && !text[end..].starts_with("...") {
        end = word_end(text, end + 1);
    }
    let exponent = if matches!(bytes[start..], [b'0', b'x' | b'X', ..]) { b'p' } else { b'e' };
    if bytes[end - 1].to_ascii_lowercase() == exponent
        && matches!(bytes.get(end), Some(b'+' | b'-'))
    {
        end = word_end(text, end + 1);
    }
    (
        if skip(bytes, start, |byte| byte.is_ascii_digit()) == end {
            Integer
        } else {
            OtherLiteral
        },
        end,
    )
}

/// Only a text block goes on past its line.
fn quoted_end(bytes: &[u8], mut at: usize, closer: &[u8]) -> usize {
    let mut is_escaped = false;
    while let Some(&byte) = bytes.get(at) {
        if !is_escaped && bytes[at..].starts_with(closer) {
            return at + closer.len();
        } else if closer.len() == 1 && matches!(byte, b'\n' | b'\r') {
            break;
        }
        is_escaped = byte == b'\\' && !is_escaped;
        at += 1;
    }
    at
}

/// Java reads Unicode escapes before it finds comments, so they must be right there too.
fn has_broken_escape(source: &str) -> bool {
    let mut escapes = memchr::memchr_iter(b'\\', source.as_bytes())
        .filter(|&at| source[at + 1..].starts_with('u'));
    escapes.any(|at| {
        let is_escaped = (at - source[..at].trim_end_matches('\\').len()) % 2 == 1;
        let digits = source[at + 1..].trim_start_matches('u').as_bytes().first_chunk::<4>();
        !is_escaped && !digits.is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
    })
}

fn literal_fault(literal: &str) -> Option<&'static str> {
    let quote = ["\"\"\"", "\"", "'"].into_iter().find(|quote| literal.starts_with(quote))?;
    let inside = literal[quote.len()..].strip_suffix(quote);
    let is_closed = inside.is_some_and(|it| (it.len() - it.trim_end_matches('\\').len()) % 2 == 0);
    (!is_closed).then_some("this literal is never closed")
}
