//! The declarations that FJ lacks, and what it lacks in the ones that it has.

use super::lookahead::{
    past_angle_brackets, past_annotations, past_brackets, past_element_type, past_modifier,
    past_modifiers, past_type, past_variable, peek,
};
use super::{construct, skip, types};
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::grammar::recovery;
use crate::parser::Parser;

const WRITE_A_BODY: &str = "write a body: `{ return ...; }`";

#[inline]
pub(crate) fn at_modifier(p: &Parser<'_>) -> bool {
    at_annotation(p) || past_modifier(p, 0).is_some()
}

#[inline]
fn at_annotation(p: &Parser<'_>) -> bool {
    p.at(At) && p.nth_text(1) != "interface"
}

/// Steps over modifiers and annotations, with one error for all of them.
#[inline]
pub(crate) fn modifiers(p: &mut Parser<'_>) {
    if at_modifier(p) {
        p.report(modifier_error(p));
        skip_modifiers(p);
    }
}

/// As [`modifiers`]. Returns whether the error is about a method without a body.
#[inline]
pub(crate) fn member_modifiers(p: &mut Parser<'_>) -> bool {
    if !at_modifier(p) {
        return false;
    }
    let end = past_modifiers(p, 0);
    let word = (0..end).map(|n| p.nth_text(n)).find(|it| matches!(*it, "abstract" | "native"));
    let is_bodiless = |end| {
        let stop = (end..).find(|&n| matches!(peek(p, n), Semicolon | LBrace | Eof));
        stop.is_some_and(|n| p.nth(n) == Semicolon)
    };
    let word = word.filter(|_| {
        past_method_name(p, end).and_then(|n| past_brackets(p, n)).is_some_and(is_bodiless)
    });
    p.report(match word {
        Some(word) => construct(p, &format!("{word} methods")).with_help(WRITE_A_BODY),
        None => modifier_error(p),
    });
    skip_modifiers(p);
    word.is_some()
}

#[cold]
fn modifier_error(p: &Parser<'_>) -> SyntaxError {
    let (name, word) = match (p.current(), p.text()) {
        (At, _) => return construct(p, "annotations"),
        (Ident, "non") => ("sealed classes", "non-sealed"),
        (Ident, word) => ("sealed classes", word),
        (Reserved, word) => ("default methods", word),
        (_, word) => ("modifiers", word),
    };
    construct(p, name).with_help(format!("remove `{word}`"))
}

#[cold]
fn skip_modifiers(p: &mut Parser<'_>) {
    annotations(p);
    while let Some(end) = past_modifier(p, 0) {
        // A name among the modifiers must not be taken for the member's.
        if p.at(Ident) {
            skip(p, end)
        } else {
            p.bump()
        }
        annotations(p);
    }
}

/// Steps over annotations, for which the caller has an error.
pub(super) fn annotations(p: &mut Parser<'_>) {
    while at_annotation(p) {
        let marker = p.start();
        p.bump();
        while p.eat(Ident) && p.nth(1) == Ident && p.eat(Dot) {}
        if p.eat(LParen) {
            recovery::rest_of_expression(p, &[RParen]);
            p.eat(RParen);
        }
        p.finish(marker, Error);
    }
}

