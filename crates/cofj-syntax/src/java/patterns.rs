//! Switches, and the patterns that they and `instanceof` match.

use super::declarations::modifiers;
use super::expressions::{conditional, expression};
use super::{braced, lookahead, nested, node, parenthesized_list, separated, statements, types};
use crate::SyntaxKind::*;
use crate::parser::Parser;

/// `'switch' '(' expression ')' '{' (label | statement)* '}'`, as a statement or an expression.
pub(super) fn switch(p: &mut Parser<'_>) {
    p.bump();
    statements::condition(p);
    braced(p, "`case` or a statement", |p| match p.current() {
        CaseKw | DefaultKw => label(p),
        _ => statements::in_block(p),
    });
}

/// `('default' | 'case' choice (',' choice)* ('when' expression)?) (':' | '->' body)`
fn label(p: &mut Parser<'_>) {
    // Before the label's arrow, `x ->` is no lambda.
    let choice = |p: &mut Parser<'_>| match () {
        () if p.eat(DefaultKw) => {}
        () if at_pattern(p) => pattern(p),
        () => conditional(p, false),
    };
    p.recovered();
    let marker = p.start();
    if !p.eat(DefaultKw) {
        p.bump();
        separated(p, Comma, choice);
        if p.at_word(0, "when") {
            p.bump();
            conditional(p, false);
        }
    }
    if !p.eat(Arrow) {
        p.expect(Colon, "`:` or `->`");
        return p.finish(marker, SwitchLabel);
    }
    if matches!(p.current(), LBrace | ThrowKw) {
        statements::statement(p);
    } else {
        expression(p);
        p.expect(Semicolon, "`;`");
    }
    p.finish(marker, SwitchRule);
}

pub(super) fn at_pattern(p: &Parser<'_>) -> bool {
    p.at(Modifier) || lookahead::ty(p, 0).is_some_and(|end| matches!(p.nth(end), Ident | LParen))
}

/// `pattern ::= modifiers type (name | '(' patterns ')') | '_'`
pub(super) fn pattern(p: &mut Parser<'_>) {
    node(p, Pattern, |p| {
        if p.at_word(0, "_") {
            return p.bump();
        }
        modifiers(p);
        types::ty(p);
        if p.at(LParen) {
            nested(p, |p| parenthesized_list(p, PatternList, pattern));
        } else {
            p.expect(Ident, "a name");
        }
    });
}
