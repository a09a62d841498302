//! Identifiers and keywords (JLS 3.8, 3.9).

use unicode_general_category::{GeneralCategory as Category, get_general_category};

use super::Oddity;
use crate::SyntaxKind::{self, *};
use crate::lexer::{CONTINUES_NAME, is_odd_space, skip, skip_chars};

#[inline(always)]
pub(super) fn word(text: &str, start: usize, oddity: &mut Option<Oddity>) -> (SyntaxKind, usize) {
    let bytes = text.as_bytes();
    let end = skip(bytes, start + 1, |byte| CONTINUES_NAME[usize::from(byte)]);
    match bytes.get(end) {
        Some(b' '..=b'~' | b'\t'..=b'\r') | None => (kind(&bytes[start..end]), end),
        Some(_) => odd_word(text, start, oddity),
    }
}

#[cold]
fn odd_word(text: &str, start: usize, oddity: &mut Option<Oddity>) -> (SyntaxKind, usize) {
    *oddity = Some(Oddity::OddWord);
    let end = skip_chars(text, start, continues_name);
    (kind(text[start..end].replace(is_ignorable, "").as_bytes()), end)
}

#[cold]
pub(super) fn beyond_ascii(
    text: &str,
    start: usize,
    oddity: &mut Option<Oddity>,
) -> (SyntaxKind, usize) {
    let first = text[start..].chars().next().unwrap_or_default();
    if starts_name(first) {
        odd_word(text, start, oddity)
    } else if is_odd_space(first) {
        // Pasted indentation alternates between both kinds of space, and is one fault.
        *oddity = Some(Oddity::OddSpace);
        (BadTrivia, skip_chars(text, start, |c| c == ' ' || is_odd_space(c)))
    } else {
        // javac refuses a byte-order mark, but editors write one without being asked.
        (
            if (start, first) == (0, '\u{feff}') { Whitespace } else { Unknown },
            start + first.len_utf8(),
        )
    }
}

/// The replacement character counts as a letter, so that a name with an undecodable byte stays
/// one token and causes one error.
fn starts_name(c: char) -> bool {
    use Category::*;
    c == char::REPLACEMENT_CHARACTER
        || matches!(
            get_general_category(c),
            UppercaseLetter
                | LowercaseLetter
                | TitlecaseLetter
                | ModifierLetter
                | OtherLetter
                | LetterNumber
                | CurrencySymbol
                | ConnectorPunctuation
        )
}

fn continues_name(c: char) -> bool {
    use Category::*;
    starts_name(c)
        || is_ignorable(c)
        || matches!(get_general_category(c), DecimalNumber | NonspacingMark | SpacingMark)
}

/// Whether it may stand in a name without being part of it.
pub(super) fn is_ignorable(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0e'..='\x1b' | '\x7f'..='\u{9f}')
        || get_general_category(c) == Category::Format
}

#[inline]
fn kind(word: &[u8]) -> SyntaxKind {
    match word {
        b"abstract" | b"final" | b"native" | b"private" | b"protected" | b"public" | b"static"
        | b"strictfp" | b"synchronized" | b"transient" | b"volatile" => Modifier,
        b"boolean" | b"byte" | b"char" | b"double" | b"float" | b"long" | b"short" | b"void" => {
            Primitive
        }
        b"null" | b"true" | b"false" => OtherLiteral,
        b"const" | b"goto" => Reserved,
        b"assert" => AssertKw,
        b"break" => BreakKw,
        b"case" => CaseKw,
        b"catch" => CatchKw,
        b"class" => ClassKw,
        b"continue" => ContinueKw,
        b"default" => DefaultKw,
        b"do" => DoKw,
        b"else" => ElseKw,
        b"enum" => EnumKw,
        b"extends" => ExtendsKw,
        b"finally" => FinallyKw,
        b"for" => ForKw,
        b"if" => IfKw,
        b"implements" => ImplementsKw,
        b"import" => ImportKw,
        b"instanceof" => InstanceofKw,
        b"int" => IntKw,
        b"interface" => InterfaceKw,
        b"new" => NewKw,
        b"package" => PackageKw,
        b"return" => ReturnKw,
        b"super" => SuperKw,
        b"switch" => SwitchKw,
        b"this" => ThisKw,
        b"throw" => ThrowKw,
        b"throws" => ThrowsKw,
        b"try" => TryKw,
        b"while" => WhileKw,
        _ => Ident,
    }
}
