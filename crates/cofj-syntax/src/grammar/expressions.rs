//! Expressions, and the limit on their depth.
//!
//! Each rule takes the `depth` of nesting at which it starts, which bounds the recursion, and
//! returns the height of what it built, which bounds chains too.

use super::lacks::expressions as java;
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
    within_limit(p, |p| delimited(p, 0, End::STATEMENT));
}

/// The right side of an assignment, up to its `;`.
pub(super) fn assigned(p: &mut Parser<'_>) {
    within_limit(p, |p| delimited(p, 0, End::ASSIGNMENT));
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

/// What must end an expression, and what to say if something else is there.
struct End {
    tokens: &'static [SyntaxKind],
    expected: &'static str,
    name: fn(&Parser<'_>) -> Option<SyntaxError>,
}

impl End {
    const STATEMENT: &End = &End { name: java::after_expression, ..*End::ASSIGNMENT };
    const ASSIGNMENT: &End =
        &End { tokens: &[Semicolon], expected: "`;`", name: java::after_inner_expression };
    const PARENTHESES: &End = &End { tokens: &[RParen], expected: "`)`", ..*End::ASSIGNMENT };
    const ARGUMENT: &End =
        &End { tokens: &[Comma, RParen], expected: "`,` or `)`", ..*End::ASSIGNMENT };
}

/// An expression that `end` must follow. With anything else after it, the user meant another
/// expression than the one parsed, so its type must not be trusted.
fn delimited(p: &mut Parser<'_>, depth: usize, end: &End) -> usize {
    let marker = p.start();
    let height = sum(p, depth);
    if end.tokens.contains(&p.current()) || recovery::at_expression_end(p) {
        return height;
    }
    lacks::fail(p, (end.name)(p), end.expected);
    recovery::rest_of_expression(p, end.tokens);
    finish(p, marker, BrokenExpr, height)
}

/// `sum ::= unary ('+' unary)*`
fn sum(p: &mut Parser<'_>, depth: usize) -> usize {
    let marker = p.start();
    let mut height = unary(p, depth);
    while p.at(Plus) && !java::at_longer_plus(p) {
        p.bump();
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
        members::cast_type(p);
        lacks::expect(p, RParen, "`)`");
        let operand = unary(p, depth + 1);
        finish(p, marker, CastExpr, operand)
    })
}

/// As in Java, `(x)` is a cast only if an operand follows, so `(x).f` and `(x) + y` are not.
fn at_cast(p: &Parser<'_>) -> bool {
    p.at(LParen)
        && match (p.nth(1), p.nth(2), p.nth(3)) {
            (Ident, RParen, next) => starts_expression(next) || java::starts_operand(p, 3),
            (IntKw | Primitive, next, _) => next != Dot && !java::at_lambda(p),
            (Ident, Dot | Lt | LBracket | Operator | At, _) | (At, ..) => java::at_cast(p),
            _ => false,
        }
}

/// `postfix ::= primary ('.' f | '.' m args)*`
fn postfix(p: &mut Parser<'_>, depth: usize) -> usize {
    let marker = p.start();
    let is_integer = p.at(Integer);
    let mut height = primary(p, marker, depth);
    while p.eat(Dot) {
        height = if recovery::at_member(p) || !p.eat(Ident) {
            if java::after_dot(p, is_integer && height == 1) {
                return finish(p, marker, BrokenExpr, height);
            }
            lacks::missing(p, "the name of a field or method");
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
            if p.nth(1) != LParen && java::after_new(p) {
                return finish(p, marker, BrokenExpr, 0);
            }
            if recovery::at_member(p) && p.at_line_start() {
                lacks::missing(p, "a class name");
            } else {
                members::type_ref(p, "a class name");
            }
            (NewExpr, arguments(p, depth + 1))
        }
        LParen if java::at_lambda(p) => {
            p.fail(lacks::construct(p, "lambdas"));
            (BrokenExpr, 0)
        }
        LParen => {
            p.bump();
            let inner = delimited(p, depth + 1, End::PARENTHESES);
            lacks::expect(p, RParen, "`)`");
            (ParenExpr, inner)
        }
        _ => match java::operand(p) {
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
    lacks::fail(p, java::before_operand(p), "an expression");
    finish(p, marker, BrokenExpr, 0)
}

/// `args ::= '(' (expr (',' expr)* ','?)? ')'`
fn arguments(p: &mut Parser<'_>, depth: usize) -> usize {
    if !p.at(LParen) {
        lacks::fail(p, java::after_expression(p), "`(`");
        return 0;
    }
    let marker = p.start();
    p.bump();
    let mut height = 0;
    while !p.at(RParen) && !recovery::at_expression_end(p) {
        height = height.max(delimited(p, depth, End::ARGUMENT));
        if !p.eat(Comma) {
            break;
        }
    }
    lacks::expect(p, RParen, "`)`");
    p.finish(marker, ArgList);
    height
}
