//! The names of classes, members and variables.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A name, in two words. A short one is stored in place, and compares and hashes like an integer.
///
/// Names are not interned: a table would need a lock on every thread's hot path, and would keep
/// each name that was ever typed.
#[derive(Clone)]
pub struct Name(Repr);

const INLINE: usize = 15;

#[derive(Clone)]
enum Repr {
    /// Padded with zeros, which no name holds.
    Inline([u8; INLINE]),
    /// The extra box keeps the pointer thin.
    Shared(Arc<Box<str>>),
}

impl Name {
    pub const OBJECT: Name = Name::inline("Object");
    pub const INT: Name = Name::inline("Int");
    pub const THIS: Name = Name::inline("this");

    #[inline]
    pub fn new(text: &str) -> Name {
        if text.len() <= INLINE { Name::packed(pack(text.as_bytes())) } else { Name::shared(text) }
    }

    fn shared(text: &str) -> Name {
        Name(Repr::Shared(Arc::new(text.into())))
    }

    #[inline]
    const fn packed(word: u128) -> Name {
        let [bytes @ .., _] = word.to_le_bytes();
        Name(Repr::Inline(bytes))
    }

    const fn inline(text: &str) -> Name {
        let mut bytes = [0; INLINE];
        bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Name(Repr::Inline(bytes))
    }

    pub fn as_str(&self) -> &str {
        match &self.0 {
            Repr::Inline(bytes) => {
                let length = INLINE + 1 - pack(bytes).leading_zeros() as usize / 8;
                str::from_utf8(&bytes[..length]).expect("it was copied from a `str`")
            }
            Repr::Shared(text) => text,
        }
    }
}

/// Up to 15 bytes as a number. Two loads that overlap are much faster than copying a slice of
/// unknown length.
#[inline]
fn pack(bytes: &[u8]) -> u128 {
    if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        let [first, last] = [first, last].map(|it| u128::from(u64::from_le_bytes(it)));
        first | last << (8 * (bytes.len() - 8))
    } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        let [first, last] = [first, last].map(|it| u64::from(u32::from_le_bytes(it)));
        u128::from(first | last << (8 * (bytes.len() - 4)))
    } else {
        u128::from(bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte)))
    }
}

/// The bytes as two words that overlap. As an array they would be loaded in four parts.
#[inline(always)]
fn words(bytes: &[u8; INLINE]) -> [u64; 2] {
    [bytes.first_chunk(), bytes.last_chunk()].map(|it| it.copied().map_or(0, u64::from_le_bytes))
}

impl PartialEq for Name {
    #[inline(always)]
    fn eq(&self, other: &Name) -> bool {
        match (&self.0, &other.0) {
            (Repr::Inline(left), Repr::Inline(right)) => {
                let ([a, b], [c, d]) = (words(left), words(right));
                (a ^ c) | (b ^ d) == 0
            }
            (Repr::Shared(left), Repr::Shared(right)) => is_same_text(left, right),
            _ => false,
        }
    }
}

impl Eq for Name {}

#[inline(never)]
fn is_same_text(left: &str, right: &str) -> bool {
    left == right
}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Repr::Inline(bytes) => words(bytes).into_iter().for_each(|word| state.write_u64(word)),
            Repr::Shared(text) => state.write(text.as_bytes()),
        }
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Inline(left), Repr::Inline(right)) => left.cmp(right),
            _ => self.as_str().cmp(other.as_str()),
        }
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::Name;

    #[test]
    fn both_forms_keep_their_text_and_its_order() {
        let texts = ["", "A", "FifteenLetters_", "FifteenLetters_s", "Größe", "Z", "名前名前名前"];
        assert_eq!(texts.map(|text| Name::new(text).to_string()), texts);
        assert!(texts.map(Name::new).is_sorted());
    }
}
