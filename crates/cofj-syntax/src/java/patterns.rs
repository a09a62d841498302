//! Switches, and the patterns that they and `instanceof` match.

use super::declarations::modifiers;
use super::expressions::{assignment, expression};
use super::parser::Parser;
use super::{braced, lookahead, nested, node, parenthesized_list, separated, statements, types};
use crate::SyntaxError;
use crate::SyntaxKind::{self, *};

/// `'switch' '(' expression ')' '{' (label | statement)* '}'`, as a statement or an expression.
pub(super) fn switch(p: &mut Parser<'_, '_>, has_value: bool) {
    const EXPECTED: &str = "`case`, `default` or `}`";
    p.has_yield |= has_value;
    p.bump();
    statements::condition(p);
    let mut takes_statements = false;
    braced(p, EXPECTED, |p| match p.current() {
        CaseKw | DefaultKw => {
            p.recovered();
            takes_statements = label(p, has_value) == SwitchLabel;
        }
        _ => {
            if !std::mem::replace(&mut takes_statements, true) {
                p.unexpected(EXPECTED);
                return statements::statement(p);
            }
            statements::in_block(p);
        }
    });
}

/// `('default' | 'case' choice (',' choice)*) ('when' expression)? (':' | '->' body)`
pub(super) fn label(p: &mut Parser<'_, '_>, has_value: bool) -> SyntaxKind {
    // Before the label's arrow, `x ->` is no lambda.
    let choice = |p: &mut Parser<'_, '_>| match () {
        () if p.eat(DefaultKw) => {}
        () if at_pattern(p) => pattern(p),
        () => assignment(p, false),
    };
    let marker = p.start();
    if !p.eat(DefaultKw) {
        p.bump();
        separated(p, Comma, choice);
    }
    if p.at_word(0, "when") {
        p.bump();
        assignment(p, false);
    }
    let kind = if p.eat(Arrow) { SwitchRule } else { SwitchLabel };
    if kind == SwitchLabel {
        p.expect(Colon, "`:` or `->`");
    } else if matches!(p.current(), LBrace | ThrowKw) {
        statements::statement(p);
    } else if statements::is_statement_keyword(p.current()) && !(has_value && p.at(SwitchKw))
        || lookahead::at_variable(p) && !p.at(At)
        || !has_value && p.at(Semicolon)
    {
        let error =
            SyntaxError::new(p.range(), "only an expression, a block or `throw` can follow `->`");
        p.fail(error.with_help("put the statement in braces"));
        node(p, Error, statements::statement);
    } else {
        expression(p);
        p.expect(Semicolon, "`;`");
    }
    p.finish(marker, kind);
    kind
}

pub(super) fn at_pattern(p: &Parser<'_, '_>) -> bool {
    p.nth(lookahead::annotations(p, 0)) == Modifier
        || lookahead::ty(p, 0).is_some_and(|end| matches!(p.nth(end), Ident | LParen))
}

/// `pattern ::= modifiers type (name | '(' patterns ')') | '_'`
pub(super) fn pattern(p: &mut Parser<'_, '_>) {
    node(p, Pattern, |p| {
        if p.at_word(0, "_") && matches!(p.nth(1), Comma | RParen) {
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
