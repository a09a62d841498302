//! The typed expressions of a file.

use std::ops::Range;

use cofj_check::{Site, expression_types};
use cofj_hir::java::JavaExpr;
use cofj_hir::{Expr, pieces};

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
    /// One with a syntax error, one outside the core of Java, or a part of a Java constructor that
    /// has no value.
    Other,
}

#[salsa::tracked(returns(deref))]
pub(crate) fn typed_expressions(
    db: &dyn Db,
    program: cofj_check::Program,
    file: cofj_hir::File,
) -> Vec<Expression> {
    let mut all = Vec::new();
    for site in pieces(db, file).iter().flat_map(|&piece| Site::all(db, piece)) {
        let (Some(method), Some(source)) = (site.method(db), site.method_source(db)) else {
            continue;
        };
        let (types, first) = (expression_types(db, program, site), all.len());
        all.extend(method.def(db).body.exprs.iter().map(|(id, expr)| Expression {
            kind: match expr {
                Expr::Var(_) | Expr::Java(JavaExpr::Super) => ExpressionKind::Variable,
                Expr::Literal(_) | Expr::Java(JavaExpr::Null) => ExpressionKind::Literal,
                Expr::Field { .. } | Expr::Java(JavaExpr::Name(..)) => ExpressionKind::Field,
                Expr::Call { .. } | Expr::Java(JavaExpr::Call(..)) => ExpressionKind::Call,
                Expr::New { .. } => ExpressionKind::New,
                Expr::Cast { .. } => ExpressionKind::Cast,
                Expr::Sum(_) => ExpressionKind::Sum,
                Expr::Java(JavaExpr::Lambda(..)) => ExpressionKind::Lambda,
                Expr::Broken { .. } | Expr::Java(_) => ExpressionKind::Other,
            },
            range: (source.exprs[id].range + site.piece.start(db)).into(),
            class: types.get(id).map(ToString::to_string),
            parts: expr.parts().map(|part| first + part.into_raw().into_u32() as usize).collect(),
        }));
    }
    all
}
