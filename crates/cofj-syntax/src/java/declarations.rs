//! Classes of all kinds, their members, modifiers and annotations.

use super::expressions::{conditional, expression};
use super::parser::{Marker, Parser};
use super::{braced, nested, node, parenthesized_list, qualified_name, separated, skip_unexpected};
use super::{braces, lookahead, statements, types};
use crate::SyntaxError;
use crate::SyntaxKind::{self, *};

/// `member ::= modifiers (class | block | constructor | method | field) | ';'`
pub(super) fn member(p: &mut Parser<'_, '_>) {
    if p.eat(Semicolon) {
        return;
    }
    if statements::is_statement_keyword(p.current()) {
        p.fail(SyntaxError::new(
            p.range(),
            "a statement can only stand inside a method or a block",
        ));
        return node(p, Error, statements::statement);
    }
    if !could_start_member(p) {
        return skip_unexpected(p, "a declaration");
    }
    // What is left of a broken statement looks much like a member.
    if p.is_recovering() && lookahead::at_method_with_block(p) {
        p.recovered();
    }
    braces::resume(p, |_| true);
    let marker = p.start();
    modifiers(p);
    if let Some(kind) = class_kind(p) {
        return class(p, marker, kind);
    }
    if p.depth == 0
        && let Some(name) = lookahead::name_of_class(p)
    {
        node(p, Error, |p| {
            p.unexpected("`class`, `interface`, `enum` or `record`");
            (0..name).for_each(|_| p.bump());
        });
        return after_keyword(p, marker, Class);
    }
    types::parameters(p);
    let kind = match (p.current(), p.nth(1)) {
        (LBrace, _) => {
            statements::block(p);
            Initializer
        }
        (Ident, LParen | LBrace | ThrowsKw) => {
            callable(p);
            Constructor
        }
        _ => field_or_method(p),
    };
    p.finish(marker, kind);
}

fn could_start_member(p: &Parser<'_, '_>) -> bool {
    matches!(p.current(), Ident | IntKw | Primitive | Modifier | DefaultKw | At | Lt | LBrace)
        || class_kind(p).is_some()
}

fn field_or_method(p: &mut Parser<'_, '_>) -> SyntaxKind {
    types::ty(p);
    if p.at(Ident) && p.nth(1) == LParen {
        callable(p);
        return Method;
    }
    if lookahead::at_method(p) && p.at_line_start() {
        p.missing("the name of a field or method");
        return Error;
    }
    let is_leftover = p.is_recovering();
    variables(p);
    if is_leftover {
        p.give_up();
    }
    p.expect(Semicolon, "`;`");
    Field
}

/// `name parameters? dimensions ('throws' types)? (block | ('default' value)? ';')`. A record's
/// compact constructor has no parameters.
fn callable(p: &mut Parser<'_, '_>) {
    p.bump();
    if p.at(LParen) {
        parenthesized_list(p, ParamList, parameter);
    }
    types::dimensions(p);
    type_list(p, Throws, p.at(ThrowsKw));
    if !matches!(p.current(), Semicolon | DefaultKw) {
        braces::skip_to_brace(p, "`{` or `;`");
    }
    if p.at(LBrace) || braces::at_unopened_body(p) {
        return statements::block(p);
    }
    if p.eat(DefaultKw) {
        annotation_value(p);
    }
    p.expect(Semicolon, "`{` or `;`");
}

/// `parameter ::= modifiers type '...'? (name dimensions | (name '.')* 'this')`
pub(super) fn parameter(p: &mut Parser<'_, '_>) {
    if lookahead::at_method(p) {
        return p.missing("a parameter");
    }
    node(p, Param, |p| {
        modifiers(p);
        types::ty(p);
        if p.nth(lookahead::annotations(p, 0)) == Ellipsis {
            annotations(p);
            p.bump();
        }
        let mut is_qualified = false;
        while p.nth(1) == Dot && p.eat(Ident) {
            p.bump();
            is_qualified = true;
        }
        if is_qualified || p.at(ThisKw) {
            p.expect(ThisKw, "`this`");
        } else if p.expect(Ident, "the name of the parameter") {
            types::dimensions(p);
        }
    });
}

