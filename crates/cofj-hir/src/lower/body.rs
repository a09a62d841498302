//! Lowers an expression into an arena.

use cofj_calculus::{Name, Type};
use cofj_syntax::ast::{self, ExprKind};
use cofj_syntax::{SyntaxKind, TextRange, with_stack_for};
use la_arena::Arena;
use smallvec::SmallVec;

use super::Lowering;
use crate::{Body, Expr, ExprId, ExprMap, ExprSource, MethodSource};

impl<'t> Lowering<'t> {
    pub(super) fn body(&self, root: Option<ast::Expr<'t>>, source: &mut MethodSource) -> Body {
        let capacity = root.map_or(1, |root| usize::from(root.syntax().range().len()) / 4 + 1);
        source.exprs = ExprMap::with_capacity(capacity);
        let exprs = Arena::with_capacity(capacity);
        let mut collector = Collector { lowering: self, exprs, sources: &mut source.exprs };
        let root = match root {
            Some(root) => collector.expr(root, 0),
            None => {
                let end = TextRange::empty(source.range.end());
                collector.alloc(Expr::Broken { class: Type::Error, parts: Box::new([]) }, end, end)
            }
        };
        Body::new(collector.exprs, root)
    }
}

struct Collector<'a, 't> {
    lowering: &'a Lowering<'t>,
    exprs: Arena<Expr>,
    sources: &'a mut ExprMap<ExprSource>,
}

impl<'t> Collector<'_, 't> {
    fn expr(&mut self, expr: ast::Expr<'t>, depth: usize) -> ExprId {
        with_stack_for(depth, || self.expr_here(expr, depth + 1))
    }

    fn expr_here(&mut self, expr: ast::Expr<'t>, below: usize) -> ExprId {
        let range = expr.syntax().range();
        let is_whole = |args| self.lowering.gaps.is_whole(args);
        let (lowered, name) = match expr.kind() {
            ExprKind::Paren(inner) => return self.expr(inner, below),
            ExprKind::Var(name) => (Expr::Var(Name::new(name.text)), range),
            ExprKind::This => (Expr::Var(Name::THIS), range),
            ExprKind::Literal(digits) => (Expr::Literal(digits.text.parse().ok()), range),
            ExprKind::Field { receiver, name: Some(name) } => {
                let receiver = self.expr(receiver, below);
                (Expr::Field { receiver, name: Name::new(name.text) }, name.range)
            }
            ExprKind::Call { receiver, name, args } if is_whole(args) => {
                let receiver = self.expr(receiver, below);
                let args = self.all(args.args(), below);
                (Expr::Call { receiver, name: Name::new(name.text), args }, name.range)
            }
            ExprKind::New { class, args } if is_whole(args) => {
                let args = self.all(args.args(), below);
                (Expr::New { class: self.lowering.ty(Some(class)), args }, class.syntax().range())
            }
            ExprKind::Cast { class, operand } => {
                let operand = self.expr(operand, below);
                (
                    Expr::Cast { class: self.lowering.ty(Some(class)), operand },
                    class.syntax().range(),
                )
            }
            ExprKind::Sum(left, right) => {
                let plus = expr.syntax().tokens().find(|token| token.kind == SyntaxKind::Plus);
                let operands = [left, right].map(|operand| self.expr(operand, below));
                (Expr::Sum(operands), plus.map_or(range, |plus| plus.range))
            }
            _ => {
                let class = expr.syntax().children().find_map(ast::TypeRef::cast);
                // A lone name before something unexpected may be a misspelt keyword, or a lambda's
                // parameter, and is no second fault.
                let syntax = expr.syntax();
                let is_wrapper = syntax.kind() == SyntaxKind::BrokenExpr
                    && syntax.children().all(|it| it.kind() != SyntaxKind::ArgList);
                let parts = expr
                    .parts()
                    .filter(|part| !is_wrapper || part.syntax().kind() != SyntaxKind::VarExpr);
                let parts = self.all(parts, below);
                let name = class.map_or(range, |class| class.syntax().range());
                (Expr::Broken { class: self.lowering.ty(class), parts }, name)
            }
        };
        self.alloc(lowered, range, name)
    }

    fn all(&mut self, exprs: impl Iterator<Item = ast::Expr<'t>>, depth: usize) -> Box<[ExprId]> {
        let ids: SmallVec<[_; 8]> = exprs.map(|expr| self.expr(expr, depth)).collect();
        ids[..].into()
    }

    fn alloc(&mut self, expr: Expr, range: TextRange, name: TextRange) -> ExprId {
        let id = self.exprs.alloc(expr);
        self.sources.push(id, ExprSource { range, name });
        id
    }
}
