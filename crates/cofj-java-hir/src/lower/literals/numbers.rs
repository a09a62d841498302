//! Integer and floating-point literals (JLS 3.10.1, 3.10.2).

use cofj_java_facts::Constant;

use super::Flaw;

pub(super) fn value(text: &str, is_negated: bool) -> Result<Constant, Flaw> {
    let (radix, rest) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let is_floating = |byte: u8| match radix {
        16 => matches!(byte, b'.' | b'p' | b'P'),
        _ => matches!(byte, b'.' | b'e' | b'E' | b'f' | b'F' | b'd' | b'D'),
    };
    if radix != 2 && rest.bytes().any(is_floating) {
        floating(rest, radix)
    } else {
        integer(rest, radix, is_negated)
    }
}

/// The values of a run of digits, between which there may be underscores.
fn digits(text: &str, radix: u32) -> Result<impl Iterator<Item = u32>, Flaw> {
    let characters = text.bytes().map(char::from);
    if let Some(stray) = characters.clone().find(|&c| !c.is_digit(radix) && c != '_') {
        return Err(match (radix, stray) {
            (8, '8' | '9') => Flaw::new(
                format!(
                    "a number that starts with `0` is octal, and cannot have the digit `{stray}`"
                ),
                "remove the leading zero",
            ),
            (2, '2'..='9') => Flaw::new("a binary number has only the digits `0` and `1`", None),
            _ => Flaw::new(format!("`{stray}` cannot be part of this number"), None),
        });
    }
    if text.starts_with('_') || text.ends_with('_') {
        return Err(Flaw::new("a `_` in a number must stand between digits", None));
    }
    Ok(characters.filter_map(move |c| c.to_digit(radix)))
}

fn integer(text: &str, radix: u32, is_negated: bool) -> Result<Constant, Flaw> {
    let (text, is_long) = text.strip_suffix(['l', 'L']).map_or((text, false), |it| (it, true));
    if text.is_empty() {
        return Err(Flaw::new("this number has no digits after its prefix", None));
    }
    let radix = if radix == 10 && text.len() > 1 && text.starts_with('0') { 8 } else { radix };
    let value = digits(text, radix)?
        .try_fold(0_u64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()));
    // Other radices write the bits, the sign's included.
    let fits = |bits: u32| match radix {
        10 => value.filter(|&it| it < (1 << (bits - 1)) + u64::from(is_negated)),
        _ => value.filter(|&it| it <= u64::MAX >> (64 - bits)),
    };
    let signed = |value: u64| if is_negated { value.wrapping_neg() } else { value };
    match (is_long, fits(32), fits(64)) {
        (false, Some(value), _) => Ok(Constant::Int(signed(value) as i32)),
        (true, _, Some(value)) => Ok(Constant::Long(signed(value) as i64)),
        (false, _, Some(_)) => {
            Err(Flaw::new("this number is too large for an `int`", "end it with `L` for a `long`"))
        }
        (_, _, None) => Err(Flaw::new("this number is too large even for a `long`", None)),
    }
}

fn floating(text: &str, radix: u32) -> Result<Constant, Flaw> {
    let marks = if radix == 16 { ['p', 'P'] } else { ['e', 'E'] };
    if radix == 16 && !text.contains(marks) {
        return Err(Flaw::new("a hexadecimal fraction needs an exponent", "end it with `p0`"));
    }
    let is_float = text.ends_with(['f', 'F']);
    let text = text.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(text);
    let (mantissa, exponent) = text.split_once(marks).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let magnitude = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if magnitude.is_empty() {
        return Err(Flaw::new("the exponent of this number has no digits", None));
    } else if whole.is_empty() && fraction.is_empty() {
        return Err(Flaw::new("this number has no digits after its prefix", None));
    }
    let is_zero = digits(whole, radix)?.chain(digits(fraction, radix)?).all(|it| it == 0);
    let magnitude =
        digits(magnitude, 10)?.fold(0, |n, digit| (n * 10 + i64::from(digit)).min(1 << 40));

    let (name, precision, width) = if is_float { ("float", 24, 8) } else { ("double", 53, 11) };
    let bits = if radix == 16 {
        let exponent = if exponent.starts_with('-') { -magnitude } else { magnitude };
        let exponent = exponent - 4 * digits(fraction, radix)?.count() as i64;
        round(digits(whole, radix)?.chain(digits(fraction, radix)?), exponent, precision, width)
    } else {
        let plain = text.replace('_', "");
        let float = || plain.parse().map(|it: f32| it.to_bits().into());
        let bits = if is_float { float() } else { plain.parse().map(f64::to_bits) };
        bits.map_err(|_| Flaw::new("this is not a number", None))?
    };
    if bits >= ((1 << width) - 1) << (precision - 1) {
        Err(Flaw::new(format!("this number is too large for a `{name}`"), None))
    } else if bits == 0 && !is_zero {
        Err(Flaw::new(format!("this number is too small for a `{name}`, and would be zero"), None))
    } else {
        Ok(if is_float { Constant::Float(bits as u32) } else { Constant::Double(bits) })
    }
}

/// The IEEE 754 bits nearest to hexadecimal digits times 2 to the `exponent`, in the format with
/// these numbers of significant bits and of bits for the exponent.
fn round(digits: impl Iterator<Item = u32>, mut exponent: i64, precision: i64, width: i64) -> u64 {
    let mut mantissa = 0_u128;
    for digit in digits {
        if mantissa >> 100 == 0 {
            mantissa = mantissa << 4 | u128::from(digit);
        } else {
            // So far down, a digit can only break a tie.
            mantissa |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let Some(highest) = mantissa.checked_ilog2() else { return 0 };
    let least = 3 - (1 << (width - 1)) - precision;
    let unit = (exponent + i64::from(highest) + 1 - precision).max(least);
    let rounded = match unit - exponent {
        shift @ ..=0 => mantissa << -shift,
        shift @ ..120 => (mantissa + (1 << (shift - 1)) - 1 + (mantissa >> shift & 1)) >> shift,
        _ => 0,
    };
    // The leading bit of a normal number carries into the exponent's field.
    (((unit - least).min((1 << width) - 1) as u64) << (precision - 1))
        .saturating_add(rounded as u64)
}