/// `variables ::= name dimensions ('=' initializer)? (',' ...)*`
pub(super) fn variables(p: &mut Parser<'_, '_>) {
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

pub(super) fn initializer(p: &mut Parser<'_, '_>) {
    if p.at(LBrace) { array_of(p, initializer) } else { expression(p) }
}

/// `'{' (element (',' element)*)? ','? '}'`
fn array_of(p: &mut Parser<'_, '_>, element: fn(&mut Parser<'_, '_>)) {
    node(p, ArrayInitializer, |p| {
        p.bump();
        if !p.eat(Comma) {
            separated(p, Comma, |p| {
                if !p.at(RBrace) {
                    nested(p, element);
                }
            });
        }
        if !p.expect(RBrace, "`,` or `}`") {
            // Its `}` must not close the block around it.
            let length = (0..).find(|&n| matches!(p.nth(n), LBrace | RBrace | Semicolon | Eof));
            if let Some(length) = length.filter(|&n| p.nth(n) == RBrace) {
                node(p, Error, |p| (0..=length).for_each(|_| p.bump()));
            }
        }
    });
}

/// The kind of class that is declared here, after its modifiers.
#[inline]
pub(super) fn class_kind(p: &Parser<'_, '_>) -> Option<SyntaxKind> {
    match (p.current(), p.nth(1)) {
        (ClassKw, _) => Some(Class),
        (InterfaceKw, _) => Some(Interface),
        (EnumKw, _) => Some(Enum),
        (At, InterfaceKw) => Some(AnnotationInterface),
        (Ident, Ident)
            if matches!(p.nth(2), LParen | Lt | LBrace | ImplementsKw)
                && p.at_word(0, "record") =>
        {
            Some(Record)
        }
        _ => None,
    }
}

pub(super) fn class(p: &mut Parser<'_, '_>, marker: Marker, kind: SyntaxKind) {
    p.eat(At);
    p.bump();
    after_keyword(p, marker, kind);
}

fn after_keyword(p: &mut Parser<'_, '_>, marker: Marker, kind: SyntaxKind) {
    p.expect(Ident, "a name");
    types::parameters(p);
    if kind == Record {
        parenthesized_list(p, ParamList, parameter);
    }
    type_list(p, Extends, p.at(ExtendsKw));
    type_list(p, Implements, p.at(ImplementsKw));
    type_list(p, Permits, p.at_word(0, "permits"));
    braces::skip_to_brace(p, "`{`");
    if kind == Enum {
        nested(p, enum_body)
    } else {
        class_body(p)
    }
    p.finish(marker, kind);
}

fn type_list(p: &mut Parser<'_, '_>, kind: SyntaxKind, is_there: bool) {
    if is_there {
        node(p, kind, |p| {
            p.bump();
            separated(p, Comma, types::ty);
        });
    }
}

pub(super) fn class_body(p: &mut Parser<'_, '_>) {
    nested(p, |p| braced(p, "a declaration", member));
}

/// `'{' (constant (',' constant)*)? ','? (';' member*)? '}'`
fn enum_body(p: &mut Parser<'_, '_>) {
    let constant = |p: &mut Parser<'_, '_>| {
        annotations(p);
        p.expect(Ident, "the name of a constant");
        if p.at(LParen) {
            parenthesized_list(p, ArgList, expression);
        }
        if p.at(LBrace) {
            class_body(p);
        }
    };
    let Some(opener) = braces::open(p) else { return };
    let mut expects_constant = !p.eat(Comma);
    while !p.at(RBrace) && !p.eat(Semicolon) {
        let is_constant = at_constant(p);
        match (expects_constant, is_constant) {
            (true, true) => {}
            (true, false) => p.unexpected("a constant, or `;` before other members"),
            (false, _) => p.missing("`,`, `;` or `}`"),
        }
        if is_constant {
            node(p, EnumConstant, constant);
        } else if matches!(p.nth(1), Ident | Comma | Semicolon) && !could_start_member(p) {
            node(p, Error, |p| p.bump());
        } else {
            break;
        }
        expects_constant = p.eat(Comma);
    }
    braces::up_to_brace(
        p,
        opener,
        "a declaration",
        |_| false,
        |p| {
            let end = p.past_parentheses(1).unwrap_or(1);
            if p.at(Ident) && matches!(p.nth(end), Comma | RBrace) {
                p.fail(SyntaxError::new(
                    p.range(),
                    "an enum's constants must come before its first `;`",
                ));
                return node(p, Error, |p| (0..end).for_each(|_| p.bump()));
            }
            member(p);
        },
    );
}

/// Whether an enum constant starts here, and not another member.
fn at_constant(p: &Parser<'_, '_>) -> bool {
    let name = lookahead::annotations(p, 0);
    p.nth(name) == Ident
        && (p.nth(name + 1) != Ident
            || p.starts_line(name + 1)
            || matches!(p.nth(name + 2), Comma | RBrace))
}

/// How many tokens the modifier here has, if there is one that is no annotation.
#[inline]
fn modifier_length(p: &Parser<'_, '_>) -> Option<usize> {
    match (p.current(), p.nth(1)) {
        (Modifier, _) => Some(1),
        (DefaultKw, next) if !matches!(next, Colon | Arrow) => Some(1),
        (Ident, Modifier | ClassKw | InterfaceKw | EnumKw | At) if p.at_word(0, "sealed") => {
            Some(1)
        }
        (Ident, Ident)
            if p.at_word(0, "sealed")
                && (p.nth(2) == Minus || p.at_word(1, "sealed") && p.nth(2) == ClassKw) =>
        {
            Some(1)
        }
        (Ident, Minus)
            if p.at_word(0, "non") && p.at_word(2, "sealed") && p.is_glued(0) && p.is_glued(1) =>
        {
            Some(3)
        }
        _ => None,
    }
}

#[inline]
pub(super) fn at_modifier(p: &Parser<'_, '_>) -> bool {
    at_annotation(p) || modifier_length(p).is_some()
}

#[inline]
pub(super) fn modifiers(p: &mut Parser<'_, '_>) {
    if at_modifier(p) {
        node(p, Modifiers, |p| {
            while at_modifier(p) {
                annotations(p);
                (0..modifier_length(p).unwrap_or(0)).for_each(|_| p.bump());
            }
        });
    }
}

fn at_annotation(p: &Parser<'_, '_>) -> bool {
    p.at(At) && p.nth(1) != InterfaceKw
}

#[inline]
pub(super) fn annotations(p: &mut Parser<'_, '_>) {
    while at_annotation(p) {
        annotation(p);
    }
}

/// `annotation ::= '@' name ('(' ((name '=')? value (',' ...)*)? ')')?`
fn annotation(p: &mut Parser<'_, '_>) {
    let argument = |p: &mut Parser<'_, '_>| {
        if p.nth(1) == Eq && p.eat(Ident) {
            p.bump();
        }
        nested(p, annotation_value);
    };
    node(p, Annotation, |p| {
        p.bump();
        qualified_name(p);
        if p.at(LParen) {
            parenthesized_list(p, ArgList, argument);
        }
    });
}

fn annotation_value(p: &mut Parser<'_, '_>) {
    match p.current() {
        At => annotation(p),
        LBrace => array_of(p, annotation_value),
        _ => conditional(p, true),
    }
}
