//! Classes of all kinds, their members, modifiers and annotations.

use super::expressions::{conditional, expression};
use super::{braced, nested, node, parenthesized_list, qualified_name, separated, skip_unexpected};
use super::{lookahead, statements, types, up_to_brace};
use crate::SyntaxKind::{self, *};
use crate::parser::{Marker, Parser};

/// `member ::= modifiers (class | block | constructor | method | field) | ';'`
pub(super) fn member(p: &mut Parser<'_>) {
    if p.eat(Semicolon) {
        return;
    }
    if !matches!(p.current(), Ident | IntKw | Primitive | Modifier | DefaultKw | At | Lt | LBrace)
        && class_kind(p).is_none()
    {
        return skip_unexpected(p, "a declaration");
    }
    // What is left of a broken statement looks much like a member.
    if p.at_line_start() || lookahead::at_method(p) {
        p.recovered();
    }
    let marker = p.start();
    modifiers(p);
    if let Some(kind) = class_kind(p) {
        return class(p, marker, kind);
    }
    types::parameters(p);
    let kind = match (p.current(), p.nth(1)) {
        (LBrace, _) => {
            statements::block(p);
            Initializer
        }
        (Ident, LParen | LBrace) => {
            callable(p);
            Constructor
        }
        _ => field_or_method(p),
    };
    p.finish(marker, kind);
}

fn field_or_method(p: &mut Parser<'_>) -> SyntaxKind {
    types::ty(p);
    if p.at(Ident) && p.nth(1) == LParen {
        callable(p);
        return Method;
    }
    if lookahead::at_method(p) && p.at_line_start() {
        p.missing("the name of a field or method");
        return Error;
    }
    variables(p);
    p.expect(Semicolon, "`;`");
    Field
}

/// `name parameters? dimensions ('throws' types)? (block | ('default' value)? ';')`. A record's
/// compact constructor has no parameters.
fn callable(p: &mut Parser<'_>) {
    p.bump();
    if p.at(LParen) {
        parenthesized_list(p, ParamList, parameter);
    }
    types::dimensions(p);
    type_list(p, Throws, p.at(ThrowsKw));
    if p.at(LBrace) {
        return statements::block(p);
    }
    if p.eat(DefaultKw) {
        annotation_value(p);
    }
    p.expect(Semicolon, "`{` or `;`");
}

/// `parameter ::= modifiers type '...'? (name dimensions | (name '.')? 'this')`
pub(super) fn parameter(p: &mut Parser<'_>) {
    if lookahead::at_method(p) {
        return p.missing("a parameter");
    }
    node(p, Param, |p| {
        modifiers(p);
        types::ty(p);
        annotations(p);
        p.eat(Ellipsis);
        if p.nth(1) == Dot && p.eat(Ident) {
            p.bump();
        }
        if !p.eat(ThisKw) && p.expect(Ident, "the name of the parameter") {
            types::dimensions(p);
        }
    });
}

/// `variables ::= name dimensions ('=' initializer)? (',' ...)*`
pub(super) fn variables(p: &mut Parser<'_>) {
    separated(p, Comma, |p| {
        node(p, Variable, |p| {
            p.expect(Ident, "a name");
            types::dimensions(p);
            if p.eat(Eq) {
                initializer(p);
            }
        });
    });
}

pub(super) fn initializer(p: &mut Parser<'_>) {
    if p.at(LBrace) { array_of(p, initializer) } else { expression(p) }
}

/// `'{' (element (',' element)*)? ','? '}'`
fn array_of(p: &mut Parser<'_>, element: fn(&mut Parser<'_>)) {
    node(p, ArrayInitializer, |p| {
        p.bump();
        separated(p, Comma, |p| {
            if !matches!(p.current(), RBrace | Comma) {
                nested(p, element);
            }
        });
        p.expect(RBrace, "`,` or `}`");
    });
}

