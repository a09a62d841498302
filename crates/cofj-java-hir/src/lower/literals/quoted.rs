//! Character literals, strings and text blocks (JLS 3.10.4 to 3.10.7).
//!
//! They are read from the source, as UTF-16, since an escape may stand for half of a character.

use cofj_java_facts::{Constant, Text};

use super::Flaw;

/// A UTF-16 unit, and the offset in the literal where it is written.
type Unit = (u16, usize);

const BACKSLASH: u16 = b'\\' as u16;
const LINE_FEED: u16 = b'\n' as u16;
const RETURN: u16 = b'\r' as u16;

/// The value of a literal, or `None` if it is never closed, which the lexer has reported.
pub(super) fn value(source: &str) -> Result<Option<Constant>, Flaw> {
    match source.as_bytes() {
        [b'\'', c, b'\''] if *c != b'\\' => return Ok(Some(Constant::Char((*c).into()))),
        [b'"', inside @ .., b'"'] if memchr::memchr2(b'\\', b'"', inside).is_none() => {
            return Ok(Some(Constant::String(Text::new(&source[1..=inside.len()]))));
        }
        _ => {}
    }
    let units = units(source)?;
    let is = |unit: &Unit, c: u8| unit.0 == u16::from(c);
    let is_block = units.len() >= 3 && units[..3].iter().all(|it| is(it, b'"'));
    let quotes = if is_block { 3 } else { 1 };
    let Some((inside, closer)) =
        units.len().checked_sub(2 * quotes).map(|length| units[quotes..].split_at(length))
    else {
        return Ok(None);
    };
    let backslashes = inside.iter().rev().take_while(|it| it.0 == BACKSLASH).count();
    if closer.iter().any(|it| it.0 != units[0].0) || backslashes % 2 == 1 {
        return Ok(None);
    }
    let value = if is_block { escapes(&without_margin(inside)?) } else { escapes(inside) }?;
    if is(&units[0], b'"') {
        return Ok(Some(Constant::String(Text::from_utf16(value))));
    }
    match value[..] {
        [unit] => Ok(Some(Constant::Char(unit))),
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
fn units(source: &str) -> Result<Vec<Unit>, Flaw> {
    let mut units = Vec::with_capacity(source.len());
    let (mut at, mut is_escaped) = (0, false);
    while let Some(c) = source[at..].chars().next() {
        if is_escaped || !source[at..].starts_with("\\u") {
            units.extend(c.encode_utf16(&mut [0; 2]).iter().map(|&unit| (unit, at)));
            (at, is_escaped) = (at + c.len_utf8(), c == '\\' && !is_escaped);
            continue;
        }
        let rest = source[at + 1..].trim_start_matches('u');
        let digits = rest.get(..4).filter(|it| !it.starts_with('+'));
        let Some(unit) = digits.and_then(|it| u16::from_str_radix(it, 16).ok()) else {
            let message = "`\\u` must be followed by four hexadecimal digits";
            return Err(Flaw::new(message, "for a backslash, write `\\\\`").at(at..at + 2));
        };
        units.push((unit, at));
        at = source.len() - rest.len() + 4;
    }
    Ok(units)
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
