//! Fields, constructors and methods.

use super::lacks::{declarations, statements, types};
use super::{expressions, lacks, recovery};
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};

/// `member ::= field | constructor | method`
pub(super) fn member(p: &mut Parser<'_>) {
    p.recovered();
    let marker = p.start();
    let is_abstract = declarations::member_modifiers(p);
    types::parameters(p);
    if let Some(name) = declarations::anywhere(p) {
        return declarations::declaration(p, name);
    }
    match p.current() {
        Ident if p.nth(1) == LParen => constructor(p, marker),
        Ident | IntKw | Primitive => field_or_method(p, marker, is_abstract),
        LBrace => declarations::declaration(p, "initializer blocks"),
        _ => {
            p.fail(lacks::expected(p, "a field, a constructor or a method"));
            recovery::rest_of_member(p);
        }
    }
}

/// `field ::= C f ';'` and `method ::= C m params '{' 'return' expr ';' '}'`
fn field_or_method(p: &mut Parser<'_>, marker: Marker, is_abstract: bool) {
    let is_void = p.at(Primitive) && p.text() == "void";
    type_ref(p, "a class name");
    // In `A B m()`, `A` is a half-typed member. In `A f` and a line break and `C(..)`, `f` is a
    // field that lacks its semicolon.
    let is_half_typed = recovery::at_member(p) && (p.at_line_start() || p.nth(2) == Semicolon);
    if is_half_typed || !p.eat(Ident) {
        lacks::missing(p, "the name of a field or method");
        if !recovery::at_member(p) {
            recovery::rest_of_member(p);
        }
        p.finish(marker, Error);
    } else if p.at(LParen) {
        param_list(p);
        types::dimensions(p);
        declarations::name_list_clause(p);
        // The error at `abstract` or `native` has said that the body is missing.
        if !(is_abstract && p.eat(Semicolon)) {
            method_body(p, is_void);
        }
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
        if !p.eat(Semicolon) && !declarations::after_field_name(p) {
            lacks::missing(p, "`;` or `(`");
            if !recovery::at_member(p) && !recovery::at_field(p) && !p.at_line_start() {
                recovery::rest_of_member(p);
            }
        }
        p.finish(marker, Field);
    }
}

fn method_body(p: &mut Parser<'_>, is_void: bool) {
    let marker = p.start();
    if p.at(Semicolon) {
        p.fail(declarations::no_body(p));
        p.bump();
    } else if open_body(p) || p.at(ReturnKw) {
        if p.at(ReturnKw) && p.nth(1) != Semicolon {
            p.bump();
            expressions::root(p);
            lacks::expect(p, Semicolon, "`;`");
        } else if is_void && matches!(p.current(), ReturnKw | RBrace) {
            // The error at `void` has said that no value is returned.
            p.eat(ReturnKw);
            p.eat(Semicolon);
        } else {
            p.fail(statements::in_method(p).unwrap_or_else(|| lacks::expected(p, "`return`")));
        }
        close_body(p, statements::after_return, "`}` after the `return` statement");
    }
    p.finish(marker, Body);
}

/// `constructor ::= C params '{' ('super' args ';')? assignment* '}'`
fn constructor(p: &mut Parser<'_>, marker: Marker) {
    let (name, name_range) = (p.text(), p.range());
    p.bump();
    param_list(p);
    declarations::name_list_clause(p);
    if p.at(LBrace) && p.nth(1) == ReturnKw && name != p.class_name {
        p.fail(SyntaxError::new(name_range, "expected a return type before the method's name"));
        method_body(p, false);
        return p.finish(marker, Method);
    }
    if open_body(p) {
        if p.at(SuperKw) && p.nth(1) != Dot {
            super_call(p);
        }
        while at_assignment(p) {
            assignment(p);
        }
        close_body(p, statements::in_constructor, "`this.f = f;` or `}`");
    }
    p.finish(marker, Constructor);
}

/// A half-typed assignment counts, and another statement that starts with `this.` does not.
fn at_assignment(p: &Parser<'_>) -> bool {
    p.at(ThisKw) && p.nth(1) == Dot && (p.nth(3) == Eq || statements::in_constructor(p).is_none())
}

fn super_call(p: &mut Parser<'_>) {
    let marker = p.start();
    p.bump();
    expressions::root_arguments(p);
    lacks::expect(p, Semicolon, "`;`");
    p.finish(marker, SuperCall);
}

/// `assignment ::= 'this' '.' f '=' expr ';'`
fn assignment(p: &mut Parser<'_>) {
    let marker = p.start();
    p.bump();
    p.bump();
    if !recovery::at_member(p) && p.eat(Ident) {
        if lacks::expect(p, Eq, "`=`") {
            expressions::assigned(p);
            lacks::expect(p, Semicolon, "`;`");
        }
    } else {
        lacks::missing(p, "the name of a field");
    }
    p.finish(marker, Assignment);
}

fn open_body(p: &mut Parser<'_>) -> bool {
    if !lacks::expect(p, LBrace, "`{`") {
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

fn close_body(p: &mut Parser<'_>, name: fn(&Parser<'_>) -> Option<SyntaxError>, expected: &str) {
    if !p.eat(RBrace) {
        lacks::fail(p, name(p), expected);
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
        param(p);
        if !p.eat(Comma) {
            break;
        }
    }
    if !lacks::expect(p, RParen, "`,` or `)`") {
        recovery::skip_while(p, |p| {
            !matches!(p.current(), RParen | LBrace | RBrace) && !recovery::at_member(p)
        });
        p.eat(RParen);
    }
    p.finish(marker, ParamList);
}

fn param(p: &mut Parser<'_>) {
    let marker = p.start();
    declarations::modifiers(p);
    type_ref(p, "the class of the parameter");
    let is_plain = p.at(Ident) && p.nth(1) != Dot;
    if !is_plain && declarations::receiver(p) {
        return p.finish(marker, Error);
    }
    let is_variadic = !is_plain && declarations::ellipsis(p);
    let is_whole = !recovery::at_member(p) && p.eat(Ident);
    types::dimensions(p);
    p.finish(marker, Param);
    if !is_whole {
        lacks::missing(p, "the name of the parameter");
    } else if is_variadic {
        // The list is not whole, since calls may pass any number of arguments.
        let rest = p.start();
        p.finish(rest, Error);
    }
}

/// The `C` of a cast, where Java also allows `C & D`.
pub(super) fn cast_type(p: &mut Parser<'_>) {
    type_ref(p, "a class name");
    types::intersection(p);
}

/// `C`, or any Java type, which is refused by name.
pub(super) fn type_ref(p: &mut Parser<'_>, what: &str) {
    if p.at(At) {
        declarations::modifiers(p);
    }
    if !matches!(p.current(), Ident | IntKw | Primitive) {
        return lacks::missing(p, what);
    }
    let marker = p.start();
    if p.at(Primitive) {
        types::primitive(p);
    } else {
        p.bump();
    }
    types::suffix(p);
    p.finish(marker, TypeRef);
}