/// The kind of class that is declared here, after its modifiers.
pub(super) fn class_kind(p: &Parser<'_>) -> Option<SyntaxKind> {
    match (p.current(), p.nth(1)) {
        (ClassKw, _) => Some(Class),
        (InterfaceKw, _) => Some(Interface),
        (EnumKw, _) => Some(Enum),
        (At, InterfaceKw) => Some(AnnotationInterface),
        (Ident, Ident) if matches!(p.nth(2), LParen | Lt) && p.at_word(0, "record") => Some(Record),
        _ => None,
    }
}

pub(super) fn class(p: &mut Parser<'_>, marker: Marker, kind: SyntaxKind) {
    p.eat(At);
    p.bump();
    p.expect(Ident, "a name");
    types::parameters(p);
    if kind == Record {
        parenthesized_list(p, ParamList, parameter);
    }
    type_list(p, Extends, p.at(ExtendsKw));
    type_list(p, Implements, p.at(ImplementsKw));
    type_list(p, Permits, p.at_word(0, "permits"));
    if kind == Enum {
        nested(p, enum_body)
    } else {
        class_body(p)
    }
    p.finish(marker, kind);
}

fn type_list(p: &mut Parser<'_>, kind: SyntaxKind, is_there: bool) {
    if is_there {
        node(p, kind, |p| {
            p.bump();
            separated(p, Comma, types::ty);
        });
    }
}

pub(super) fn class_body(p: &mut Parser<'_>) {
    nested(p, |p| braced(p, "a declaration", member));
}

/// `'{' (constant (',' constant)*)? ','? (';' member*)? '}'`
fn enum_body(p: &mut Parser<'_>) {
    let constant = |p: &mut Parser<'_>| {
        annotations(p);
        p.expect(Ident, "the name of a constant");
        if p.at(LParen) {
            parenthesized_list(p, ArgList, expression);
        }
        if p.at(LBrace) {
            class_body(p);
        }
    };
    if p.expect(LBrace, "`{`") {
        separated(p, Comma, |p| {
            if matches!(p.current(), Ident | At) {
                node(p, EnumConstant, constant);
            }
        });
        if !p.at(RBrace) {
            p.expect(Semicolon, "`,`, `;` or `}`");
        }
        up_to_brace(p, "a declaration", |_| false, member);
    }
}

/// How many tokens the modifier here has, if there is one that is no annotation.
fn modifier_length(p: &Parser<'_>) -> Option<usize> {
    match (p.current(), p.nth(1)) {
        (Modifier, _) => Some(1),
        (DefaultKw, next) if !matches!(next, Colon | Arrow) => Some(1),
        (Ident, Modifier | ClassKw | InterfaceKw | At) if p.at_word(0, "sealed") => Some(1),
        (Ident, Minus)
            if p.at_word(0, "non") && p.at_word(2, "sealed") && p.is_glued(0) && p.is_glued(1) =>
        {
            Some(3)
        }
        _ => None,
    }
}

pub(super) fn at_modifier(p: &Parser<'_>) -> bool {
    at_annotation(p) || modifier_length(p).is_some()
}

#[inline]
pub(super) fn modifiers(p: &mut Parser<'_>) {
    if at_modifier(p) {
        node(p, Modifiers, |p| {
            while at_modifier(p) {
                annotations(p);
                (0..modifier_length(p).unwrap_or(0)).for_each(|_| p.bump());
            }
        });
    }
}

fn at_annotation(p: &Parser<'_>) -> bool {
    p.at(At) && p.nth(1) != InterfaceKw
}

/// `annotation ::= '@' name ('(' ((name '=')? value (',' ...)*)? ')')?`
#[inline]
pub(super) fn annotations(p: &mut Parser<'_>) {
    let argument = |p: &mut Parser<'_>| {
        if p.nth(1) == Eq && p.eat(Ident) {
            p.bump();
        }
        nested(p, annotation_value);
    };
    while at_annotation(p) {
        node(p, Annotation, |p| {
            p.bump();
            qualified_name(p);
            if p.at(LParen) {
                parenthesized_list(p, ArgList, argument);
            }
        });
    }
}

fn annotation_value(p: &mut Parser<'_>) {
    match p.current() {
        At => annotations(p),
        LBrace => array_of(p, annotation_value),
        _ => conditional(p, true),
    }
}
