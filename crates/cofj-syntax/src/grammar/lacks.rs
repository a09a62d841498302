//! Java that FJ lacks. Each construct is named in its error and stepped over as a whole.

use super::recovery;
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::parser::Parser;

/// The error for the construct of this name that starts at the current token.
pub(super) fn construct(p: &Parser<'_>, name: &str) -> SyntaxError {
    SyntaxError::new(p.range(), format!("FJ has no {name}"))
}

/// The error for a member that is used with no receiver.
pub(super) fn implicit_this(p: &Parser<'_>, suffix: &str) -> SyntaxError {
    construct(p, "implicit `this`").with_help(format!("write `this.{}{suffix}`", p.text()))
}

/// Steps over modifiers and annotations, with one error for all of them.
#[inline]
pub(super) fn modifiers(p: &mut Parser<'_>) {
    match p.current() {
        Modifier => p.report(construct(p, "modifiers").with_help(format!("remove `{}`", p.text()))),
        At => p.report(construct(p, "annotations")),
        _ => return,
    }
    while p.eat(Modifier) || annotation(p) {}
}

fn annotation(p: &mut Parser<'_>) -> bool {
    if !p.at(At) {
        return false;
    }
    let marker = p.start();
    p.bump();
    while p.eat(Ident) && p.eat(Dot) {}
    if p.eat(LParen) {
        recovery::rest_of_expression(p, &[RParen]);
        p.eat(RParen);
    }
    p.finish(marker, Error);
    true
}

fn declaration_name(p: &Parser<'_>) -> Option<&'static str> {
    match p.current() {
        ClassKw => Some("nested classes"),
        Ident
            if p.text() == "record"
                && p.nth(1) == Ident
                && p.nth(2) == LParen
                && p.class_name.is_empty() =>
        {
            Some("records")
        }
        Reserved => match p.text() {
            "package" => Some("packages"),
            "import" => Some("imports"),
            "interface" => Some("interfaces"),
            "enum" => Some("enums"),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn at_declaration(p: &Parser<'_>) -> bool {
    declaration_name(p).is_some()
}

pub(super) fn declaration(p: &mut Parser<'_>) {
    p.fail(construct(p, declaration_name(p).unwrap_or("such declaration")));
    recovery::rest_of_member(p);
}

/// Steps over `<A, B>` after a class's name or before a method.
#[inline]
pub(super) fn type_parameters(p: &mut Parser<'_>) {
    if p.at(Lt) {
        let marker = p.start();
        angle_brackets(p);
        p.finish(marker, TypeParams);
    }
}

fn angle_brackets(p: &mut Parser<'_>) {
    p.report(construct(p, "generics").with_help("use `Object` and casts"));
    let mut open = 0;
    loop {
        match p.current() {
            Lt => open += 1,
            Gt => open -= 1,
            Ident | IntKw | Comma | Dot | ExtendsKw | SuperKw | Operator | LBracket | RBracket => {}
            _ => return,
        }
        p.bump();
        if open == 0 {
            return;
        }
    }
}

pub(super) fn primitive(p: &mut Parser<'_>) {
    p.report(construct(p, &format!("type `{}`", p.text())));
    p.bump();
}

/// Steps over what follows the first name of a qualified, generic or array type.
#[inline]
pub(super) fn type_suffix(p: &mut Parser<'_>) {
    if p.at(Dot) && p.nth(1) == Ident && !p.at_line_start() {
        p.report(construct(p, "qualified names"));
        while p.nth(1) == Ident && p.eat(Dot) {
            p.bump();
        }
    }
    if p.at(Lt) {
        angle_brackets(p);
    }
    if p.at(LBracket) && p.nth(1) == RBracket {
        p.report(construct(p, "arrays"));
        while p.eat(LBracket) && p.eat(RBracket) {}
    }
}

/// Steps over an `implements` or `throws` clause.
#[inline]
pub(super) fn name_list_clause(p: &mut Parser<'_>) {
    if p.at(Reserved) && matches!(p.text(), "implements" | "throws") {
        p.report(construct(p, if p.text() == "throws" { "exceptions" } else { "interfaces" }));
        recovery::skip_while(p, |p| {
            matches!(p.current(), Reserved | Ident | Comma | Dot | Lt | Gt)
        });
    }
}

pub(super) fn after_field_name(p: &Parser<'_>) -> Option<SyntaxError> {
    match p.current() {
        Eq => {
            Some(construct(p, "field initializers").with_help("the constructor sets every field"))
        }
        LBracket => Some(construct(p, "arrays")),
        _ => None,
    }
}

/// The error for a statement other than `return` in a method.
pub(super) fn statement(p: &Parser<'_>) -> Option<SyntaxError> {
    let name = match (p.current(), p.nth(1), p.nth(2), p.nth(3)) {
        (Reserved, ..) if !matches!(p.text(), "null" | "true" | "false") => {
            format!("`{}` statements", p.text())
        }
        // `retrun x; }` declares nothing.
        (Ident, Ident, Semicolon, RBrace) => return None,
        (Ident | IntKw | Primitive, Ident, Eq | Semicolon, _) => "local variables".to_owned(),
        (Ident, Eq, ..) | (ThisKw, Dot, Ident, Eq) => "assignments outside constructors".to_owned(),
        _ => return None,
    };
    Some(construct(p, &name).with_help("a method's body is one `return` statement"))
}

/// The error for a token that is a whole operand in Java.
pub(super) fn operand(p: &Parser<'_>) -> Option<SyntaxError> {
    Some(match (p.current(), p.text()) {
        (Reserved, "null") => construct(p, "`null`"),
        (Reserved, "true" | "false") => construct(p, "boolean literals"),
        (SuperKw, _) => construct(p, "`super` in expressions"),
        (OtherLiteral, text) if text.starts_with('"') => construct(p, "string literals"),
        (OtherLiteral, text) if text.starts_with('\'') => construct(p, "character literals"),
        (OtherLiteral, _) => construct(p, "numbers other than decimal integers"),
        _ => return None,
    })
}

/// The error for a token that can start an expression in Java.
pub(super) fn before_operand(p: &Parser<'_>) -> Option<SyntaxError> {
    match p.current() {
        RParen if p.nth(1) == Arrow => Some(construct(p, "lambdas")),
        Reserved if p.text() == "switch" => Some(construct(p, "`switch` expressions")),
        Operator => Some(construct(p, &format!("operator `{}`", p.text()))),
        _ => None,
    }
}

/// The error for a token that can continue an expression in Java.
pub(super) fn after_expression(p: &Parser<'_>) -> Option<SyntaxError> {
    Some(match (p.current(), p.text()) {
        (Arrow, _) => construct(p, "lambdas"),
        (LBracket, _) => construct(p, "arrays"),
        (LBrace, _) => construct(p, "anonymous classes"),
        (Eq, _) => construct(p, "assignments outside constructors"),
        (Reserved, "instanceof") => construct(p, "`instanceof`"),
        (Operator, ":") if p.nth(1) == Operator && p.nth_text(1) == ":" => {
            construct(p, "method references")
        }
        (Operator, "?") => construct(p, "conditional expressions"),
        (Operator | Lt | Gt, operator) => construct(p, &format!("operator `{operator}`")),
        _ => return None,
    })
}
