//! The conditional operator (JLS 15.25), and the type of a switch expression (JLS 15.28.1).

use cofj_codes::Code;
use cofj_java_facts::{Constant, Prim, Ty};
use cofj_java_hir::{Expr, ExprId, Node};
use cofj_java_types::{Context, TyList};
use smallvec::SmallVec;

use crate::Solver;
use crate::calls::Operand;
use crate::constants::assigned;
use crate::solver::Typed;

type Branch<'a> = (Ty<'a>, Option<Constant>);

impl<'a> Solver<'a> {
    pub(super) fn conditional(
        &mut self,
        expr: ExprId,
        condition: ExprId,
        branches: [ExprId; 2],
    ) -> Operand<'a> {
        self.condition(condition);
        self.check_disjoint_bindings(expr);
        let branches = [(branches[0], true), (branches[1], false)].map(|(branch, when)| {
            self.scoped(|it| {
                it.enter_bindings(condition, when);
                it.operand(branch)
            })
        });
        let branches = self.types.list(&branches);
        let is_constant = self.exprs.get(condition).constant.is_some()
            && branches.iter().all(
                |it| matches!(*it, Operand::Typed(it) if self.exprs.get(it).constant.is_some()),
            );
        if !is_constant && !branches.iter().all(|&it| self.is_boolean_or_numeric(it)) {
            return Operand::Choice(expr, branches);
        }
        self.join_branches(expr, branches);
        Operand::Typed(expr)
    }

    /// Whether a branch leaves its conditional standalone. javac counts `null`, and an unknown type
    /// may be a number.
    fn is_boolean_or_numeric(&mut self, branch: Operand<'a>) -> bool {
        let ty = match branch {
            Operand::Typed(expr) => self.type_of(expr),
            Operand::Choice(_, branches) => {
                return self
                    .nested(|it| branches.iter().all(|&branch| it.is_boolean_or_numeric(branch)));
            }
            _ => return false,
        };
        matches!(ty, Ty::Null | Ty::Unknown(_))
            || matches!(ty, Ty::Prim(_) | Ty::Class(..)) && self.types.unboxed(ty).is_some()
    }

    /// Types parentheses, a conditional or a switch that has no target.
    pub(crate) fn join_branches(&mut self, expr: ExprId, operands: &[Operand<'a>]) -> Ty<'a> {
        let mut branches: SmallVec<[Branch<'a>; 2]> = SmallVec::new();
        for &operand in operands {
            let mut ty = self.complete_alone(operand);
            if ty.is_void() && !matches!(self.hir[expr], Expr::Paren(_)) {
                ty = self.error(
                    Code::TypeMismatch,
                    operand.node(),
                    "this has no value, and a branch needs one",
                );
            }
            let Node::Expr(branch) = operand.node() else { continue };
            branches.push((ty, self.exprs.get(branch).constant));
        }
        let ty = self.conditional_type(&branches);
        let constant = match (self.hir[expr], &branches[..]) {
            (Expr::Conditional { condition, .. }, &[(_, Some(then)), (_, Some(otherwise))]) => {
                match self.exprs.get(condition).constant {
                    Some(Constant::Boolean(condition)) => {
                        assigned(if condition { then } else { otherwise }, ty)
                    }
                    _ => None,
                }
            }
            _ => None,
        };
        *self.exprs.at(expr) = Typed { constant, ..Typed::value(ty) };
        ty
    }

    pub(crate) fn conditional_type(&mut self, branches: &[Branch<'a>]) -> Ty<'a> {
        let Some(&(first, _)) = branches.first() else { return Ty::ERROR };
        if branches.iter().any(|it| it.0.is_unknown()) {
            return if branches.iter().all(|it| it.0 == first) { first } else { Ty::ERROR };
        }
        if branches.iter().all(|it| self.types.is_same(first, it.0)) {
            return first;
        }
        let prims: Option<SmallVec<[Prim; 2]>> =
            branches.iter().map(|it| self.types.unboxed(it.0)).collect();
        if let Some(prims) = prims {
            let mut holds_all = |to: Prim, context| {
                prims.iter().zip(branches).all(|(&prim, branch)| {
                    self.types.converts(
                        Ty::Prim(prim),
                        branch.1.filter(|_| prim == Prim::Int),
                        Ty::Prim(to),
                        context,
                    )
                })
            };
            // An `int` constant takes the smaller type of the other branch, if it fits.
            let mut smaller = prims.iter().copied().filter(|&it| it < Prim::Int);
            let found = smaller.find(|&it| holds_all(it, Context::Assignment));
            if let Some(prim) =
                found.or_else(|| Prim::ALL.into_iter().find(|&it| holds_all(it, Context::Strict)))
            {
                return Ty::Prim(prim);
            }
        }
        let boxed: TyList<'a> = branches.iter().map(|it| self.types.boxed(it.0)).collect();
        let was_unchecked = self.types.used_unchecked;
        let widest = boxed
            .iter()
            .copied()
            .find(|&to| boxed.iter().all(|&it| self.types.is_subtype_unchecked(it, to)));
        self.types.used_unchecked = was_unchecked;
        widest.unwrap_or_else(|| self.types.lub(&boxed))
    }
}