/// The name of the declaration at this distance, if it is of a type that is no class.
#[inline]
pub(super) fn other_type(p: &Parser<'_>, n: usize) -> Option<&'static str> {
    match p.nth(n) {
        Ident if p.nth_text(n) == "record" && is_record(p, n) => Some("records"),
        At if p.nth_text(n + 1) == "interface" => Some("annotation interfaces"),
        Reserved if p.nth_text(n) == "interface" => Some("interfaces"),
        Reserved if p.nth_text(n) == "enum" => Some("enums"),
        _ => None,
    }
}

/// FJ may have a class named `record`, so `record r() { return` starts a method.
fn is_record(p: &Parser<'_>, n: usize) -> bool {
    let has_members =
        |end| p.nth(end) == LBrace && p.nth(end + 1) != ReturnKw || p.nth_text(end) == "implements";
    p.nth(n + 1) == Ident
        && (p.nth(n + 2) == Lt
            || p.nth(n + 2) == LParen && past_brackets(p, n + 2).is_some_and(has_members))
}

/// The name of the declaration here, which may be inside a class or outside.
#[inline]
pub(crate) fn anywhere(p: &Parser<'_>) -> Option<&'static str> {
    match p.current() {
        ClassKw => Some("nested classes"),
        Semicolon => Some("empty declarations"),
        Reserved if p.text() == "package" => Some("packages"),
        Reserved if p.text() == "import" => Some("imports"),
        Modifier if p.nth(1) == LBrace => Some("initializer blocks"),
        _ => other_type(p, 0),
    }
}

/// Steps over the declaration of this name.
#[cold]
pub(crate) fn declaration(p: &mut Parser<'_>, name: &str) {
    if p.at(Semicolon) {
        p.fail(construct(p, name).with_help("remove the `;`"));
        recovery::skip_while(p, |p| p.at(Semicolon));
    } else {
        p.fail(construct(p, name));
        recovery::rest_of_member(p);
    }
}

/// Steps over a declaration outside any class, if one is here.
pub(crate) fn top_level(p: &mut Parser<'_>) -> bool {
    let is_method = |n| {
        past_brackets(p, n).is_some_and(|end| {
            matches!(p.nth(end), LBrace | LBracket) || p.nth_text(end) == "throws"
        })
    };
    let module = usize::from(p.text() == "open");
    if let Some(name) = anywhere(p) {
        declaration(p, name);
    } else if p.text() == "record" && (p.nth(1), p.nth(2)) == (Ident, LParen) {
        declaration(p, "records");
    } else if p.nth_text(module) == "module" && p.nth(module + 1) == Ident {
        declaration(p, "modules");
    } else if let Some(end) = past_method_name(p, 0).filter(|&n| is_method(n)) {
        p.fail(construct(p, "methods outside classes").with_help("move it into a class"));
        skip(p, end);
        recovery::rest_of_member(p);
    } else if let Some(end) = past_variable(p, 0) {
        p.fail(construct(p, "fields outside classes").with_help("move it into a class"));
        skip(p, end);
        rest_of_field(p);
    } else {
        return false;
    }
    true
}

fn past_method_name(p: &Parser<'_>, n: usize) -> Option<usize> {
    let name = past_type(p, past_angle_brackets(p, n)?)?;
    ((p.nth(name), p.nth(name + 1)) == (Ident, LParen)).then_some(name + 1)
}

/// Steps over an `implements`, `permits` or `throws` clause.
#[inline]
pub(crate) fn name_list_clause(p: &mut Parser<'_>) {
    let name = match p.current() {
        Reserved if p.text() == "implements" => "interfaces",
        Reserved if p.text() == "throws" => "exceptions",
        Ident if p.text() == "permits" => "`permits` clauses",
        _ => return,
    };
    p.report(construct(p, name));
    let marker = p.start();
    while matches!(p.current(), Reserved | Ident | Comma | Dot | Lt | Gt) {
        match p.current() {
            Lt => types::angle_brackets(p),
            _ => p.bump(),
        }
        annotations(p);
    }
    p.finish(marker, Error);
}

/// Steps over the rest of a field that has an initializer or `[]` after its name, if it has.
pub(crate) fn after_field_name(p: &mut Parser<'_>) -> bool {
    p.fail(match p.nth(past_annotations(p, 0)) {
        Eq => construct(p, "field initializers").with_help("the constructor sets every field"),
        LBracket => construct(p, "arrays"),
        _ => return false,
    });
    rest_of_field(p);
    true
}

/// An initializer may hold blocks, so a `}` does not end it as it ends other members.
fn rest_of_field(p: &mut Parser<'_>) {
    recovery::rest_of_expression(p, &[]);
    p.eat(Semicolon);
}

/// The error for the `;` in place of a method's body.
pub(crate) fn no_body(p: &Parser<'_>) -> SyntaxError {
    construct(p, "abstract methods").with_help(WRITE_A_BODY)
}

/// Steps over the `this` or `Outer.this` in place of a parameter's name, if it is here.
pub(crate) fn receiver(p: &mut Parser<'_>) -> bool {
    let this = past_element_type(p, 0).filter(|&end| p.nth(end) == Dot).map_or(0, |dot| dot + 1);
    let is_receiver = p.nth(this) == ThisKw;
    if is_receiver {
        p.report(construct(p, "receiver parameters"));
        skip(p, this + 1);
    }
    is_receiver
}

/// Steps over the `...` after a parameter's type, if it is here.
pub(crate) fn ellipsis(p: &mut Parser<'_>) -> bool {
    let start = past_annotations(p, 0);
    let is_ellipsis = (start..start + 3).all(|n| p.nth(n) == Dot);
    if is_ellipsis {
        p.report(construct(p, "varargs"));
        skip(p, start + 3);
    }
    is_ellipsis
}
