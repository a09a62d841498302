//! What the parser reports beside the tree.

use rowan::TextRange;

/// A fault in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub kind: SyntaxErrorKind,
    pub range: TextRange,
    pub message: String,
    /// How to mend it, when that is known.
    pub help: Option<String>,
}

/// Why the text was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    Grammar,
    /// A replacement character outside a comment: the file's bytes were not text.
    Encoding,
    /// An expression deeper than [`MAX_EXPRESSION_DEPTH`](crate::MAX_EXPRESSION_DEPTH), or
    /// another limit.
    Depth,
}

impl SyntaxError {
    pub fn new(range: TextRange, message: impl Into<String>) -> SyntaxError {
        SyntaxError { kind: SyntaxErrorKind::Grammar, range, message: message.into(), help: None }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }
}
