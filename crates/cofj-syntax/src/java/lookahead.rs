//! Tells apart what starts alike: a declaration from an expression, a cast from parentheses, type
//! arguments from comparisons. Each function takes and returns a distance from the current token.

use crate::SyntaxKind::*;
use crate::parser::Parser;

/// Type arguments are not looked for past this many tokens, which keeps `a < b < c ...` linear.
const LONGEST_ARGUMENTS: usize = 1024;

pub(super) fn annotations(p: &Parser<'_>, mut n: usize) -> usize {
    while p.nth(n) == At && p.nth(n + 1) == Ident {
        n += 2;
        while p.nth(n) == Dot && p.nth(n + 1) == Ident {
            n += 2;
        }
        n = p.past_parentheses(n).unwrap_or(n);
    }
    n
}

/// The end of the type that starts at `n`, if one could.
#[inline]
pub(super) fn ty(p: &Parser<'_>, n: usize) -> Option<usize> {
    match p.nth(n) {
        Ident if !matches!(p.nth(n + 1), Lt | Dot | LBracket | At) => Some(n + 1),
        Ident | IntKw | Primitive | At => compound_type(p, n),
        _ => None,
    }
}

fn compound_type(p: &Parser<'_>, mut n: usize) -> Option<usize> {
    n = annotations(p, n);
    match p.nth(n) {
        IntKw | Primitive => n += 1,
        Ident => loop {
            n = if p.nth(n + 1) == Lt { type_arguments(p, n + 1)? } else { n + 1 };
            let next = annotations(p, n + 1);
            // After a half-typed `a.`, the next line may well start a method.
            let is_method =
                || (p.nth(next + 1), p.nth(next + 2)) == (Ident, LParen) && p.starts_line(next);
            if p.nth(n) != Dot || p.nth(next) != Ident || is_method() {
                break;
            }
            n = next;
        },
        _ => return None,
    }
    while let Some(end) = dimension(p, n) {
        n = end;
    }
    Some(n)
}

/// The end of an empty `[]`.
pub(super) fn dimension(p: &Parser<'_>, n: usize) -> Option<usize> {
    let n = annotations(p, n);
    (p.nth(n) == LBracket && p.nth(n + 1) == RBracket).then_some(n + 2)
}

fn type_arguments(p: &Parser<'_>, start: usize) -> Option<usize> {
    let (mut n, mut open) = (start, 0);
    while n < start + LONGEST_ARGUMENTS {
        n = annotations(p, n);
        match p.nth(n) {
            Lt => open += 1,
            Gt if open == 1 => return Some(n + 1),
            Gt => open -= 1,
            Ident | IntKw | Primitive | Dot | Comma | Question | ExtendsKw | SuperKw | LBracket
            | RBracket => {}
            _ => return None,
        }
        n += 1;
    }
    None
}

/// Whether a variable is declared here, with or without modifiers.
pub(super) fn at_variable(p: &Parser<'_>) -> bool {
    matches!(p.current(), Modifier | At) || ty(p, 0).is_some_and(|end| p.nth(end) == Ident)
}

/// Whether a method is declared here, which no statement looks like.
pub(super) fn at_method(p: &Parser<'_>) -> bool {
    let start = (0..).find(|&n| p.nth(n) != Modifier || n == 8).unwrap_or(0);
    let is_contextual = || p.at_word(start, "yield") || p.at_word(start, "record");
    ty(p, start).is_some_and(|end| p.nth(end) == Ident && p.nth(end + 1) == LParen)
        && !is_contextual()
}

pub(super) fn at_lambda(p: &Parser<'_>) -> bool {
    let end = if p.at(Ident) { Some(1) } else { p.past_parentheses(0) };
    end.is_some_and(|end| p.nth(end) == Arrow)
}

/// `(int) -x` is a cast, and `(a) - x` is not.
pub(super) fn at_cast(p: &Parser<'_>) -> bool {
    let Some(mut end) = p.at(LParen).then(|| ty(p, 1)).flatten() else { return false };
    while let Some(next) = (p.nth(end) == Amp).then(|| ty(p, end + 1)).flatten() {
        end = next;
    }
    let starts_operand = matches!(
        p.nth(end + 1),
        Ident
            | Integer
            | OtherLiteral
            | ThisKw
            | SuperKw
            | NewKw
            | SwitchKw
            | LParen
            | Negation
            | IntKw
            | Primitive
    );
    p.nth(end) == RParen && (starts_operand || matches!(p.nth(end - 1), IntKw | Primitive))
}
