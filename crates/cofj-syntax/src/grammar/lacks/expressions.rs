//! The expressions that FJ lacks, each named by the token at which it parts from FJ.

use rowan::{TextRange, TextSize};

use super::lookahead::{
    operator, past_angle_brackets, past_annotations, past_brackets, past_dimensions,
    past_element_type, past_modifiers, past_type,
};
use super::{construct, skip, types};
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::parser::Parser;

const OTHER_NUMBERS: &str = "numbers other than decimal integers";

/// The error for a token that is a whole operand in Java.
pub(crate) fn operand(p: &Parser<'_>) -> Option<SyntaxError> {
    let name = match (p.current(), p.text()) {
        (Reserved, "null") => "`null`",
        (Reserved, "true" | "false") => "boolean literals",
        (SuperKw, _) => "`super` in expressions",
        (OtherLiteral, text) if text.starts_with("\"\"\"") => "text blocks",
        (OtherLiteral, text) if text.starts_with('"') => "string literals",
        (OtherLiteral, text) if text.starts_with('\'') => "character literals",
        (OtherLiteral, _) => OTHER_NUMBERS,
        _ => return None,
    };
    Some(construct(p, name))
}

/// The error for a token that can start an expression in Java.
pub(crate) fn before_operand(p: &Parser<'_>) -> Option<SyntaxError> {
    let name = match p.current() {
        RParen if p.nth(1) == Arrow => "lambdas",
        Reserved if p.text() == "switch" => "`switch` expressions",
        Plus if operator(p, 0) == "+" => "unary `+`",
        Operator | Plus => return Some(operator_error(p)),
        Dot if starts_operand(p, 0) => OTHER_NUMBERS,
        IntKw | Primitive | At => after_type(p, past_type(p, 0)?)?,
        _ => return None,
    };
    Some(construct(p, name))
}

/// Whether an expression starts here in Java, though none does in FJ.
pub(crate) fn at_start(p: &Parser<'_>) -> bool {
    let is_infix = p.at(Operator) && !matches!(p.text(), "-" | "!" | "~");
    operand(p).is_some() || !is_infix && !p.at(RParen) && before_operand(p).is_some()
}

/// The name of the expression whose leading type ends at this distance.
fn after_type(p: &Parser<'_>, end: usize) -> Option<&'static str> {
    match (p.nth(end), p.nth(end + 1)) {
        (Dot, ClassKw) => Some("class literals"),
        _ => (operator(p, end) == "::").then_some("method references"),
    }
}

/// The error for a token that can continue an expression in Java.
pub(crate) fn after_expression(p: &Parser<'_>) -> Option<SyntaxError> {
    let rest_of_type = past_angle_brackets(p, 0).map(|end| past_dimensions(p, end));
    if let Some(name) = rest_of_type.and_then(|end| after_type(p, end)) {
        return Some(construct(p, name));
    }
    let name = match (p.current(), p.text()) {
        (Arrow, _) => "lambdas",
        (LBracket, _) => "arrays",
        (LBrace, _) => "anonymous classes",
        (Eq, _) => "assignments outside constructors",
        (Reserved, "instanceof") => "`instanceof`",
        (Operator, "?") => "conditional expressions",
        (Operator | Lt | Gt | Plus, _) => return Some(operator_error(p)),
        _ => return None,
    };
    Some(construct(p, name))
}

/// As [`after_expression`], for an expression that may well be in a constructor.
pub(crate) fn after_inner_expression(p: &Parser<'_>) -> Option<SyntaxError> {
    if p.at(Eq) {
        Some(construct(p, "assignments inside expressions"))
    } else {
        after_expression(p)
    }
}

fn operator_error(p: &Parser<'_>) -> SyntaxError {
    let operator = operator(p, 0);
    let range = TextRange::at(p.range().start(), TextSize::of(operator));
    SyntaxError { range, ..construct(p, &format!("operator `{operator}`")) }
}

/// Whether the `+` here is the start of `++` or `+=`.
#[inline]
pub(crate) fn at_longer_plus(p: &Parser<'_>) -> bool {
    matches!(p.nth(1), Plus | Eq) && p.is_glued(0)
}

/// Fails at what Java allows after a `.` in place of a name, if that is here.
#[cold]
pub(crate) fn after_dot(p: &mut Parser<'_>, follows_integer: bool) -> bool {
    let name = match p.current() {
        _ if follows_integer && !p.at(Ident) => OTHER_NUMBERS,
        // After a half-typed `x.`, the next line starts something else.
        _ if p.at_line_start() => return false,
        ClassKw => "class literals",
        ThisKw => "qualified `this`",
        SuperKw => "qualified `super`",
        // Without a class after it, it is the start of a longer name.
        NewKw if matches!(p.nth(1), Ident | Lt | At) => "qualified `new`",
        Lt => "explicit type arguments",
        _ => return false,
    };
    p.fail(construct(p, name));
    // Skipping would stop at `class`, which it takes for the next declaration.
    p.eat(ClassKw);
    true
}

/// Fails at what Java allows after `new` in place of a class and its arguments, if that is here.
#[cold]
pub(crate) fn after_new(p: &mut Parser<'_>) -> bool {
    let bracket = past_element_type(p, 0).map(|end| past_annotations(p, end));
    if let Some(bracket) = bracket.filter(|&n| p.nth(n) == LBracket) {
        skip(p, bracket);
        p.fail(construct(p, "arrays"));
    } else if p.at(Lt) {
        p.fail(construct(p, "explicit type arguments"));
    } else {
        return false;
    }
    true
}

/// Whether the `(` here starts the parameters of a lambda, which are more than a single name.
#[inline]
pub(crate) fn at_lambda(p: &Parser<'_>) -> bool {
    if matches!((p.nth(1), p.nth(2)), (LParen | NewKw | ThisKw | Integer, _) | (_, RParen | Plus)) {
        return false;
    }
    let first = past_type(p, past_modifiers(p, 1));
    first.is_some_and(|end| matches!(p.nth(end), Ident | Comma | Dot | At))
        && past_brackets(p, 0).is_some_and(|end| p.nth(end) == Arrow)
}

/// Whether the `(` here starts a cast to a type that is more than a single name.
pub(crate) fn at_cast(p: &Parser<'_>) -> bool {
    let Some(end) = past_type(p, 1).map(|end| types::past_bounds(p, end)) else { return false };
    // `(a.b)` and `(a & b)` are expressions too, unless an operand follows.
    let is_operand_next = || {
        let is_fj = matches!(p.nth(end + 1), Ident | ThisKw | NewKw | LParen | Integer);
        let is_member = (p.nth(end + 1), p.nth(end + 2)) == (Ident, Ident);
        is_fj && !is_member || starts_operand(p, end + 1)
    };
    p.nth(end) == RParen && (matches!(p.nth(end - 1), Gt | RBracket) || is_operand_next())
}

/// Whether an operand that FJ lacks starts at this distance, and could not continue an expression.
#[inline]
pub(crate) fn starts_operand(p: &Parser<'_>, n: usize) -> bool {
    match p.nth(n) {
        OtherLiteral | SuperKw => true,
        Reserved => p.nth_text(n) != "instanceof",
        Operator => matches!(p.nth_text(n), "!" | "~"),
        Dot => p.is_glued(n) && p.nth_text(n + 1).starts_with(|c: char| c.is_ascii_digit()),
        IntKw | Primitive => matches!(p.nth(n + 1), Dot | LBracket),
        _ => false,
    }
}
