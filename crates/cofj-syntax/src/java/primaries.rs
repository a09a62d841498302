//! Operands, and what may follow them: selections, calls, indices and method references.

use super::declarations::{annotations, class_body, initializer};
use super::expressions::expression;
use super::{lookahead, node, parenthesized_list, patterns, statements, types};
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

pub(super) fn postfix(p: &mut Parser<'_>) {
    let marker = p.start();
    let mut kind = primary(p);
    loop {
        p.finish(marker, kind);
        kind = match p.current() {
            Dot => selection(p),
            LBracket => {
                index(p);
                IndexExpr
            }
            ColonColon => {
                p.bump();
                types::arguments(p);
                if !p.eat(NewKw) {
                    p.expect(Ident, "the name of a method");
                }
                MethodRefExpr
            }
            Increment => {
                p.bump();
                PostfixExpr
            }
            _ => return,
        };
    }
}

fn index(p: &mut Parser<'_>) {
    p.bump();
    expression(p);
    p.expect(RBracket, "`]`");
}

/// The kind `plain`, or a call if arguments follow.
fn maybe_call(p: &mut Parser<'_>, plain: SyntaxKind) -> SyntaxKind {
    if !p.at(LParen) {
        return plain;
    }
    parenthesized_list(p, ArgList, expression);
    CallExpr
}

/// `'.' ('class' | 'this' | creation | arguments? ('super' | name) args?)`
fn selection(p: &mut Parser<'_>) -> SyntaxKind {
    p.bump();
    types::arguments(p);
    let kind = match p.current() {
        NewKw => return creation(p),
        ClassKw => ClassLiteralExpr,
        ThisKw => ThisExpr,
        SuperKw => SuperExpr,
        Ident if !(p.nth(1) == Ident && lookahead::at_method(p) && p.at_line_start()) => FieldExpr,
        _ => {
            p.missing("the name of a field or method");
            return FieldExpr;
        }
    };
    p.bump();
    maybe_call(p, kind)
}

/// Whether a type is here that cannot be read as a chain of fields: `int.class`, `A[]::new`.
fn at_type_operand(p: &Parser<'_>) -> bool {
    lookahead::ty(p, 0).is_some_and(|end| {
        p.nth(end - 1) != Ident
            && (p.nth(end) == ColonColon || (p.nth(end), p.nth(end + 1)) == (Dot, ClassKw))
    })
}

fn primary(p: &mut Parser<'_>) -> SyntaxKind {
    // A constructor may call another with type arguments.
    if p.at(Lt) && (1..64).any(|n| p.nth(n) == Gt && matches!(p.nth(n + 1), ThisKw | SuperKw)) {
        types::arguments(p);
    }
    let kind = match p.current() {
        Ident | IntKw | Primitive if at_type_operand(p) => {
            types::ty(p);
            return TypeExpr;
        }
        Ident if !(p.nth(1) == Ident && lookahead::at_method(p) && p.at_line_start()) => VarExpr,
        ThisKw => ThisExpr,
        SuperKw => SuperExpr,
        Integer | OtherLiteral => {
            p.bump();
            return LiteralExpr;
        }
        NewKw => return creation(p),
        LParen => {
            statements::condition(p);
            return ParenExpr;
        }
        SwitchKw => {
            patterns::switch(p);
            return SwitchExpr;
        }
        _ => {
            p.missing("an expression");
            return BrokenExpr;
        }
    };
    p.bump();
    maybe_call(p, kind)
}

/// `'new' arguments? element (args class-body? | ('[' expression? ']')+ initializer?)`
fn creation(p: &mut Parser<'_>) -> SyntaxKind {
    p.bump();
    types::arguments(p);
    node(p, TypeRef, types::element);
    let at_bracket = |p: &Parser<'_>| p.nth(lookahead::annotations(p, 0)) == LBracket;
    if !at_bracket(p) {
        parenthesized_list(p, ArgList, expression);
        if p.at(LBrace) {
            class_body(p);
        }
        return NewExpr;
    }
    let mut has_length = false;
    while at_bracket(p) && lookahead::dimension(p, 0).is_none() {
        annotations(p);
        index(p);
        has_length = true;
    }
    types::dimensions(p);
    match (has_length, p.current()) {
        (true, _) => {}
        (false, LBrace) => initializer(p),
        (false, _) => p.missing("`{` and the array's elements"),
    }
    NewArrayExpr
}
