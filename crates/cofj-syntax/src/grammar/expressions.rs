//! Expressions, and the limit on their depth.
//!
//! Each rule takes the `depth` of nesting at which it starts, which bounds the recursion, and
//! returns the height of what it built, which bounds chains too.

use super::{lacks, members, recovery};
use crate::SyntaxKind::{self, *};
use crate::parser::{Marker, Parser};
use crate::{MAX_EXPRESSION_DEPTH, SyntaxError, SyntaxErrorKind, with_stack_for};

pub(super) fn at_start(p: &Parser<'_>) -> bool {
    starts_expression(p.current())
}

fn starts_expression(kind: SyntaxKind) -> bool {
    matches!(kind, Ident | ThisKw | NewKw | LParen | Integer)
}

/// An expression that is no part of another, up to its `;`.
pub(super) fn root(p: &mut Parser<'_>) {
    within_limit(p, |p| delimited(p, 0, &[Semicolon], "`;`"));
}

/// The arguments of `super`.
pub(super) fn root_arguments(p: &mut Parser<'_>) {
    within_limit(p, |p| arguments(p, 0));
}

/// Runs `rule`, and replaces what it built by a flat error node if that was too deep.
fn within_limit(p: &mut Parser<'_>, rule: impl FnOnce(&mut Parser<'_>) -> usize) {
    let (checkpoint, start, deepest) = (p.checkpoint(), p.range(), p.deepest);
    rule(p);
    if p.deepest > MAX_EXPRESSION_DEPTH {
        p.rewind(checkpoint);
        p.recovered();
        p.deepest = deepest;
        let message = format!("this expression is more than {MAX_EXPRESSION_DEPTH} levels deep");
        let error = SyntaxError::new(start, message).with_help("move part of it into a method");
        p.fail(SyntaxError { kind: SyntaxErrorKind::Depth, ..error });
        recovery::rest_of_expression(p, &[]);
    }
}

fn reach(p: &mut Parser<'_>, depth: usize) {
    p.deepest = p.deepest.max(depth);
    if depth > MAX_EXPRESSION_DEPTH {
        p.abandon();
    }
}

/// Finishes an expression whose tallest part has the height `below`.
fn finish(p: &mut Parser<'_>, marker: Marker, kind: SyntaxKind, below: usize) -> usize {
    p.finish(marker, kind);
    reach(p, below + 1);
    below + 1
}

/// An expression that one of `follow` must end. With anything else after it, the user meant
/// another expression than the one parsed, so its type must not be trusted.
fn delimited(p: &mut Parser<'_>, depth: usize, follow: &[SyntaxKind], expected: &str) -> usize {
    let marker = p.start();
    let height = sum(p, depth);
    if follow.contains(&p.current()) || recovery::at_expression_end(p) {
        return height;
    }
    match lacks::after_expression(p) {
        Some(error) => p.fail(error),
        None => p.missing(expected),
    }
    recovery::rest_of_expression(p, follow);
    finish(p, marker, BrokenExpr, height)
}

/// `sum ::= unary ('+' unary)*`
fn sum(p: &mut Parser<'_>, depth: usize) -> usize {
    let marker = p.start();
    let mut height = unary(p, depth);
    while p.eat(Plus) {
        let right = unary(p, depth + 1);
        height = finish(p, marker, SumExpr, height.max(right));
    }
    height
}

/// `unary ::= '(' C ')' unary | postfix`
fn unary(p: &mut Parser<'_>, depth: usize) -> usize {
    reach(p, depth);
    with_stack_for(depth, || {
        if !at_cast(p) {
            return postfix(p, depth);
        }
        let marker = p.start();
        p.bump();
        members::type_ref(p, "a class name");
        p.expect(RParen, "`)`");
        let operand = unary(p, depth + 1);
        finish(p, marker, CastExpr, operand)
    })
}

/// As in Java, `(x)` is a cast only if an operand follows, so `(x).f` and `(x) + y` are not.
fn at_cast(p: &Parser<'_>) -> bool {
    p.at(LParen)
        && match (p.nth(1), p.nth(2), p.nth(3)) {
            (IntKw | Primitive, ..) | (Ident, LBracket, RBracket) => true,
            (Ident, Lt, Ident) => matches!(p.nth(4), Gt | Lt | Comma),
            (Ident, RParen, next) => {
                starts_expression(next) || matches!(next, Reserved | OtherLiteral | SuperKw)
            }
            _ => false,
        }
}

/// `postfix ::= primary ('.' f | '.' m args)*`
fn postfix(p: &mut Parser<'_>, depth: usize) -> usize {
    let marker = p.start();
    let mut height = primary(p, marker, depth);
    while p.eat(Dot) {
        height = if recovery::at_member(p) || !p.eat(Ident) {
            p.missing("the name of a field or method");
            finish(p, marker, FieldExpr, height)
        } else if p.at(LParen) {
            let arguments = arguments(p, depth + 1);
            finish(p, marker, CallExpr, height.max(arguments))
        } else {
            finish(p, marker, FieldExpr, height)
        };
    }
    height
}

/// `primary ::= x | 'this' | integer | 'new' C args | '(' expr ')'`
fn primary(p: &mut Parser<'_>, marker: Marker, depth: usize) -> usize {
    let (kind, below) = match p.current() {
        Ident if recovery::at_member(p) => return missing(p, marker),
        Ident if p.nth(1) == LParen => {
            p.report(lacks::implicit_this(p, "(...)"));
            p.bump();
            (BrokenExpr, arguments(p, depth + 1))
        }
        Ident => leaf(p, VarExpr),
        ThisKw => leaf(p, ThisExpr),
        Integer => leaf(p, LiteralExpr),
        NewKw => {
            p.bump();
            if recovery::at_member(p) && p.at_line_start() {
                p.missing("a class name");
            } else {
                members::type_ref(p, "a class name");
            }
            (NewExpr, arguments(p, depth + 1))
        }
        LParen => {
            p.bump();
            let inner = delimited(p, depth + 1, &[RParen], "`)`");
            p.expect(RParen, "`)`");
            (ParenExpr, inner)
        }
        _ => match lacks::operand(p) {
            Some(error) => {
                p.report(error);
                leaf(p, BrokenExpr)
            }
            None => return missing(p, marker),
        },
    };
    finish(p, marker, kind, below)
}

fn leaf(p: &mut Parser<'_>, kind: SyntaxKind) -> (SyntaxKind, usize) {
    p.bump();
    (kind, 0)
}

fn missing(p: &mut Parser<'_>, marker: Marker) -> usize {
    match lacks::before_operand(p) {
        Some(error) => p.fail(error),
        None => p.missing("an expression"),
    }
    finish(p, marker, BrokenExpr, 0)
}

/// `args ::= '(' (expr (',' expr)* ','?)? ')'`
fn arguments(p: &mut Parser<'_>, depth: usize) -> usize {
    if !p.at(LParen) {
        match lacks::after_expression(p) {
            Some(error) => p.fail(error),
            None => p.missing("`(`"),
        }
        return 0;
    }
    let marker = p.start();
    p.bump();
    let mut height = 0;
    while !p.at(RParen) && !recovery::at_expression_end(p) {
        height = height.max(delimited(p, depth, &[Comma, RParen], "`,` or `)`"));
        if !p.eat(Comma) {
            break;
        }
    }
    p.expect(RParen, "`)`");
    p.finish(marker, ArgList);
    height
}
