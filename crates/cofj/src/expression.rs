//! The typed expressions of a file.

use std::ops::Range;

use crate::Db;

/// An expression of a method or a main expression. Parentheses are not expressions of their own.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expression {
    /// Which form it has.
    pub kind: ExpressionKind,
    /// Its bytes in the file.
    pub range: Range<usize>,
    /// Its static type. There is none if it is in error.
    pub class: Option<String>,
    /// The expressions directly inside it, from left to right, as indices into the same list.
    pub parts: Vec<usize>,
}

/// The form of an [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExpressionKind {
    /// `x`, `this` or `super`
    Variable,
    /// `1` or `null`
    Literal,
    /// `e.f`, or in Java `f`
    Field,
    /// `e.m(...)`, or in Java `m(...)`
    Call,
    /// `new C(...)`
    New,
    /// `(C) e`
    Cast,
    /// `e + e`
    Sum,
    /// `x -> e`
    Lambda,
    /// Any other form, or one with a syntax error.
    Other,
}

#[salsa::tracked(returns(deref))]
pub(crate) fn typed_expressions(
    db: &dyn Db,
    program: cofj_program::Program,
    file: cofj_base::File,
) -> Vec<Expression> {
    use cofj_base::ExpressionKind as Kind;
    let convert = |it: cofj_base::Expression| Expression {
        kind: match it.kind {
            Kind::Variable => ExpressionKind::Variable,
            Kind::Literal => ExpressionKind::Literal,
            Kind::Field => ExpressionKind::Field,
            Kind::Call => ExpressionKind::Call,
            Kind::New => ExpressionKind::New,
            Kind::Cast => ExpressionKind::Cast,
            Kind::Sum => ExpressionKind::Sum,
            Kind::Lambda => ExpressionKind::Lambda,
            Kind::Other => ExpressionKind::Other,
        },
        range: it.range.into(),
        class: it.ty,
        parts: it.parts,
    };
    program.expressions(db, file).into_iter().map(convert).collect()
}
