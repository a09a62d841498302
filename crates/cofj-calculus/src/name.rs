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
    /// The type of Java's `null`.
    pub const NULL: Name = Name::inline("null");
    /// What a Java constructor is called among the methods.
    pub const INIT: Name = Name::inline("<init>");
    pub const JAVA_LANG: Name = Name::inline("java.lang");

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
            Repr::Inline(_) => str::from_utf8(self.as_bytes()).expect("it was copied from a `str`"),
            Repr::Shared(text) => text,
        }
    }

    /// It is faster than [`Name::as_str`], which validates them again.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Repr::Inline(bytes) => &bytes[..INLINE + 1 - pack(bytes).leading_zeros() as usize / 8],
            Repr::Shared(text) => text.as_bytes(),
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

/// Whether any byte of the number is a dot.
#[inline]
fn has_dot(word: u64) -> bool {
    const ONES: u64 = u64::MAX / 0xff;
    let zeros = word ^ (ONES * u64::from(b'.'));
    zeros.wrapping_sub(ONES) & !zeros & ONES << 7 != 0
}

/// The full names of Java classes, which always have a dot after their package.
impl Name {
    #[inline]
    pub fn qualified(package: &Name, simple: &str) -> Name {
        let length = package.as_bytes().len();
        match &package.0 {
            Repr::Inline(bytes) if length + simple.len() < INLINE => {
                let dotted = pack(simple.as_bytes()) << 8 | u128::from(b'.');
                Name::packed(pack(bytes) | dotted << (8 * length))
            }
            _ => Name::shared(&[package.as_str(), ".", simple].concat()),
        }
    }

    #[inline]
    pub fn is_qualified(&self) -> bool {
        match &self.0 {
            Repr::Inline(bytes) => words(bytes).into_iter().any(has_dot),
            Repr::Shared(text) => text.as_bytes().contains(&b'.'),
        }
    }

    /// The part after the last dot.
    pub fn simple(&self) -> &str {
        self.as_str().rsplit('.').next().unwrap_or_default()
    }

    #[inline]
    pub fn simple_bytes(&self) -> &[u8] {
        self.as_bytes().rsplit(|&byte| byte == b'.').next().unwrap_or_default()
    }

    pub fn package(&self) -> &str {
        self.as_str().rsplit_once('.').map_or("", |(package, _)| package)
    }

    #[inline]
    pub fn is_in(&self, package: &Name) -> bool {
        if let (Repr::Inline(own), Repr::Inline(prefix)) = (&self.0, &package.0) {
            let bits = 8 * package.as_bytes().len();
            let rest = pack(own) >> bits;
            return rest as u8 == b'.'
                && !has_dot((rest >> 8) as u64)
                && !has_dot((rest >> 72) as u64)
                && pack(own) ^ rest << bits == pack(prefix);
        }
        matches!(self.as_bytes().strip_prefix(package.as_bytes()), Some([b'.', rest @ ..]) if !rest.contains(&b'.'))
    }

    #[inline]
    pub fn is_java_lang_object(&self) -> bool {
        matches!(&self.0, Repr::Shared(text) if ***text == *"java.lang.Object")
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

    #[test]
    fn a_full_name_has_its_parts_at_every_length() {
        let prefixes = |text: &'static str| (0..=text.len()).map(|length| &text[..length]);
        for package in prefixes("ab.defghi/-lmnopq").filter(|it| !it.ends_with('.')) {
            for simple in prefixes("ABCDEFGHIJKLMNOPQ") {
                let (prefix, text) = (Name::new(package), format!("{package}.{simple}"));
                let name = Name::qualified(&prefix, simple);
                assert_eq!((&name, name.as_str()), (&Name::new(&text), &*text));
                assert_eq!((name.package(), name.simple_bytes()), (package, simple.as_bytes()));
                assert!(name.is_qualified() && !Name::new(simple).is_qualified(), "{text}");
                let is_in = |other| name.is_in(&Name::new(other));
                for other in prefixes("ab.defghi/-lmnopq").chain(["xb", "xb.d"]) {
                    assert_eq!(is_in(other), other == package, "{text} in {other}");
                }
            }
        }
    }
}
