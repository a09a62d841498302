//! Blocks and statements.

use super::declarations::{self, at_modifier, class_kind, modifiers, variables};
use super::expressions::expression;
use super::{lookahead, nested, node, patterns, separated, types, up_to_brace};
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

/// A block whose `}` is missing ends at the next method.
pub(super) fn block(p: &mut Parser<'_>) {
    node(p, Block, |p| {
        if p.expect(LBrace, "`{`") {
            up_to_brace(p, "a statement", lookahead::at_method, in_block);
        }
    });
}

/// A statement of a block or a switch. One that starts its line is a new chance for a fault.
pub(super) fn in_block(p: &mut Parser<'_>) {
    let is_leftover =
        matches!(p.current(), RParen | RBracket | Comma | Dot | ElseKw | CatchKw | FinallyKw);
    if p.is_recovering() && p.at_line_start() && !is_leftover {
        p.recovered();
    }
    statement(p);
}

pub(super) fn statement(p: &mut Parser<'_>) {
    if p.at(LBrace) {
        return nested(p, block);
    }
    nested(p, |p| {
        let marker = p.start();
        let is_synchronized = p.nth(1) == LParen && p.at_word(0, "synchronized");
        let kind = if is_synchronized || !at_declaration(p) {
            other(p)
        } else {
            modifiers(p);
            if let Some(kind) = class_kind(p) {
                return declarations::class(p, marker, kind);
            }
            types::ty(p);
            variables(p);
            end(p, LocalVariables)
        };
        p.finish(marker, kind);
    });
}

fn at_declaration(p: &Parser<'_>) -> bool {
    at_modifier(p) || class_kind(p).is_some() || lookahead::at_variable(p) && !at_yield(p)
}

/// `yield` is a name where it is assigned, selected from or used as a label.
fn at_yield(p: &Parser<'_>) -> bool {
    let is_name = matches!(p.nth(1), Eq | CompoundEq | Dot | LBracket | Colon | Semicolon)
        || (p.nth(1), p.nth(2)) == (Increment, Semicolon);
    p.at_word(0, "yield") && !is_name
}

fn end(p: &mut Parser<'_>, kind: SyntaxKind) -> SyntaxKind {
    p.expect(Semicolon, "`;`");
    kind
}

/// Any statement that declares nothing and is no block. Returns its kind.
fn other(p: &mut Parser<'_>) -> SyntaxKind {
    let first = p.current();
    let is_label = (first, p.nth(1)) == (Ident, Colon);
    let has_keyword = matches!(
        first,
        IfKw | WhileKw
            | DoKw
            | ForKw
            | TryKw
            | ReturnKw
            | ThrowKw
            | BreakKw
            | ContinueKw
            | AssertKw
            | Modifier
    );
    if has_keyword || is_label || at_yield(p) {
        p.bump();
    } else if first == SwitchKw {
        patterns::switch(p);
        return SwitchStatement;
    } else if p.eat(Semicolon) {
        return EmptyStatement;
    } else {
        expression(p);
        return end(p, ExprStatement);
    }
    match first {
        IfKw => {
            condition(p);
            statement(p);
            if p.eat(ElseKw) {
                statement(p);
            }
            IfStatement
        }
        WhileKw => {
            condition(p);
            statement(p);
            WhileStatement
        }
        DoKw => {
            statement(p);
            p.expect(WhileKw, "`while`");
            condition(p);
            end(p, DoStatement)
        }
        ForKw => for_statement(p),
        TryKw => try_statement(p),
        Modifier => {
            condition(p);
            block(p);
            SynchronizedStatement
        }
        BreakKw | ContinueKw => {
            p.eat(Ident);
            end(p, if first == BreakKw { BreakStatement } else { ContinueStatement })
        }
        AssertKw => {
            expression(p);
            if p.eat(Colon) {
                expression(p);
            }
            end(p, AssertStatement)
        }
        ReturnKw if p.eat(Semicolon) => ReturnStatement,
        Ident if is_label => {
            p.bump();
            statement(p);
            LabeledStatement
        }
        _ => {
            expression(p);
            end(
                p,
                match first {
                    ReturnKw => ReturnStatement,
                    ThrowKw => ThrowStatement,
                    _ => YieldStatement,
                },
            )
        }
    }
}

/// `'(' expression ')'`
pub(super) fn condition(p: &mut Parser<'_>) {
    p.expect(LParen, "`(`");
    expression(p);
    p.expect(RParen, "`)`");
}

/// Variables without a semicolon, or else expressions.
fn variables_or_expressions(p: &mut Parser<'_>) {
    if !lookahead::at_variable(p) {
        return separated(p, Comma, expression);
    }
    node(p, LocalVariables, |p| {
        modifiers(p);
        types::ty(p);
        variables(p);
    });
}

/// `'(' (variable ':' expression | start? ';' expression? ';' expressions?) ')' statement`
fn for_statement(p: &mut Parser<'_>) -> SyntaxKind {
    p.expect(LParen, "`(`");
    if !p.at(Semicolon) {
        variables_or_expressions(p);
    }
    let kind = if p.eat(Colon) { ForEachStatement } else { ForStatement };
    if kind == ForEachStatement {
        expression(p);
    } else {
        for next in [Semicolon, RParen] {
            if p.expect(Semicolon, "`;`") && !p.at(next) {
                separated(p, Comma, expression);
            }
        }
    }
    p.expect(RParen, "`)`");
    statement(p);
    kind
}

/// `('(' resource (';' resource)* ';'? ')')? block catch* ('finally' block)?`
fn try_statement(p: &mut Parser<'_>) -> SyntaxKind {
    let has_resources = p.eat(LParen);
    if has_resources {
        variables_or_expressions(p);
        while p.eat(Semicolon) && !p.at(RParen) {
            variables_or_expressions(p);
        }
        p.expect(RParen, "`;` or `)`");
    }
    block(p);
    if !has_resources && !matches!(p.current(), CatchKw | FinallyKw) {
        p.missing("`catch` or `finally`");
    }
    while p.at(CatchKw) {
        node(p, Catch, |p| {
            p.bump();
            p.expect(LParen, "`(`");
            modifiers(p);
            separated(p, Pipe, types::ty);
            p.expect(Ident, "a name");
            p.expect(RParen, "`)`");
            block(p);
        });
    }
    if p.eat(FinallyKw) {
        block(p);
    }
    TryStatement
}
