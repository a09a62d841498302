//! The one input: a file's text.

use std::sync::Arc;

/// The size of the largest file that is checked, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;

/// A source file.
#[salsa::input(debug)]
pub struct File {
    /// Names the file in diagnostics, and orders it among the others.
    pub path: Arc<str>,
    pub source: Source,
    /// Whether the fields have low durability. It is part of each [`Piece`](crate::Piece)'s
    /// identity, because salsa does not raise the durability of a memo that it only revalidates.
    #[returns(copy)]
    pub is_hot: bool,
}

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// FJ, of at most [`MAX_FILE_SIZE`] bytes. Use [`Source::new`].
    Text(Arc<str>),
    /// The file stays in the program so that it gets a diagnostic.
    Refused(Refusal),
}

/// Why a file's text is not checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    TooLarge,
    /// It holds NUL bytes.
    Binary,
    /// It looks like UTF-16 without a byte-order mark.
    UnmarkedUtf16,
    Java,
}

impl Source {
    pub fn new(text: &str) -> Source {
        match text.len() {
            0..=MAX_FILE_SIZE => Source::Text(text.into()),
            _ => Source::Refused(Refusal::TooLarge),
        }
    }

    /// The text, which is empty if it was refused.
    pub fn text(&self) -> &str {
        match self {
            Source::Text(text) => text,
            Source::Refused(_) => "",
        }
    }
}
