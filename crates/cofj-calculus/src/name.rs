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
    /// The type of Java's `null`.
    pub const NULL: Name = Name::inline("null");
    /// What a Java constructor is called among the methods.
    pub const INIT: Name = Name::inline("<init>");
    pub const JAVA_LANG: Name = Name::inline("java.lang");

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

/// The full names of Java classes, which always have a dot after their package.
impl Name {
    #[inline]
    pub fn qualified(package: &Name, simple: &str) -> Name {
        let package = package.bytes();
        if package.len() + simple.len() >= INLINE {
            return Name::new(&[str::from_utf8(package).unwrap_or_default(), ".", simple].concat());
        }
        let mut bytes = [0; INLINE];
        bytes[..package.len()].copy_from_slice(package);
        bytes[package.len()] = b'.';
        bytes[package.len() + 1..][..simple.len()].copy_from_slice(simple.as_bytes());
        Name(Repr::Inline(bytes))
    }

    #[inline]
    pub fn is_qualified(&self) -> bool {
        match &self.0 {
            Repr::Inline(bytes) => bytes.iter().fold(false, |found, &byte| found | (byte == b'.')),
            Repr::Shared(text) => text.contains('.'),
        }
    }

    /// The part after the last dot.
    pub fn simple(&self) -> &str {
        self.as_str().rsplit('.').next().unwrap_or_default()
    }

    pub fn package(&self) -> &str {
        self.as_str().rsplit_once('.').map_or("", |(package, _)| package)
    }

    #[inline]
    pub fn is_in(&self, package: &Name) -> bool {
        matches!(self.bytes().strip_prefix(package.bytes()), Some([b'.', rest @ ..]) if !rest.contains(&b'.'))
    }

    #[inline]
    pub fn is_java_lang_object(&self) -> bool {
        matches!(&self.0, Repr::Shared(text) if ***text == *"java.lang.Object")
    }

    #[inline]
    fn bytes(&self) -> &[u8] {
        match &self.0 {
            Repr::Inline(bytes) => {
                &bytes[..bytes.iter().position(|&byte| byte == 0).unwrap_or(INLINE)]
            }
            Repr::Shared(text) => text.as_bytes(),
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

/// As it is written, so without the dot of Java's unnamed package.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str().trim_start_matches('.'))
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
