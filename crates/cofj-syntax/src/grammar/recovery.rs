//! How far to skip after an error. Skipping stops wherever a member plainly starts, so that a
//! half-typed member does not hide the next one.

use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

/// Whether a method or constructor starts here. No expression or statement looks like this.
fn at_callable(p: &Parser<'_>) -> bool {
    let starts_params =
        |n| matches!((p.nth(n), p.nth(n + 1)), (Ident | IntKw, Ident) | (RParen, LBrace));
    !p.is_in_closed_body
        && match (p.current(), p.nth(1)) {
            (Ident | IntKw, Ident) => p.nth(2) == LParen && p.nth_text(1) != p.class_name,
            (Ident, LParen) => starts_params(2) && p.text() == p.class_name && !has_method_body(p),
            _ => false,
        }
}

/// Whether the name here is followed by parameters and `{ return`.
fn has_method_body(p: &Parser<'_>) -> bool {
    let end = (2..).find(|&n| !matches!(p.nth(n), Ident | IntKw | Comma)).unwrap_or_default();
    (p.nth(end), p.nth(end + 1), p.nth(end + 2)) == (RParen, LBrace, ReturnKw)
}

pub(super) fn at_field(p: &Parser<'_>) -> bool {
    matches!((p.current(), p.nth(1), p.nth(2)), (Ident | IntKw, Ident, Semicolon))
}

/// Whether a member starts here. A field also looks like a local variable, or like an expression
/// with a dot missing, so it counts only at the start of a line.
pub(super) fn at_member(p: &Parser<'_>) -> bool {
    at_callable(p) || at_field(p) && !p.is_in_closed_body && p.at_line_start()
}

pub(super) fn at_expression_end(p: &Parser<'_>) -> bool {
    matches!(p.current(), Semicolon | RBrace | ClassKw | Eof) || at_member(p)
}

/// Moves tokens into an [`Error`] node while `keep` holds.
pub(super) fn skip_while(p: &mut Parser<'_>, mut keep: impl FnMut(&Parser<'_>) -> bool) {
    if p.at(Eof) || !keep(p) {
        return;
    }
    let marker = p.start();
    p.bump();
    while !p.at(Eof) && keep(p) {
        p.bump();
    }
    p.finish(marker, Error);
}

/// Counts the brackets that skipping has opened.
#[derive(Default)]
struct Nesting {
    braces: usize,
    parens: usize,
}

impl Nesting {
    fn pass(&mut self, kind: SyntaxKind) {
        match kind {
            LBrace => self.braces += 1,
            RBrace => self.braces = self.braces.saturating_sub(1),
            LParen => self.parens += 1,
            RParen => self.parens = self.parens.saturating_sub(1),
            _ => {}
        }
    }
}

/// Skips to one of `follow` outside parentheses, or to the end of the statement.
pub(super) fn rest_of_expression(p: &mut Parser<'_>, follow: &[SyntaxKind]) {
    let (mut nesting, mut previous) = (Nesting::default(), Eof);
    skip_while(p, |p| {
        let at_follow = nesting.parens == 0 && follow.contains(&p.current());
        // Neither `A.class` nor `new A() {` starts a declaration.
        let is_continued = matches!((previous, p.current()), (Dot, ClassKw) | (NewKw, Ident))
            && !p.at_line_start();
        let done = nesting.braces == 0 && (at_follow || !is_continued && at_expression_end(p));
        previous = p.current();
        nesting.pass(previous);
        !done
    });
}

/// Skips through the `}` of the body that the parser is in.
pub(super) fn rest_of_body(p: &mut Parser<'_>) {
    // Once a statement has been skipped, `A a;` is more likely a local variable than a field.
    if at_member(p) {
        return;
    }
    let mut nesting = Nesting::default();
    skip_while(p, |p| {
        let done = nesting.braces == 0 && (p.at(RBrace) || at_callable(p));
        nesting.pass(p.current());
        !done
    });
    p.eat(RBrace);
}

/// Skips through the next `;` or block. It consumes a token unless the class ends here.
pub(super) fn rest_of_member(p: &mut Parser<'_>) {
    let (mut nesting, mut is_first, mut has_ended) = (Nesting::default(), true, false);
    skip_while(p, |p| {
        let kind = p.current();
        let at_next = kind == RBrace || !is_first && at_member(p);
        if has_ended || nesting.braces == 0 && at_next {
            return false;
        }
        nesting.pass(kind);
        is_first = false;
        has_ended = nesting.braces == 0 && matches!(kind, Semicolon | RBrace);
        true
    });
}
