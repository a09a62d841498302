//! Fields, constructors and methods.

use super::{expressions, lacks, recovery};
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};

/// `member ::= field | constructor | method`
pub(super) fn member(p: &mut Parser<'_>) {
    p.recovered();
    let marker = p.start();
    lacks::modifiers(p);
    lacks::type_parameters(p);
    match p.current() {
        _ if lacks::at_declaration(p) => lacks::declaration(p),
        Ident if p.nth(1) == LParen => constructor(p, marker),
        Ident | IntKw | Primitive => field_or_method(p, marker),
        _ => {
            p.fail(p.expected("a field, a constructor or a method"));
            recovery::rest_of_member(p);
        }
    }
}

/// `field ::= C f ';'` and `method ::= C m params '{' 'return' expr ';' '}'`
fn field_or_method(p: &mut Parser<'_>, marker: Marker) {
    type_ref(p, "a class name");
    // In `A B m()`, `A` is a half-typed member. In `A f` and a line break and `C(..)`, `f` is a
    // field that lacks its semicolon.
    let is_half_typed = recovery::at_member(p) && (p.at_line_start() || p.nth(2) == Semicolon);
    if is_half_typed || !p.eat(Ident) {
        p.missing("the name of a field or method");
        if !recovery::at_member(p) {
            recovery::rest_of_member(p);
        }
        p.finish(marker, Error);
    } else if p.at(LParen) {
        param_list(p);
        lacks::name_list_clause(p);
        method_body(p);
        p.finish(marker, Method);
    } else {
        if p.at(Comma) {
            p.report(
                lacks::construct(p, "lists of fields").with_help("declare each field on its own"),
            );
            while p.nth(1) == Ident && p.eat(Comma) {
                p.bump();
            }
        }
        if !p.eat(Semicolon) {
            match lacks::after_field_name(p) {
                Some(error) => p.fail(error),
                None => p.missing("`;` or `(`"),
            }
            if !recovery::at_member(p) && !recovery::at_field(p) && !p.at_line_start() {
                recovery::rest_of_member(p);
            }
        }
        p.finish(marker, Field);
    }
}

fn method_body(p: &mut Parser<'_>) {
    let marker = p.start();
    if p.at(Semicolon) {
        p.fail(
            lacks::construct(p, "abstract methods").with_help("write a body: `{ return ...; }`"),
        );
        p.bump();
    } else if open_body(p) || p.at(ReturnKw) {
        if p.eat(ReturnKw) {
            expressions::root(p);
            p.expect(Semicolon, "`;`");
        } else {
            p.fail(lacks::statement(p).unwrap_or_else(|| p.expected("`return`")));
        }
        close_body(p, "`}` after the `return` statement");
    }
    p.finish(marker, Body);
}

/// `constructor ::= C params '{' ('super' args ';')? assignment* '}'`
fn constructor(p: &mut Parser<'_>, marker: Marker) {
    let (name, name_range) = (p.text(), p.range());
    p.bump();
    param_list(p);
    lacks::name_list_clause(p);
    if p.at(LBrace) && p.nth(1) == ReturnKw && name != p.class_name {
        p.fail(SyntaxError::new(name_range, "expected a return type before the method's name"));
        method_body(p);
        return p.finish(marker, Method);
    }
    if open_body(p) {
        if p.at(SuperKw) {
            super_call(p);
        }
        while p.at(ThisKw) && p.nth(1) == Dot {
            assignment(p);
        }
        if let Some(error) = misplaced_in_constructor(p) {
            p.fail(error);
        }
        close_body(p, "`this.f = f;` or `}`");
    }
    p.finish(marker, Constructor);
}

fn misplaced_in_constructor(p: &Parser<'_>) -> Option<SyntaxError> {
    let error = |message| Some(SyntaxError::new(p.range(), message));
    match (p.current(), p.nth(1)) {
        (SuperKw, _) => error("`super(...)` must be the constructor's first statement"),
        (Ident, Eq) => Some(lacks::implicit_this(p, "")),
        (ThisKw, LParen) => Some(lacks::construct(p, "calls between constructors")),
        _ => None,
    }
}

fn super_call(p: &mut Parser<'_>) {
    let marker = p.start();
    p.bump();
    expressions::root_arguments(p);
    p.expect(Semicolon, "`;`");
    p.finish(marker, SuperCall);
}

/// `assignment ::= 'this' '.' f '=' expr ';'`
fn assignment(p: &mut Parser<'_>) {
    let marker = p.start();
    p.bump();
    p.bump();
    if !recovery::at_member(p) && p.eat(Ident) {
        if p.expect(Eq, "`=`") {
            expressions::root(p);
            p.expect(Semicolon, "`;`");
        }
    } else {
        p.missing("the name of a field");
    }
    p.finish(marker, Assignment);
}

fn open_body(p: &mut Parser<'_>) -> bool {
    if !p.expect(LBrace, "`{`") {
        recovery::skip_while(p, |p| {
            !matches!(p.current(), LBrace | RBrace | ReturnKw) && !recovery::at_member(p)
        });
        if !p.eat(LBrace) {
            // The `}` of a body that has lost its `{` is not one too many.
            p.spare_braces -= isize::from(p.at(ReturnKw));
            return false;
        }
    }
    p.is_in_closed_body = p.spare_braces >= 0;
    true
}

fn close_body(p: &mut Parser<'_>, expected: &str) {
    if !p.expect(RBrace, expected) {
        recovery::rest_of_body(p);
    }
    p.is_in_closed_body = false;
}

/// `params ::= '(' (C x (',' C x)* ','?)? ')'`
fn param_list(p: &mut Parser<'_>) {
    let marker = p.start();
    p.bump();
    while matches!(p.current(), Ident | IntKw | Primitive | Modifier | At)
        && !recovery::at_member(p)
    {
        let param = p.start();
        lacks::modifiers(p);
        type_ref(p, "the class of the parameter");
        let is_whole = !recovery::at_member(p) && p.eat(Ident);
        p.finish(param, Param);
        if !is_whole {
            p.missing("the name of the parameter");
        }
        if !p.eat(Comma) {
            break;
        }
    }
    if !p.expect(RParen, "`,` or `)`") {
        recovery::skip_while(p, |p| {
            !matches!(p.current(), RParen | LBrace | RBrace) && !recovery::at_member(p)
        });
        p.eat(RParen);
    }
    p.finish(marker, ParamList);
}

/// `C`, or any Java type, which is refused by name.
pub(super) fn type_ref(p: &mut Parser<'_>, what: &str) {
    if !matches!(p.current(), Ident | IntKw | Primitive) {
        return p.missing(what);
    }
    let marker = p.start();
    if p.at(Primitive) {
        lacks::primitive(p);
    } else {
        p.bump();
    }
    lacks::type_suffix(p);
    p.finish(marker, TypeRef);
}
