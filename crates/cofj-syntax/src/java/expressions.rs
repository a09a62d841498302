//! Operators, from assignment down to casts.
//!
//! `lambdas` says whether `x ->` may start a lambda, which it may not in the label of a switch.

use super::declarations::parameter;
use super::parser::Parser;
use super::{
    lookahead, nested, node, parenthesized_list, patterns, primaries, separated, statements, types,
};
use crate::SyntaxKind::*;

const RELATIONAL: u8 = 7;

pub(super) fn expression(p: &mut Parser<'_, '_>) {
    // Half of all expressions are one token, and need not pass through every level of precedence.
    match (p.current(), p.nth(1)) {
        (Ident, Comma | RParen | Semicolon | RBracket) => node(p, VarExpr, |p| p.bump()),
        (Integer | OtherLiteral, Comma | RParen | Semicolon | RBracket) => {
            node(p, LiteralExpr, |p| p.bump())
        }
        _ => assignment(p, true),
    }
}

/// `expression ::= lambda | conditional (assignment-operator expression)?`
pub(super) fn assignment(p: &mut Parser<'_, '_>, lambdas: bool) {
    nested(p, |p| {
        if lambdas && lookahead::at_lambda(p) {
            return lambda(p);
        }
        let marker = p.start();
        conditional(p, lambdas);
        let length = match p.current() {
            Eq | CompoundEq => 1,
            Gt if let (count @ 2.., true) = angles(p) => count + 1,
            _ => return,
        };
        (0..length).for_each(|_| p.bump());
        assignment(p, lambdas);
        p.finish(marker, AssignExpr);
    });
}

/// `lambda ::= (name | '(' (names | parameters) ')') '->' (block | expression)`
fn lambda(p: &mut Parser<'_, '_>) {
    let untyped = |p: &mut Parser<'_, '_>| node(p, Param, |p| p.bump());
    node(p, LambdaExpr, |p| {
        if p.at(Ident) {
            node(p, ParamList, untyped);
        } else {
            let is_untyped = |p: &Parser<'_, '_>| p.at(Ident) && matches!(p.nth(1), Comma | RParen);
            parenthesized_list(
                p,
                ParamList,
                |p| if is_untyped(p) { untyped(p) } else { parameter(p) },
            );
        }
        p.expect(Arrow, "`->`");
        if p.at(LBrace) { statements::block(p) } else { expression(p) }
    });
}

/// `conditional ::= binary ('?' expression ':' (conditional | lambda))?`
pub(super) fn conditional(p: &mut Parser<'_, '_>, lambdas: bool) {
    let marker = p.start();
    binary(p, 0, lambdas);
    if p.eat(Question) {
        expression(p);
        p.expect(Colon, "`:`");
        nested(p, |p| {
            if lambdas && lookahead::at_lambda(p) { lambda(p) } else { conditional(p, lambdas) }
        });
        p.finish(marker, ConditionalExpr);
    }
}

/// How many `>` follow each other here with nothing between them, and whether a `=` does too.
#[inline]
fn angles(p: &Parser<'_, '_>) -> (usize, bool) {
    let count = (0..3).take_while(|&n| p.nth(n) == Gt && (n == 0 || p.is_glued(n - 1))).count();
    (count, count > 0 && p.nth(count) == Eq && p.is_glued(count - 1))
}

/// The precedence of the binary operator here, and its number of tokens.
#[inline]
fn operator(p: &Parser<'_, '_>) -> Option<(u8, usize)> {
    let precedence = match p.current() {
        PipePipe => 1,
        AmpAmp => 2,
        Pipe => 3,
        Caret => 4,
        Amp => 5,
        Equality => 6,
        Lt | LtEq | InstanceofKw => RELATIONAL,
        ShiftLeft => RELATIONAL + 1,
        Plus | Minus => 9,
        Star | Division => 10,
        Gt => match angles(p) {
            (1, has_eq) => return Some((RELATIONAL, 1 + usize::from(has_eq))),
            (count, has_eq) => return (!has_eq).then_some((RELATIONAL + 1, count)),
        },
        _ => return None,
    };
    Some((precedence, 1))
}

/// An operand and the operators that bind more tightly than `above`.
fn binary(p: &mut Parser<'_, '_>, above: u8, lambdas: bool) {
    let marker = p.start();
    unary(p, lambdas);
    while let Some((precedence, length)) = operator(p).filter(|(precedence, _)| *precedence > above)
    {
        let first = p.current();
        (0..length).for_each(|_| p.bump());
        match first {
            InstanceofKw if patterns::at_pattern(p) => patterns::pattern(p),
            InstanceofKw => types::ty(p),
            _ => nested(p, |p| binary(p, precedence, lambdas)),
        }
        p.finish(
            marker,
            match first {
                InstanceofKw => InstanceofExpr,
                Plus => SumExpr,
                _ => BinaryExpr,
            },
        );
    }
}

/// `unary ::= prefix-operator unary | '(' type ('&' type)* ')' (unary | lambda) | postfix`
fn unary(p: &mut Parser<'_, '_>, lambdas: bool) {
    if matches!(p.current(), Plus | Minus | Increment | Negation) {
        node(p, PrefixExpr, |p| {
            p.bump();
            nested(p, |p| unary(p, lambdas));
        });
    } else if p.at(LParen) && lookahead::at_cast(p) {
        node(p, CastExpr, |p| {
            p.bump();
            separated(p, Amp, types::ty);
            p.expect(RParen, "`)`");
            nested(p, |p| {
                if lambdas && lookahead::at_lambda(p) { lambda(p) } else { unary(p, lambdas) }
            });
        });
    } else {
        primaries::postfix(p);
    }
}
