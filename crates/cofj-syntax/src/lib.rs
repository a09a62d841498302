//! Text to syntax: a lexer, an error-tolerant parser, a lossless rowan tree and a typed AST.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.
//!
//! Parsing never fails, and the tree of any text prints as that text. An FJ file is parsed in
//! [pieces](split()) of one class each. That is the definition of its tree and not an approximation
//! of it, so parsing one piece again always agrees with parsing the whole file. Java has a
//! lexer and a parser of its own, in [`java`].

pub mod ast;
mod error;
mod grammar;
pub mod java;
mod kind;
mod lexer;
mod parser;
mod split;
#[cfg(test)]
mod tests;
mod tree;

pub use rowan::{TextRange, TextSize};

pub use crate::error::{SyntaxError, SyntaxErrorKind};
pub use crate::kind::SyntaxKind;
pub use crate::lexer::{is_name, tokenize};
pub use crate::split::{Piece, split};
pub use crate::tree::{Node, Parse, Token};

/// The deepest expression that the parser accepts, counting nesting and call chains alike.
pub const MAX_EXPRESSION_DEPTH: usize = 4096;

/// Parses a whole file of FJ.
pub fn parse(text: &str) -> Parse {
    Parse::join(split(text).iter().map(|piece| parse_piece(&text[piece.range], piece.is_last)))
}

/// Parses one piece of a file. Only the last piece may end in a main expression.
pub fn parse_piece(text: &str, is_last: bool) -> Parse {
    let mut parser = parser::Parser::new(text, is_last);
    grammar::piece(&mut parser);
    parser.into_parse()
}

/// Parses a file of Java into a lossless tree. Checking needs only [`java::parse`].
pub fn parse_java(text: &str) -> Parse {
    java::parse(text, u8::MAX).into_lossless()
}

/// Runs one step of a recursion over expressions, on a new stack segment if this one runs low.
///
/// [`MAX_EXPRESSION_DEPTH`] levels do not fit into a small thread's stack. Asking how much stack
/// is left is not free, so shallow expressions never ask.
pub fn with_stack_for<T>(depth: usize, step: impl FnOnce() -> T) -> T {
    const LEVELS_PER_CHECK: usize = 32;
    if depth % LEVELS_PER_CHECK == LEVELS_PER_CHECK - 1 {
        stacker::maybe_grow(256 << 10, 2 << 20, step)
    } else {
        step()
    }
}
