//! Local variables and parameters (JLS 6.4, 14.4).

use cofj_codes::Code;
use cofj_java_facts::{Flags, Name, Ty};
use cofj_java_hir::{Expr, ExprId, VarId};

use crate::annotations::Site;
use crate::constants::assigned;
use crate::scope::Entry;
use crate::{Fault, Place, Solver};

impl<'a> Solver<'a> {
    pub(crate) fn declare_parameter(&mut self, var: VarId, ty: Ty<'a>) {
        self.declare(var, ty, Code::DuplicateParameter);
    }

    pub(crate) fn declare_local(&mut self, var: VarId, ty: Ty<'a>) {
        self.annotate_variable(var, Site::Local);
        self.declare(var, ty, Code::DuplicateVariable);
    }

    pub(super) fn declare_exception(&mut self, var: VarId, ty: Ty<'a>) {
        self.annotate_variable(var, Site::Parameter);
        self.declare(var, ty, Code::DuplicateVariable);
    }

    fn declare(&mut self, var: VarId, ty: Ty<'a>, code: Code) {
        *self.vars.at(var) = (ty, None);
        if let Some(earlier) = self.local_named(self.hir[var].name) {
            self.duplicate_variable(var, earlier, code);
        }
        self.enter_variable(var);
    }

    /// The variable of this name in the present member, which no other may hide.
    fn local_named(&self, name: Name) -> Option<VarId> {
        self.env.entries().find_map(|entry| match *entry {
            Entry::Variable(it, var) if it == name => Some(var),
            _ => None,
        })
    }

    pub(super) fn duplicate_variable(&mut self, var: VarId, earlier: VarId, code: Code) {
        if !self.hir[var].modifiers.flags.contains(Flags::BROKEN) {
            let fault = Fault::new(
                code,
                var,
                format!("there is already a variable `{}` here", self.hir[var].name),
            );
            self.report(|_| fault.related(Place::Here(earlier.into()), "it is declared here"));
        }
    }

    /// Brings a variable into scope, unless it has no name.
    pub(crate) fn enter_variable(&mut self, var: VarId) {
        if !self.is_unnamed(var) {
            self.enter(Entry::Variable(self.hir[var].name, var));
        }
    }

    pub(super) fn is_unnamed(&self, var: VarId) -> bool {
        let name = self.hir[var].name;
        name == Name::EMPTY || name == Name::UNDERSCORE && self.settings.release > 8
    }

    pub(super) fn local_variable(&mut self, var: VarId) {
        let decl = &self.hir[var];
        let ty = match decl.ty.filter(|&it| !self.is_var(it)) {
            Some(written) => {
                let ty = self.resolve_variable_type(written);
                self.declare_local(var, ty);
                decl.init.inspect(|&init| self.initializer(init, ty));
                ty
            }
            None => {
                // No variable is `void`, so that marks one whose type is being inferred.
                self.declare_local(var, Ty::Void);
                self.inferred_type(var, decl.init)
            }
        };
        let value = decl
            .init
            .filter(|_| decl.modifiers.flags.is_final())
            .and_then(|init| self.exprs.get(init).constant);
        *self.vars.at(var) = (ty, value.and_then(|it| assigned(it, ty)));
    }

    /// JLS 14.4.1.
    fn inferred_type(&mut self, var: VarId, init: Option<ExprId>) -> Ty<'a> {
        let reason = match init.map(|init| (init, self.hir[self.without_parens(init)])) {
            None if self.hir[var].modifiers.flags.contains(Flags::BROKEN) => return Ty::ERROR,
            None => "it has no initializer",
            Some((init, Expr::Lambda { .. } | Expr::MethodRef { .. } | Expr::Array(_))) => {
                self.initializer(init, Ty::ERROR);
                "its initializer takes its type from the variable"
            }
            Some((init, _)) => match self.expr(init) {
                Ty::Null => "`null` fits any class",
                Ty::Void => "its initializer has no value",
                ty => return self.types.project_upward(ty),
            },
        };
        let message =
            format!("the type of `{}` cannot be inferred, since {reason}", self.hir[var].name);
        self.report(|_| {
            Fault::new(Code::CannotInfer, var, message).help("write its type in place of `var`")
        });
        Ty::ERROR
    }
}
