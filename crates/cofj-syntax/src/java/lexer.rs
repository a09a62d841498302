//! Java's tokens (JLS 3). They are finer than FJ needs: each keyword and operator has a kind, and
//! names go by Java's classes of characters.

mod escapes;
mod words;

use std::borrow::Cow;

use rowan::TextRange;

use self::escapes::Unescaped;
pub use self::escapes::{UnicodeEscape, unicode_escapes};
use crate::SyntaxKind::{self, *};
use crate::lexer::{self, TEXT_BLOCK, range, skip};
use crate::{SyntaxError, SyntaxErrorKind};

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) kind: SyntaxKind,
    /// Whether an error has been reported for it.
    pub(super) has_error: bool,
    /// Whether Java reads it as other characters than those that are written.
    pub(super) is_respelled: bool,
    pub(super) range: TextRange,
    /// For a `(`, how many tokens there are through its `)`, or 0.
    pub(super) length: u32,
}

/// The tokens of a text without its trivia, and the faults in them.
#[derive(Default)]
pub(super) struct Lexed {
    /// The last is [`Eof`].
    pub(super) tokens: Vec<Token>,
    pub(super) errors: Vec<SyntaxError>,
    /// How many more `}` than `{` there are.
    pub(super) spare_braces: isize,
    /// A comment or a text block that is never closed. What follows it may be prose.
    pub(super) unclosed: Option<TextRange>,
}

/// The tokens of a text, trivia included.
pub fn tokenize(text: &str) -> Vec<(SyntaxKind, TextRange)> {
    let plain = Unescaped::of(text);
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < plain.text.len() {
        let (kind, end) = token_at(&plain.text, start, &mut None);
        tokens.push((kind, plain.in_source(range(std::mem::replace(&mut start, end), end))));
    }
    tokens
}

/// The error for the first U+FFFD in a literal, in a text where that stands for undecodable bytes.
/// Parsing finds those in names.
pub fn lost_character(text: &str) -> Option<SyntaxError> {
    let tokens = tokenize(text).into_iter().filter(|it| !it.0.is_trivia() && it.0 != Ident);
    let mut places = tokens.filter_map(|(_, range)| {
        Some(usize::from(range.start()) + text[range].find(char::REPLACEMENT_CHARACTER)?)
    });
    places.next().map(lexer::lost_character_error)
}

/// Whether this can name a class or a variable.
pub fn is_name(text: &str) -> bool {
    !text.is_empty() && token_at(text, 0, &mut None) == (Ident, text.len())
}

/// A token as Java reads it.
#[cold]
pub(super) fn respell(kind: SyntaxKind, source: &str) -> Cow<'_, str> {
    let plain = Unescaped::of(source).text;
    let is_quoted = kind == OtherLiteral && plain.starts_with(['"', '\'']);
    if is_quoted { plain } else { plain.replace(words::is_ignorable, "").into() }
}

/// What is special about a token, as it is about few.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Oddity {
    Unclosed,
    OddSpace,
    /// A word with more than ASCII's letters and digits.
    OddWord,
}

pub(super) fn lex(source: &str) -> Lexed {
    let plain = Unescaped::of(source);
    let text = &*plain.text;
    let mut lexed = Lexed::default();
    // Larger files have more comments and longer names.
    lexed.tokens.reserve((text.len() / 2).min(512 + text.len() / 8));
    let (mut start, mut open) = (0, Vec::new());
    loop {
        start = past_spaces(text.as_bytes(), start);
        if start == text.len() {
            break;
        }
        let mut oddity = None;
        let (kind, end) = token_at(text, start, &mut oddity);
        let range = range(std::mem::replace(&mut start, end), end);
        let mut token = Token { kind, has_error: false, is_respelled: false, range, length: 0 };
        if let Some(oddity) = oddity {
            token = lexed.odd_token(text, token, oddity);
        }
        match kind {
            Whitespace | Comment | BadTrivia => continue,
            LParen => open.push(lexed.tokens.len()),
            RParen if let Some(opener) = open.pop() => {
                lexed.tokens[opener].length = (lexed.tokens.len() + 1 - opener) as u32;
            }
            LBrace => lexed.spare_braces -= 1,
            RBrace => lexed.spare_braces += 1,
            _ => {}
        }
        lexed.tokens.push(token);
    }
    plain.restore(&mut lexed);
    let end = lexed.tokens.last().map_or_else(Default::default, |it| it.range.end());
    let range = TextRange::empty(end);
    lexed.tokens.push(Token { kind: Eof, has_error: false, is_respelled: false, range, length: 0 });
    lexed
}

