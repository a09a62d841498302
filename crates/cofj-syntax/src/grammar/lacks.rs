//! Java that FJ lacks. Each construct is named in its error and stepped over as a whole.
//!
//! The grammar comes here where FJ has no way on, or after a look at a token or two, so that valid
//! FJ does not pay for it. This file has what may be met anywhere.

pub(super) mod declarations;
pub(super) mod expressions;
mod lookahead;
pub(super) mod statements;
#[cfg(test)]
mod tests;
pub(super) mod types;

use crate::SyntaxError;
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

/// The error for the construct of this name that starts at the current token.
pub(super) fn construct(p: &Parser<'_>, name: &str) -> SyntaxError {
    SyntaxError::new(p.range(), format!("FJ has no {name}"))
}

/// The error for a member that is used with no receiver.
pub(super) fn implicit_this(p: &Parser<'_>, suffix: &str) -> SyntaxError {
    construct(p, "implicit `this`").with_help(format!("write `this.{}{suffix}`", p.text()))
}

/// Whether a `\u0041` starts here or interrupts the word here.
pub(super) fn at_unicode_escape(p: &Parser<'_>) -> bool {
    let n = usize::from(p.at(Ident) && p.is_glued(0));
    p.nth_text(n) == "\\" && p.is_glued(n) && p.nth_text(n + 1).starts_with('u')
}

fn unicode_escape(p: &Parser<'_>) -> Option<SyntaxError> {
    at_unicode_escape(p)
        .then(|| construct(p, "Unicode escapes").with_help("write the character itself"))
}

/// [`Parser::expected`], but it names a Unicode escape, which Java allows in place of any token.
pub(super) fn expected(p: &Parser<'_>, what: &str) -> SyntaxError {
    unicode_escape(p).unwrap_or_else(|| p.expected(what))
}

/// [`Parser::missing`], but it names a Unicode escape.
#[cold]
pub(super) fn missing(p: &mut Parser<'_>, what: &str) {
    fail(p, None, what);
}

/// Expects a token, and names a Unicode escape that stands in its place.
#[inline]
pub(super) fn expect(p: &mut Parser<'_>, kind: SyntaxKind, what: &str) -> bool {
    let found = p.eat(kind);
    if !found {
        missing(p, what);
    }
    found
}

/// Fails with the error that names a construct, or else because `what` is missing.
#[cold]
pub(super) fn fail(p: &mut Parser<'_>, named: Option<SyntaxError>, what: &str) {
    match named.or_else(|| unicode_escape(p)) {
        Some(error) => p.fail(error),
        None => p.missing(what),
    }
}

/// Moves this many tokens into an [`Error`] node.
fn skip(p: &mut Parser<'_>, count: usize) {
    let marker = p.start();
    (0..count).for_each(|_| p.bump());
    p.finish(marker, Error);
}
