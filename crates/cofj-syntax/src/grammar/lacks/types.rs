//! The types that FJ lacks: all but the plain name of a class.

use super::declarations::{annotations, modifiers};
use super::lookahead::{is_in_angle_brackets, past_annotations, past_dimensions, past_type};
use super::{construct, skip};
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::parser::Parser;

pub(super) fn generics(p: &Parser<'_>) -> SyntaxError {
    construct(p, "generics").with_help("use `Object` and casts")
}

/// Steps over `<A, B>` after a class's name or before a method.
#[inline]
pub(crate) fn parameters(p: &mut Parser<'_>) {
    if p.at(Lt) {
        let marker = p.start();
        p.report(generics(p));
        angle_brackets(p);
        p.finish(marker, TypeParams);
        modifiers(p);
    }
}

/// Steps over `<...>`, for which the caller has an error.
pub(super) fn angle_brackets(p: &mut Parser<'_>) {
    let mut open = 0;
    loop {
        annotations(p);
        match p.current() {
            Lt => open += 1,
            Gt => open -= 1,
            kind if is_in_angle_brackets(kind) => {}
            _ => return,
        }
        p.bump();
        if open == 0 {
            return;
        }
    }
}

pub(crate) fn primitive(p: &mut Parser<'_>) {
    p.report(construct(p, &format!("type `{}`", p.text())));
    p.bump();
}

/// Steps over what follows the first name of a qualified, generic or array type.
#[inline]
pub(crate) fn suffix(p: &mut Parser<'_>) {
    if matches!(p.current(), Dot | Lt | LBracket | At) {
        qualifiers_and_arguments(p);
        dimensions(p);
    }
}

#[cold]
fn qualifiers_and_arguments(p: &mut Parser<'_>) {
    let (mut is_qualified, mut is_generic) = (false, false);
    loop {
        let is_name_next = p.at(Dot) && p.nth(past_annotations(p, 1)) == Ident;
        if is_name_next && (is_qualified || !p.at_line_start()) {
            if !std::mem::replace(&mut is_qualified, true) {
                p.report(construct(p, "qualified names"));
            }
            p.bump();
            annotations(p);
            p.eat(Ident);
        } else if p.at(Lt) {
            if !std::mem::replace(&mut is_generic, true) {
                p.report(generics(p));
            }
            angle_brackets(p);
        } else {
            return;
        }
    }
}

/// Steps over `[]`, which Java allows after a type, a parameter's name or a method's parameters.
#[inline]
pub(crate) fn dimensions(p: &mut Parser<'_>) {
    if matches!(p.current(), LBracket | At)
        && let end @ 1.. = past_dimensions(p, 0)
    {
        p.report(construct(p, "arrays"));
        skip(p, end);
    }
}

/// Steps over the `& B & C` of a cast.
#[inline]
pub(crate) fn intersection(p: &mut Parser<'_>) {
    if p.at(Operator)
        && let end @ 1.. = past_bounds(p, 0)
    {
        p.report(construct(p, "intersection types"));
        skip(p, end);
    }
}

pub(super) fn past_bounds(p: &Parser<'_>, mut n: usize) -> usize {
    while p.nth_text(n) == "&"
        && let Some(end) = past_type(p, n + 1)
    {
        n = end;
    }
    n
}
