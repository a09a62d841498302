//! The grammar of FJ, as a recursive descent. This file has the top level of a file.
//!
//! Each rule's doc comment gives its production. `docs/language.md` has them all in one place.

mod expressions;
mod lacks;
mod members;
mod recovery;

use self::lacks::{declarations, types};
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::parser::Parser;

/// `piece ::= class? (expr ';'?)?`
pub(crate) fn piece(p: &mut Parser<'_>) {
    let mut has_class = false;
    while !p.at(Eof) {
        p.recovered();
        match p.current() {
            ClassKw if !has_class => {
                has_class = true;
                class(p);
            }
            _ if declarations::at_modifier(p) => declarations::modifiers(p),
            _ if declarations::top_level(p) => {}
            RBrace => {
                p.fail(lacks::expected(p, "a class or a main expression"));
                recovery::skip_while(p, |p| matches!(p.current(), RBrace | Semicolon));
            }
            Ident | IntKw if p.nth(1) == Ident => junk(p, has_class, lacks::expected(p, "`class`")),
            _ if lacks::at_unicode_escape(p) => {
                junk(p, has_class, lacks::expected(p, "`class`"));
            }
            _ if expressions::at_start(p) => main(p, has_class),
            _ if p.is_last() && lacks::expressions::at_start(p) => main(p, has_class),
            _ => junk(p, has_class, lacks::expected(p, "a class or a main expression")),
        }
    }
}

fn junk(p: &mut Parser<'_>, has_class: bool, error: SyntaxError) {
    p.fail(error);
    recovery::skip_while(p, |p| has_class || !p.at(ClassKw));
}

/// `main ::= expr ';'?`
fn main(p: &mut Parser<'_>, has_class: bool) {
    let (marker, start) = (p.start(), p.range());
    expressions::root(p);
    p.eat(Semicolon);
    if !p.is_last() || p.at(ClassKw) {
        p.fail(SyntaxError::new(start, "the main expression must come after the last class"));
        p.finish(marker, Error);
    } else {
        p.finish(marker, Main);
    }
    if !p.at(Eof) {
        junk(p, has_class, lacks::expected(p, "the end of the file after the main expression"));
    }
}

/// `class ::= 'class' C ('extends' C)? '{' member* '}'`
fn class(p: &mut Parser<'_>) {
    let marker = p.start();
    p.bump();
    p.class_name = p.text();
    lacks::expect(p, Ident, "the name of the class");
    types::parameters(p);
    if p.at(ExtendsKw) {
        let extends = p.start();
        p.bump();
        members::type_ref(p, "the name of the superclass");
        p.finish(extends, Extends);
    }
    declarations::name_list_clause(p);
    if !lacks::expect(p, LBrace, "`{`") {
        recovery::skip_while(p, |p| {
            !matches!(p.current(), LBrace | RBrace) && !recovery::at_member(p)
        });
        p.eat(LBrace);
    }
    while !matches!(p.current(), RBrace | Eof) || skip_spare_brace(p) {
        members::member(p);
    }
    lacks::expect(p, RBrace, "`}` to close the class");
    p.finish(marker, Class);
}

/// Steps over a `}` that would close the class although a member and another `}` follow.
fn skip_spare_brace(p: &mut Parser<'_>) -> bool {
    let is_member_next =
        matches!((p.nth(1), p.nth(2), p.nth(3)), (Ident | IntKw, Ident, LParen | Semicolon));
    let is_spare = p.spare_braces > 0 && is_member_next;
    if is_spare {
        p.report(
            SyntaxError::new(p.range(), "this `}` closes the class before its last member")
                .with_help("remove it"),
        );
        p.spare_braces -= 1;
        p.bump();
    }
    is_spare
}
