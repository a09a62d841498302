//! Bytes to text. This is the one place that knows about encodings.

use cofj_base::{Refusal, Source};
use encoding_rs::{Encoding, UTF_8};

/// Decodes UTF-8, or UTF-16 with a byte-order mark, and drops the mark.
///
/// Each byte that is not UTF-8 becomes one replacement character, so that columns are those of a
/// single-byte code page. The parser reports the character unless it is in a comment.
pub fn decode(bytes: &[u8]) -> Source {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        return text(&encoding.decode_without_bom_handling(bytes).0);
    }
    if let [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] = bytes {
        return Source::Refused(Refusal::UnmarkedUtf16);
    }
    if let Ok(valid) = str::from_utf8(bytes) {
        return text(valid);
    }
    let mut lossy = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        lossy.push_str(chunk.valid());
        lossy.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
    }
    text(&lossy)
}

fn text(text: &str) -> Source {
    if text.contains('\0') { Source::Refused(Refusal::Binary) } else { Source::new(text) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marked_encodings_give_the_same_text() {
        let text = "class Größe {} // 𝒰";
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let marked = format!("\u{feff}{text}").into_bytes();
        for bytes in [text.into(), marked, utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(decode(&bytes), Source::new(text));
        }
    }

    #[test]
    fn each_stray_byte_is_one_character() {
        assert_eq!(decode(b"a\xe9\x93b"), Source::new("a\u{fffd}\u{fffd}b"));
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert_eq!(decode(b"c\0l\0a\0"), Source::Refused(Refusal::UnmarkedUtf16));
        assert_eq!(decode(b"\x7fELF\x02\0\0"), Source::Refused(Refusal::Binary));
        assert_eq!(decode(b"\xff\xfe\0\0c\0\0\0"), Source::Refused(Refusal::Binary));
    }
}
