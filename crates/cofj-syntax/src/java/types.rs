//! Types, type arguments and type parameters.

use super::declarations::annotations;
use super::parser::Parser;
use super::{lookahead, nested, node, separated};
use crate::SyntaxKind::*;

/// `type ::= element dimensions`
pub(super) fn ty(p: &mut Parser<'_, '_>) {
    node(p, TypeRef, |p| {
        element(p);
        dimensions(p);
    });
}

/// `element ::= primitive | name arguments? ('.' name arguments?)*`, each part with annotations.
pub(super) fn element(p: &mut Parser<'_, '_>) {
    annotations(p);
    if p.eat(IntKw) || p.eat(Primitive) {
        return;
    }
    if !p.at(Ident) {
        return p.unexpected("a type");
    }
    while p.expect(Ident, "a type") {
        arguments(p);
        if !p.at(Dot) || p.nth(lookahead::annotations(p, 1)) != Ident {
            break;
        }
        p.bump();
        annotations(p);
    }
}

/// `dimensions ::= (annotation* '[' ']')*`
#[inline]
pub(super) fn dimensions(p: &mut Parser<'_, '_>) {
    while matches!(p.current(), LBracket | At) && lookahead::dimension(p, 0).is_some() {
        annotations(p);
        p.expect(LBracket, "`[`");
        p.expect(RBracket, "`]`");
    }
}

/// `arguments ::= '<' (argument (',' argument)*)? '>'`, if they are there.
#[inline]
pub(super) fn arguments(p: &mut Parser<'_, '_>) {
    if p.at(Lt) {
        node(p, TypeArgs, |p| {
            p.bump();
            if !p.eat(Gt) {
                separated(p, Comma, |p| nested(p, argument));
                if !p.eat(Gt) {
                    p.unexpected("`,` or `>`");
                }
            }
        });
    }
}

/// `argument ::= type | '?' (('extends' | 'super') type)?`
fn argument(p: &mut Parser<'_, '_>) {
    if p.nth(lookahead::annotations(p, 0)) != Question {
        return ty(p);
    }
    node(p, Wildcard, |p| {
        annotations(p);
        p.bump();
        if p.eat(ExtendsKw) || p.eat(SuperKw) {
            ty(p);
        }
    });
}

/// `parameters ::= '<' name ('extends' type ('&' type)*)? (',' ...)* '>'`, if they are there.
pub(super) fn parameters(p: &mut Parser<'_, '_>) {
    let parameter = |p: &mut Parser<'_, '_>| {
        annotations(p);
        p.expect(Ident, "the name of a type parameter");
        if p.eat(ExtendsKw) {
            separated(p, Amp, ty);
        }
    };
    if p.at(Lt) {
        node(p, TypeParams, |p| {
            p.bump();
            separated(p, Comma, |p| node(p, TypeParam, parameter));
            p.expect(Gt, "`,` or `>`");
        });
    }
}
