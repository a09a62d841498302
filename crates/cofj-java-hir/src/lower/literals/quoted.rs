//! Character literals, strings and text blocks (JLS 3.10.4 to 3.10.7).
//!
//! They are read from the source, as UTF-16, since an escape may stand for half of a character.

use cofj_java_facts::{Constant, Text};
use cofj_syntax::java::{UnicodeEscape, unicode_escapes};

use super::Flaw;

/// A UTF-16 unit, and the offset in the literal where it is written.
type Unit = (u16, usize);

const BACKSLASH: u16 = b'\\' as u16;
const QUOTE: u16 = b'"' as u16;
const LINE_FEED: u16 = b'\n' as u16;
const RETURN: u16 = b'\r' as u16;

/// The value of a literal that is closed, and whose Unicode escapes have their digits.
pub(super) fn value(source: &str) -> Result<Constant, Flaw> {
    match source.as_bytes() {
        [b'\'', c, b'\''] => return Ok(Constant::Char((*c).into())),
        [b'"', inside @ .., b'"'] if !inside.iter().any(|it| matches!(it, b'\\' | b'"')) => {
            return Ok(Constant::String(Text::new(&source[1..=inside.len()])));
        }
        _ => {}
    }
    let inside = match &units(source)[..] {
        [(QUOTE, _), (QUOTE, _), (QUOTE, _), inside @ .., _, _, _] => {
            escapes(&without_margin(inside)?)?
        }
        [(QUOTE, _), inside @ .., _] => escapes(inside)?,
        units => return character(&escapes(&units[1..units.len() - 1])?),
    };
    Ok(Constant::String(Text::from_utf16(inside)))
}

fn character(value: &[u16]) -> Result<Constant, Flaw> {
    match *value {
        [unit] => Ok(Constant::Char(unit)),
        [] => Err(Flaw::new("a character literal cannot be empty", "the empty string is `\"\"`")),
        [0xd800..0xdc00, _] => {
            Err(Flaw::new("this character does not fit into one `char`", "put it in a string"))
        }
        _ => Err(Flaw::new("single quotes hold one character", "a string has double quotes")),
    }
}

/// Where the first `\s` is.
pub(super) fn space_escape(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let is_space = |byte| {
        let was_escaped = is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        was_escaped && byte == b's'
    };
    text.bytes().position(is_space).map(|at| at - 1)
}

/// Replaces Unicode escapes (JLS 3.3).
fn units(source: &str) -> Vec<Unit> {
    let (mut units, mut copied) = (Vec::with_capacity(source.len()), 0);
    let copy = |units: &mut Vec<Unit>, from, to| {
        for (at, c) in source[from..to].char_indices() {
            c.encode_utf16(&mut [0; 2]).iter().for_each(|&unit| units.push((unit, from + at)));
        }
    };
    for UnicodeEscape { range, unit } in unicode_escapes(source) {
        if range.start > copied {
            copy(&mut units, copied, range.start);
        }
        units.push((unit.unwrap_or_default(), range.start));
        copied = range.end;
    }
    copy(&mut units, copied, source.len());
    units
}

/// Replaces escape sequences (JLS 3.10.7).
fn escapes(mut units: &[Unit]) -> Result<Vec<u16>, Flaw> {
    let mut value = Vec::with_capacity(units.len());
    while let Some(&(unit, at)) = units.split_off_first() {
        if unit != BACKSLASH {
            value.push(unit);
            continue;
        }
        let (next, next_at) = units.split_off_first().copied().unwrap_or((0, at + 1));
        value.push(match u8::try_from(next).unwrap_or(0) {
            b'b' => 8,
            b't' => 9,
            b'n' => LINE_FEED,
            b'f' => 12,
            b'r' => RETURN,
            b's' => b' '.into(),
            b'"' | b'\'' | b'\\' => next,
            b'\n' => continue,
            first @ b'0'..=b'7' => {
                let more = units.iter().take(if first <= b'3' { 2 } else { 1 });
                let count = more.take_while(|it| matches!(it.0, 0x30..=0x37)).count();
                let digits = units.split_off(..count).unwrap_or_default();
                digits.iter().fold(next & 7, |value, digit| value << 3 | digit.0 & 7)
            }
            other => {
                let message = match other {
                    b'!'..=b'~' => format!("`\\{}` is not an escape sequence", char::from(other)),
                    _ => "this backslash starts no escape sequence".to_owned(),
                };
                let part = at..next_at.max(at + 1) + usize::from(other.is_ascii_graphic());
                return Err(Flaw::new(message, "for a backslash, write `\\\\`").at(part));
            }
        });
    }
    Ok(value)
}

/// What is between the quotes of a text block, without the white space that only lays it out.
fn without_margin(inside: &[Unit]) -> Result<Vec<Unit>, Flaw> {
    let mut units = inside.to_vec();
    units.dedup_by(|next, unit| {
        let is_pair = (unit.0, next.0) == (RETURN, LINE_FEED);
        unit.0 = if is_pair { LINE_FEED } else { unit.0 };
        is_pair
    });
    let mut lines = units.split(|it| matches!(it.0, LINE_FEED | RETURN));
    let opening = lines.next().unwrap_or_default();
    let lines: Vec<_> = lines.collect();
    let Some((last, others)) =
        lines.split_last().filter(|_| opening.iter().all(|it| matches!(it.0, 9 | 12 | 32)))
    else {
        let message = "the text of a text block must start on the line after its `\"\"\"`";
        return Err(Flaw::new(message, None));
    };
    let indent = |line: &[Unit]| line.iter().position(|it| !is_white_space(it.0));
    let of_last = indent(last).unwrap_or(last.len());
    let margin = others.iter().filter_map(|line| indent(line)).fold(of_last, usize::min);
    let trimmed = lines.iter().map(|line| {
        let last = line.iter().rposition(|it| !is_white_space(it.0));
        last.map_or(&[][..], |last| &line[margin..=last])
    });
    Ok(trimmed.collect::<Vec<_>>().join(&(LINE_FEED, 0)))
}

/// As `Character.isWhitespace` says.
fn is_white_space(unit: u16) -> bool {
    matches!(
        unit,
        9..=13 | 0x1c..=0x20 | 0x1680 | 0x2000..=0x2006 | 0x2008..=0x200a | 0x2028 | 0x2029 | 0x205f | 0x3000
    )
}
