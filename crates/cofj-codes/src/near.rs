//! Finds the name that was probably meant. The cost does not grow with the program.

use unicode_normalization::UnicodeNormalization;

/// Longer names are not compared, and shorter ones are near everything.
const LENGTHS: std::ops::RangeInclusive<usize> = 3..=64;

/// Whether two names differ only in how their accents are encoded, which Java tells apart.
pub fn look_the_same(a: &str, b: &str) -> bool {
    !a.is_ascii() && a.nfc().eq(b.nfc())
}

/// The nearest of the first few hundred candidates that are about as long, if it is near enough.
pub fn among<'n>(name: &str, candidates: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    let limit = name.chars().count().div_ceil(4);
    let distance = |other: &str| match other {
        _ if other.eq_ignore_ascii_case(name) || look_the_same(name, other) => Some(0),
        _ if !LENGTHS.contains(&name.len()) => None,
        _ => Some(strsim::osa_distance(name, other)).filter(|&distance| distance <= limit),
    };
    let alike = candidates
        .take(1000)
        .filter(|it| !name.is_ascii() || it.len().abs_diff(name.len()) <= limit)
        .take(200);
    let near = alike.filter_map(|it| Some((distance(it)?, it)));
    near.min_by_key(|&(distance, _)| distance).map(|(_, it)| it)
}

/// A name one typo away. There may be very many classes, so this tries each typo and not each class.
pub fn typo(text: &str, is_declared: impl Fn(&str) -> bool) -> Option<String> {
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    let mut buffer = String::new();
    let mut declared = |parts: &[&str]| {
        buffer.clear();
        buffer.extend(parts.iter().copied());
        is_declared(&buffer).then(|| buffer.clone())
    };
    let (first, rest) = split_first(text);
    let recased = declared(&[&first.to_uppercase(), rest])
        .or_else(|| declared(&[first, &rest.to_lowercase()]));
    let recased = recased
        .or_else(|| declared(&[&String::from_iter(text.nfc())]))
        .or_else(|| declared(&[&String::from_iter(text.nfd())]));
    if recased.is_some() || !LENGTHS.contains(&text.len()) {
        return recased;
    }
    let cuts =
        || text.char_indices().map(|(at, _)| at).chain([text.len()]).map(|at| text.split_at(at));
    let swapped_or_extra = cuts().find_map(|(before, after)| {
        let (this, after) = split_first(after);
        let (next, rest) = split_first(after);
        declared(&[before, next, this, rest]).or_else(|| declared(&[before, after]))
    });
    swapped_or_extra.or_else(|| {
        cuts().find_map(|(before, after)| {
            (0..LETTERS.len()).map(|at| &LETTERS[at..=at]).find_map(|letter| {
                declared(&[before, letter, after])
                    .or_else(|| declared(&[before, letter, split_first(after).1]))
            })
        })
    })
}

fn split_first(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().map_or(0, char::len_utf8))
}
