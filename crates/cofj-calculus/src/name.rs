//! The names of classes, members and variables.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A name, in two words. A short one is stored in place, and compares and hashes like an integer.
///
/// Names are not interned: a table would need a lock on every thread's hot path, and would keep
/// each name that was ever typed.
#[derive(Clone, PartialEq, Eq)]
pub struct Name(Repr);

const INLINE: usize = 15;

#[derive(Clone, PartialEq, Eq)]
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
        if text.len() <= INLINE {
            Name::inline(text)
        } else {
            Name(Repr::Shared(Arc::new(text.into())))
        }
    }

    #[inline]
    const fn inline(text: &str) -> Name {
        let mut bytes = [0; INLINE];
        bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Name(Repr::Inline(bytes))
    }

    pub fn as_str(&self) -> &str {
        match &self.0 {
            Repr::Inline(bytes) => {
                let text = str::from_utf8(bytes).expect("the bytes were copied from a `str`");
                text.trim_end_matches('\0')
            }
            Repr::Shared(text) => text,
        }
    }
}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Repr::Inline(bytes) => {
                for word in [bytes.first_chunk(), bytes.last_chunk()].into_iter().flatten() {
                    state.write_u64(u64::from_le_bytes(*word));
                }
            }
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