impl Lexed {
    #[cold]
    fn odd_token(&mut self, text: &str, token: Token, oddity: Oddity) -> Token {
        let (written, start) = (&text[token.range], usize::from(token.range.start()));
        match oddity {
            Oddity::OddSpace => self.errors.push(lexer::bad_trivia_error(text, token.range)),
            Oddity::OddWord => {
                let is_first = || self.errors.iter().all(|it| it.kind != SyntaxErrorKind::Encoding);
                if let Some(at) = written.find(char::REPLACEMENT_CHARACTER).filter(|_| is_first()) {
                    self.errors.push(lexer::lost_character_error(start + at));
                }
                return Token { is_respelled: written.contains(words::is_ignorable), ..token };
            }
            Oddity::Unclosed => {
                let (what, opener, closer) = match written.as_bytes() {
                    [b'/', ..] => ("comment", 2, "*/"),
                    [b'"', b'"', b'"', ..] => ("text block", 3, "\"\"\""),
                    [b'"', ..] => ("string", 1, "\""),
                    _ => ("character literal", 1, "'"),
                };
                if self.unclosed.is_none() {
                    let at = range(start, start + opener);
                    let error = SyntaxError::new(at, format!("this {what} is never closed"));
                    self.errors.push(error.with_help(format!("end it with `{closer}`")));
                    self.unclosed = (opener > 1).then_some(at);
                }
                return Token { has_error: true, ..token };
            }
        }
        token
    }
}

#[inline(always)]
fn past_spaces(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = bytes.get(at).filter(|byte| byte.is_ascii_whitespace()) {
        at += 1;
        // Indentation is a fifth of a file, so it is passed eight bytes at a time.
        while byte == b'\n'
            && let Some(&eight) = bytes[at..].first_chunk()
        {
            let others = u64::from_le_bytes(eight) ^ u64::from_le_bytes([b' '; 8]);
            at += others.trailing_zeros() as usize / 8;
            if others != 0 {
                break;
            }
        }
    }
    at
}

/// The kind and the end of the token that starts at `start`.
#[inline(always)]
fn token_at(text: &str, start: usize, oddity: &mut Option<Oddity>) -> (SyntaxKind, usize) {
    let bytes = text.as_bytes();
    let kind = match bytes[start] {
        b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => return words::word(text, start, oddity),
        b'(' => LParen,
        b')' => RParen,
        b'{' => LBrace,
        b'}' => RBrace,
        b'[' => LBracket,
        b']' => RBracket,
        b';' => Semicolon,
        b',' => Comma,
        // It is always a token of its own, since `>>` may close two lists of type arguments.
        b'>' => Gt,
        b'@' => At,
        b'?' => Question,
        b'~' => Negation,
        b'.' if !matches!(bytes.get(start + 1), Some(b'.' | b'0'..=b'9')) => Dot,
        b'=' if bytes.get(start + 1) != Some(&b'=') => Eq,
        _ => return longer_token_at(text, start, oddity),
    };
    (kind, start + 1)
}

