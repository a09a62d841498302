//! Array creation, initializers and access (JLS 10.6, 15.10).

use cofj_codes::Code;
use cofj_java_facts::Ty;
use cofj_java_hir::{At, Expr, ExprId, List, TypeId};

use crate::solver::Typed;
use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    /// The initializer of a variable, or of an element of an array.
    pub(crate) fn initializer(&mut self, expr: ExprId, ty: Ty<'a>) {
        let Expr::Array(elements) = self.hir[expr] else { return self.assign_to(expr, ty) };
        let element = match self.creatable_array(ty, expr.into()) {
            Ty::Array(&element) => element,
            unknown @ Ty::Unknown(_) => unknown,
            _ => {
                let message =
                    format!("`{{...}}` makes an array, but `{}` is needed", self.show(ty));
                self.error(Code::TypeMismatch, expr, message)
            }
        };
        for &it in &self.hir[elements] {
            self.nested(|solver| solver.initializer(it, element));
        }
        *self.exprs.at(expr) = Typed::value(ty);
    }

    /// An array checks what is stored in it at run time, so it needs all of its type then.
    pub(crate) fn creatable_array(&mut self, ty: Ty<'a>, at: At) -> Ty<'a> {
        match ty {
            Ty::Array(&element) if !self.types.is_reifiable(element) => {
                let message = format!(
                    "an array of `{}` cannot be created, since type arguments are not kept at run \
                     time",
                    self.show(element)
                );
                self.report(|_| {
                    Fault::new(Code::InvalidType, at, message)
                        .help("use a list, or create an array of the erased type and cast it")
                });
                Ty::ERROR
            }
            _ => ty,
        }
    }

    pub(super) fn new_array(
        &mut self,
        expr: ExprId,
        written: TypeId,
        lengths: List<Expr>,
        init: Option<ExprId>,
    ) -> Ty<'a> {
        let ty = self.resolve_type(written);
        let ty = self.creatable_array(ty, expr.into());
        self.hir[lengths].iter().for_each(|&length| self.assign_to(length, Ty::INT));
        init.inspect(|&init| self.initializer(init, ty));
        ty
    }

    /// The type of `array[index]`, which javac does not capture.
    pub(super) fn element(&mut self, expr: ExprId, array: ExprId, index: ExprId) -> Ty<'a> {
        let ty = self.expr(array);
        self.assign_to(index, Ty::INT);
        match self.types.skip_variables(ty) {
            Ty::Array(&element) => element,
            Ty::Unknown(_) => Ty::ERROR,
            _ => {
                let message =
                    format!("`[]` needs an array, and this is of the type `{}`", self.show(ty));
                self.error(Code::InvalidOperand, expr, message)
            }
        }
    }
}
