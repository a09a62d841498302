//! The grammar of Java SE 25, in the same tree as FJ. This file has the top level of a file.
//!
//! It accepts a little more than Java does. What the specification forbids beside its grammar, such
//! as a repeated modifier or `a + b;` as a statement, is left to a checker.

pub mod ast;
mod declarations;
mod expressions;
mod flat;
mod lookahead;
mod modules;
mod patterns;
mod primaries;
mod split;
mod statements;
#[cfg(test)]
mod tests;
mod types;

pub use self::flat::{Element, Tree};
pub use self::split::{Piece, Split, split};
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;
use crate::{MAX_EXPRESSION_DEPTH, SyntaxError, SyntaxErrorKind, with_stack_for};

/// The tokens of a text, trivia included.
pub fn tokenize(text: &str) -> Vec<(SyntaxKind, crate::TextRange)> {
    crate::lexer::java::tokenize(text).0
}

/// Parses a file.
pub fn parse(text: &str) -> Tree<'_> {
    let mut parser = Parser::java(text);
    file(&mut parser);
    parser.into_tree()
}

/// `file ::= package? import* (module | member*)`. Since Java 25, any member can be at the top.
pub(crate) fn file(p: &mut Parser<'_>) {
    let start = p.checkpoint();
    while !p.at(Eof) {
        p.recovered();
        let (before, after_annotations) = (p.position(), lookahead::annotations(p, 0));
        match p.nth(after_annotations) {
            PackageKw => package(p),
            ImportKw if after_annotations == 0 => import(p),
            _ if modules::starts_at(p, after_annotations) => modules::module(p),
            NewKw | ThisKw | LParen | Integer if after_annotations == 0 => main_expression(p),
            _ => declarations::member(p),
        }
        if p.position() == before {
            skip_unexpected(p, "a declaration");
        }
    }
    if let Some(at) = p.too_deep {
        p.rewind(start);
        p.recovered();
        let error = SyntaxError::new(
            at,
            format!("this is nested more than {MAX_EXPRESSION_DEPTH} levels deep"),
        );
        p.fail(SyntaxError { kind: SyntaxErrorKind::Depth, ..error });
    }
}

fn package(p: &mut Parser<'_>) {
    node(p, Package, |p| {
        declarations::annotations(p);
        p.bump();
        qualified_name(p);
        p.expect(Semicolon, "`;`");
    });
}

/// `import ::= 'import' ('static' | 'module')? name ('.' '*')? ';'`
fn import(p: &mut Parser<'_>) {
    node(p, Import, |p| {
        p.bump();
        if p.at_word(0, "static") || p.at_word(0, "module") && p.nth(1) == Ident {
            p.bump();
        }
        qualified_name(p);
        if p.eat(Dot) {
            p.expect(Star, "a name or `*`");
        }
        p.expect(Semicolon, "`;`");
    });
}

/// FJ is often saved as `.java`, and a main expression gives it away.
fn main_expression(p: &mut Parser<'_>) {
    let error = SyntaxError::new(p.range(), "Java has no expression outside a class");
    p.fail(error.with_help("if this file holds FJ, pass `--lang fj`"));
    node(p, Error, |p| {
        expressions::expression(p);
        p.eat(Semicolon);
    });
}

fn qualified_name(p: &mut Parser<'_>) {
    node(p, QualifiedName, |p| {
        p.expect(Ident, "a name");
        while p.nth(1) == Ident && p.eat(Dot) {
            p.bump();
        }
    });
}

#[inline]
fn node(p: &mut Parser<'_>, kind: SyntaxKind, rule: impl FnOnce(&mut Parser<'_>)) {
    let marker = p.start();
    rule(p);
    p.finish(marker, kind);
}

/// `item (separator item)*`
#[inline]
fn separated(p: &mut Parser<'_>, separator: SyntaxKind, mut item: impl FnMut(&mut Parser<'_>)) {
    item(p);
    while p.eat(separator) {
        item(p);
    }
}

/// `'(' (item (',' item)*)? ')'`
#[inline]
fn parenthesized_list(p: &mut Parser<'_>, kind: SyntaxKind, item: impl FnMut(&mut Parser<'_>)) {
    node(p, kind, |p| {
        if p.expect(LParen, "`(`") && !p.eat(RParen) {
            separated(p, Comma, item);
            p.expect(RParen, "`,` or `)`");
        }
    });
}

/// `'{' item* '}'`, where `item` consumes a token or fails.
#[inline]
fn braced(p: &mut Parser<'_>, what: &str, item: impl FnMut(&mut Parser<'_>)) {
    if p.expect(LBrace, "`{`") {
        up_to_brace(p, what, |_| false, item);
    }
}

/// `item* '}'`. It ends early, without the brace, where `is_past_the_end` holds.
fn up_to_brace(
    p: &mut Parser<'_>,
    what: &str,
    is_past_the_end: fn(&Parser<'_>) -> bool,
    mut item: impl FnMut(&mut Parser<'_>),
) {
    while !matches!(p.current(), RBrace | Eof) && !is_past_the_end(p) {
        let before = p.position();
        item(p);
        if p.position() == before {
            skip_unexpected(p, what);
        }
    }
    p.expect(RBrace, "`}`");
}

fn skip_unexpected(p: &mut Parser<'_>, expected: &str) {
    p.fail(p.expected(expected));
    node(p, Error, |p| p.bump());
}

/// Runs a rule through which the grammar recurses. Past the limit, the whole file is given up.
#[inline]
fn nested(p: &mut Parser<'_>, rule: impl FnOnce(&mut Parser<'_>)) {
    if p.depth == MAX_EXPRESSION_DEPTH {
        p.too_deep.get_or_insert(p.range());
        return p.abandon();
    }
    p.depth += 1;
    with_stack_for(p.depth, || rule(p));
    p.depth -= 1;
}