fn longer_token_at(text: &str, start: usize, oddity: &mut Option<Oddity>) -> (SyntaxKind, usize) {
    let bytes = text.as_bytes();
    let (kind, length) = match bytes[start..] {
        [b'/', b'/', ..] => return (Comment, line_end(bytes, start)),
        [b'/', b'*', ..] => return block_comment(bytes, start, oddity),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return number(bytes, start),
        [b'"', b'"', b'"', ..] => return (OtherLiteral, text_block_end(bytes, start, oddity)),
        [b'"' | b'\'', ..] => return (OtherLiteral, quoted_end(bytes, start, oddity)),
        [b'.', b'.', b'.', ..] => (Ellipsis, 3),
        [b'<', b'<', b'=', ..] => (CompoundEq, 3),
        [b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'|' | b'^', b'=', ..] => (CompoundEq, 2),
        [b'+', b'+', ..] | [b'-', b'-', ..] => (Increment, 2),
        [b'=' | b'!', b'=', ..] => (Equality, 2),
        [b'-', b'>', ..] => (Arrow, 2),
        [b'<', b'<', ..] => (ShiftLeft, 2),
        [b'<', b'=', ..] => (LtEq, 2),
        [b'&', b'&', ..] => (AmpAmp, 2),
        [b'|', b'|', ..] => (PipePipe, 2),
        [b':', b':', ..] => (ColonColon, 2),
        [b'.', ..] => (Dot, 1),
        [b'<', ..] => (Lt, 1),
        [b'+', ..] => (Plus, 1),
        [b'-', ..] => (Minus, 1),
        [b'*', ..] => (Star, 1),
        [b'/' | b'%', ..] => (Division, 1),
        [b'&', ..] => (Amp, 1),
        [b'|', ..] => (Pipe, 1),
        [b'^', ..] => (Caret, 1),
        [b'!', ..] => (Negation, 1),
        [b':', ..] => (Colon, 1),
        // The end-of-file character of DOS ends the file for javac, wherever a token could start.
        [0x1a, ..] => return (Comment, bytes.len()),
        [0x80..=0xff, ..] => return words::beyond_ascii(text, start, oddity),
        [byte, ..] if byte.is_ascii_whitespace() => return (Whitespace, past_spaces(bytes, start)),
        _ => (Unknown, 1),
    };
    (kind, start + length)
}

fn line_end(bytes: &[u8], start: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &bytes[start..]).map_or(bytes.len(), |n| start + n)
}

/// A comment that is never closed takes only its line and those that go on with a `*`, so that the
/// declarations after it are still known.
fn block_comment(bytes: &[u8], start: usize, oddity: &mut Option<Oddity>) -> (SyntaxKind, usize) {
    let first = (start + 3).min(bytes.len());
    let mut slashes = memchr::memchr_iter(b'/', &bytes[first..]).map(|n| first + n);
    let mut last_opener = start;
    let closer = slashes.find(|&at| {
        last_opener = if bytes.get(at + 1) == Some(&b'*') { at } else { last_opener };
        bytes[at - 1] == b'*'
    });
    if let Some(at) = closer {
        return (Comment, at + 1);
    }
    *oddity = Some(Oddity::Unclosed);
    // Going on from the last opener keeps lexing linear.
    let mut end = line_end(bytes, last_opener);
    while bytes.get(past_spaces(bytes, end)) == Some(&b'*') {
        end = line_end(bytes, past_spaces(bytes, end));
    }
    (BadTrivia, end)
}

/// All letters and digits belong to the number. Lowering finds out whether it is one.
fn number(bytes: &[u8], start: usize) -> (SyntaxKind, usize) {
    let digits = skip(bytes, start, |byte| byte.is_ascii_digit());
    let run = |from| skip(bytes, from, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let mut end = run(digits);
    if bytes.get(end) == Some(&b'.') && !bytes[end..].starts_with(b"...") {
        end = run(end + 1);
    }
    let exponent = if matches!(bytes[start..], [b'0', b'x' | b'X', ..]) { b'p' } else { b'e' };
    if matches!(bytes.get(end), Some(b'+' | b'-'))
        && bytes[end - 1].to_ascii_lowercase() == exponent
    {
        end = run(end + 1);
    }
    (if end == digits { Integer } else { OtherLiteral }, end)
}

/// A literal that is never closed ends with its line, but leaves a `{` there to open its block.
fn quoted_end(bytes: &[u8], start: usize, oddity: &mut Option<Oddity>) -> usize {
    let (mut at, mut is_escaped) = (start + 1, false);
    while let Some(&byte) = bytes.get(at).filter(|byte| !matches!(byte, b'\n' | b'\r')) {
        at += 1;
        if byte == bytes[start] && !is_escaped {
            return at;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    *oddity = Some(Oddity::Unclosed);
    at - usize::from(bytes[..at].ends_with(b" {"))
}

/// A text block that is never closed ends with the line of its last three quotes.
fn text_block_end(bytes: &[u8], start: usize, oddity: &mut Option<Oddity>) -> usize {
    let (mut last, mut is_escaped) = (start, false);
    for at in start + TEXT_BLOCK.len()..bytes.len() {
        if bytes[at..].starts_with(TEXT_BLOCK) {
            if !is_escaped {
                return at + TEXT_BLOCK.len();
            }
            last = at;
        }
        is_escaped = bytes[at] == b'\\' && !is_escaped;
    }
    *oddity = Some(Oddity::Unclosed);
    line_end(bytes, last)
}
