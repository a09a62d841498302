//! Finds the end of a piece of Java among FJ's coarser tokens, without consuming it. Each function
//! takes a distance from the current token, and those named `past_` return one.

use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

/// Nothing is looked for past this many tokens, which keeps parsing linear.
const LONGEST: usize = 1024;

pub(super) fn peek(p: &Parser<'_>, n: usize) -> SyntaxKind {
    if n < LONGEST { p.nth(n) } else { Eof }
}

/// The end of the bracket that opens at `n`, with all that it holds.
pub(super) fn past_brackets(p: &Parser<'_>, mut n: usize) -> Option<usize> {
    let mut open = 0;
    loop {
        match peek(p, n) {
            LParen | LBracket | LBrace => open += 1,
            RParen | RBracket | RBrace => open -= 1,
            Eof => return None,
            _ => {}
        }
        n += 1;
        if open <= 0 {
            return Some(n);
        }
    }
}

pub(super) fn past_annotations(p: &Parser<'_>, mut n: usize) -> usize {
    while peek(p, n) == At && peek(p, n + 1) == Ident {
        n += 2;
        while peek(p, n) == Dot && peek(p, n + 1) == Ident {
            n += 2;
        }
        if peek(p, n) == LParen {
            n = past_brackets(p, n).unwrap_or(n);
        }
    }
    n
}

/// The end of one modifier that is no annotation.
#[inline]
pub(super) fn past_modifier(p: &Parser<'_>, n: usize) -> Option<usize> {
    let is_modifier = match (peek(p, n), p.nth(n + 1)) {
        // `static {` starts an initializer block.
        (Modifier, next) => next != LBrace,
        (Reserved, Ident | IntKw | Primitive | Modifier | At | Lt) => p.nth_text(n) == "default",
        (Ident, ClassKw | Modifier | At | Reserved) => p.nth_text(n) == "sealed",
        // The modifiers of a class are the end of the piece before it.
        (Ident, Eof) => !p.is_last() && p.nth_text(n) == "sealed",
        (Ident, Operator) => {
            return ([0, 1, 2].map(|at| p.nth_text(n + at)) == ["non", "-", "sealed"])
                .then_some(n + 3);
        }
        _ => false,
    };
    is_modifier.then_some(n + 1)
}

/// The end of any modifiers and annotations.
pub(super) fn past_modifiers(p: &Parser<'_>, mut n: usize) -> usize {
    loop {
        n = past_annotations(p, n);
        match past_modifier(p, n) {
            Some(end) => n = end,
            None => return n,
        }
    }
}

pub(super) fn is_in_angle_brackets(kind: SyntaxKind) -> bool {
    matches!(kind, Ident | IntKw | Primitive | ExtendsKw | SuperKw)
        || matches!(kind, Comma | Dot | Operator | LBracket | RBracket)
}

/// The end of the `<...>` at `n`, or `n` itself if no `<` is there.
pub(super) fn past_angle_brackets(p: &Parser<'_>, mut n: usize) -> Option<usize> {
    let mut open = 0;
    loop {
        match peek(p, n) {
            Lt => open += 1,
            _ if open == 0 => return Some(n),
            Gt if open == 1 => return Some(n + 1),
            Gt => open -= 1,
            kind if is_in_angle_brackets(kind) => {}
            _ => return None,
        }
        n = past_annotations(p, n + 1);
    }
}

/// The end of a type up to its first `[`.
pub(super) fn past_element_type(p: &Parser<'_>, mut n: usize) -> Option<usize> {
    n = past_annotations(p, n);
    if !matches!(peek(p, n), Ident | IntKw | Primitive) {
        return None;
    }
    loop {
        let end = past_angle_brackets(p, n + 1)?;
        n = past_annotations(p, end + 1);
        if peek(p, end) != Dot || peek(p, n) != Ident {
            return Some(end);
        }
    }
}

/// The end of any empty `[]`.
pub(super) fn past_dimensions(p: &Parser<'_>, mut n: usize) -> usize {
    loop {
        let open = past_annotations(p, n);
        if (peek(p, open), peek(p, open + 1)) != (LBracket, RBracket) {
            return n;
        }
        n = open + 2;
    }
}

pub(super) fn past_type(p: &Parser<'_>, n: usize) -> Option<usize> {
    past_element_type(p, n).map(|end| past_dimensions(p, end))
}

/// The end of the type and name of a variable or field.
pub(super) fn past_variable(p: &Parser<'_>, n: usize) -> Option<usize> {
    let name = past_type(p, n)?;
    (p.nth(name) == Ident && matches!(p.nth(name + 1), Eq | Semicolon | Comma | LBracket))
        .then_some(name + 1)
}

/// The operator that starts at `n`. FJ's lexer cuts most of the longer ones into characters.
pub(super) fn operator<'t>(p: &Parser<'t>, n: usize) -> &'t str {
    const LONGEST_FIRST: [&str; 21] = [
        ">>>=", ">>>", ">>=", "<<=", ">>", "<<", ">=", "<=", "&&", "||", "++", "--", "+=", "-=",
        "*=", "/=", "%=", "&=", "|=", "^=", "::",
    ];
    let is_here = |operator: &&str| {
        (0..operator.len()).all(|at| {
            p.nth_text(n + at).starts_with(&operator[at..=at])
                && (at == 0 || p.is_glued(n + at - 1))
        })
    };
    LONGEST_FIRST.into_iter().find(is_here).unwrap_or(p.nth_text(n))
}
