//! The values of constant expressions (JLS 15.29).

use crate::{Prim, Ty};

/// Floating-point numbers are kept as their bits, so that a constant equals itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(u16),
    Int(i32),
    Long(i64),
    Float(u32),
    Double(u64),
    String(Text),
    /// It may have a value, which depends on a class that is missing or in error.
    Unknown,
}

impl Constant {
    pub fn ty(self) -> Ty<'static> {
        Ty::Prim(match self {
            Constant::Boolean(_) => Prim::Boolean,
            Constant::Byte(_) => Prim::Byte,
            Constant::Short(_) => Prim::Short,
            Constant::Char(_) => Prim::Char,
            Constant::Int(_) => Prim::Int,
            Constant::Long(_) => Prim::Long,
            Constant::Float(_) => Prim::Float,
            Constant::Double(_) => Prim::Double,
            Constant::String(_) => return Ty::STRING,
            Constant::Unknown => return Ty::ERROR,
        })
    }
}

/// A constant string, as its length and a polynomial hash modulo 2⁶¹ − 1.
///
/// Typing only joins strings and compares them. In this form neither takes time or memory for the
/// characters, however long a chain of `+` is. Two different strings of `n` characters compare
/// equal with a chance of about `n` in 2⁶¹.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Text {
    length: u32,
    /// In halves, so that a constant needs no more than four-byte alignment for it.
    hash: [u32; 2],
}

const MODULUS: u64 = (1 << 61) - 1;
const BASE: u64 = 0x0f3a_91c5_7be4_26d3;

/// `a * b + c`
fn multiply_add(a: u64, b: u64, c: u64) -> u64 {
    let wide = u128::from(a) * u128::from(b) + u128::from(c);
    let folded = (wide as u64 & MODULUS) + (wide >> 61) as u64;
    if folded >= MODULUS { folded - MODULUS } else { folded }
}

impl Text {
    pub fn new(text: &str) -> Text {
        Text::from_utf16(text.encode_utf16())
    }

    pub fn from_utf16(units: impl IntoIterator<Item = u16>) -> Text {
        let (length, hash) = units.into_iter().fold((0_u32, 0), |(length, hash), unit| {
            (length.saturating_add(1), multiply_add(hash, BASE, unit.into()))
        });
        Text::of(length, hash)
    }

    fn of(length: u32, hash: u64) -> Text {
        Text { length, hash: [hash as u32, (hash >> 32) as u32] }
    }

    fn hash(self) -> u64 {
        u64::from(self.hash[0]) | u64::from(self.hash[1]) << 32
    }

    /// In UTF-16 units.
    pub fn length(self) -> u32 {
        self.length
    }

    pub fn join(self, other: Text) -> Text {
        let bits = (0..u32::BITS - other.length.leading_zeros()).rev();
        let shift = bits.fold(1, |power, bit| {
            let squared = multiply_add(power, power, 0);
            if other.length >> bit & 1 == 1 { multiply_add(squared, BASE, 0) } else { squared }
        });
        let hash = multiply_add(self.hash(), shift, other.hash());
        Text::of(self.length.saturating_add(other.length), hash)
    }
}

#[cfg(test)]
mod tests {
    use super::Text;

    #[test]
    fn joining_agrees_with_the_joined_text() {
        let text = "a string, with \u{1f600} and \0 in it";
        for (at, _) in text.char_indices() {
            assert_eq!(Text::new(&text[..at]).join(Text::new(&text[at..])), Text::new(text));
        }
        assert_ne!(Text::new("ab"), Text::new("ba"));
        assert_ne!(Text::new("\0a"), Text::new("a"));
    }
}
