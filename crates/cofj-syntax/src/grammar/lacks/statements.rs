//! The statements that FJ lacks. Only the first in a body is named, and the rest is skipped.

use super::lookahead::{operator, past_brackets, past_modifiers, past_variable, peek};
use super::{construct, declarations, implicit_this, types};
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::grammar::recovery;
use crate::parser::Parser;

const METHOD_BODY: &str = "a method's body is one `return` statement";
const CONSTRUCTOR_BODY: &str = "a constructor only calls `super(...)` and sets `this.f = f;`";

/// The error for what a method has in place of `return` and an expression.
#[cold]
pub(crate) fn in_method(p: &Parser<'_>) -> Option<SyntaxError> {
    let name = match p.current() {
        RBrace => "empty method bodies".to_owned(),
        ReturnKw => "`return` without a value".to_owned(),
        _ => name(p, "assignments outside constructors")?,
    };
    Some(construct(p, &name).with_help(METHOD_BODY))
}

/// The error for a statement after a method's `return` statement.
#[cold]
pub(crate) fn after_return(p: &Parser<'_>) -> Option<SyntaxError> {
    // If a `}` is missing, what looks like a local variable is the next field.
    (p.is_in_closed_body && in_method(p).is_some())
        .then(|| construct(p, "statements after `return`").with_help(METHOD_BODY))
}

/// The error for a statement other than `this.f = e;` or a leading `super(...);`.
#[cold]
pub(crate) fn in_constructor(p: &Parser<'_>) -> Option<SyntaxError> {
    let name = match (p.current(), p.nth(1)) {
        (SuperKw, LParen) => {
            let message = "`super(...)` must be the constructor's first statement";
            return Some(SyntaxError::new(p.range(), message));
        }
        (Ident, Eq) => return Some(implicit_this(p, "")),
        (ThisKw, LParen) => return Some(construct(p, "calls between constructors")),
        (Lt, _) => return Some(types::generics(p)),
        (ReturnKw, _) => "`return` in constructors".to_owned(),
        // If a `}` is missing, what looks like a local variable is the next field.
        _ if recovery::at_member(p) => return None,
        _ => name(p, "assignments to anything but `this.f`")?,
    };
    Some(construct(p, &name).with_help(CONSTRUCTOR_BODY))
}

/// What the statement here is called, given what an assignment is called.
fn name(p: &Parser<'_>, assignments: &str) -> Option<String> {
    let start = past_modifiers(p, 0);
    let name = match (p.current(), p.text()) {
        (LBrace, _) => "nested blocks",
        (Semicolon, _) => "empty statements",
        _ if p.nth(start) == ClassKw => "local classes",
        _ if declarations::other_type(p, start).is_some() => declarations::other_type(p, start)?,
        (Reserved, "null" | "true" | "false") => return None,
        (Reserved, word) | (Modifier, word @ "synchronized") => {
            return Some(format!("`{word}` statements"));
        }
        (Ident, _) if operator(p, 1) == ":" => "labels",
        (Ident, "yield") if !matches!(p.nth(1), Eq | Dot | LBracket) => "`yield` statements",
        _ if is_misspelt_return(p) => return None,
        _ if past_variable(p, start).is_some() => "local variables",
        _ => return expression_statement(p, assignments),
    };
    Some(name.to_owned())
}

/// `retrun x; }` declares nothing, though `A x; }` does.
fn is_misspelt_return(p: &Parser<'_>) -> bool {
    (p.current(), p.nth(1), p.nth(2), p.nth(3)) == (Ident, Ident, Semicolon, RBrace)
        && p.text().starts_with(['r', 'R'])
}

/// Follows a chain of accesses and calls to what makes it a statement. `x;` is none in Java either.
fn expression_statement(p: &Parser<'_>, assignments: &str) -> Option<String> {
    let (mut n, mut previous, mut creates) = (0, Dot, false);
    loop {
        let kind = peek(p, n);
        match (kind, operator(p, n)) {
            (Eq, _) => return Some(assignments.to_owned()),
            (Plus | Operator | Lt | Gt, operator) if changes_a_variable(operator) => {
                return Some(format!("operator `{operator}`"));
            }
            (SuperKw, _) if n > 0 && p.nth(n + 1) == LParen => {
                return Some("qualified `super`".to_owned());
            }
            (Semicolon, _) if previous == LParen => break,
            (LBrace, _) if creates => break,
            (LParen | LBracket, _) => n = past_brackets(p, n)? - 1,
            (Ident | ThisKw | NewKw, _) if previous == Ident => return None,
            (NewKw, _) => creates = true,
            (Ident | ThisKw | SuperKw | ClassKw | IntKw | Primitive | OtherLiteral, _) => {}
            (Dot | Lt | Gt | Comma | At, _) | (Operator, "?") | (ExtendsKw, _) => {}
            _ => return None,
        }
        (n, previous) = (n + 1, kind);
    }
    Some("expression statements".to_owned())
}

fn changes_a_variable(operator: &str) -> bool {
    matches!(operator, "++" | "--")
        || operator.ends_with('=') && !matches!(operator, "==" | "!=" | "<=" | ">=")
}
