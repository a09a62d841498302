//! `try`, its resources and its `catch` clauses (JLS 14.20).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Name, Ty};
use cofj_java_hir::{At, Catch, List, Node, Stmt, StmtId, TypeRef};

use crate::Solver;

impl<'a> Solver<'a> {
    pub(super) fn try_statement(
        &mut self,
        resources: List<Stmt>,
        block: StmtId,
        catches: List<Catch>,
    ) {
        self.scoped(|it| {
            it.hir[resources].iter().for_each(|&resource| it.resource(resource));
            it.statement(block);
        });
        for &catch in &self.hir[catches] {
            self.scoped(|it| it.catch(&it.hir[catch]));
        }
    }

    /// What closing it may throw is kept under the resource's statement.
    fn resource(&mut self, resource: StmtId) {
        self.statement(resource);
        let (ty, at): (_, Node) = match self.hir[resource] {
            Stmt::Variables(vars) if !vars.is_empty() => {
                (self.vars.get(self.hir[vars][0]).0, self.hir[vars][0].into())
            }
            Stmt::Expr(expr) => (self.type_of(expr), expr.into()),
            _ => return,
        };
        if !self.types.is_subtype(ty, Ty::raw(ClassId::AUTO_CLOSEABLE)) {
            let message =
                format!("a resource must be an `AutoCloseable`, and `{}` is not", self.show(ty));
            self.error(Code::TypeMismatch, at, message);
        }
        let methods = self.methods_of(ty, Name::CLOSE, |it| it.params.is_empty());
        let concrete = methods.iter().copied().find(|it| !it.method.flags.is_abstract());
        let thrown = match concrete.or_else(|| self.types.merge_abstract(&methods)) {
            Some(close) if self.types.gap(ty).is_none() => self
                .types
                .map_list(close.method.throws, |types, ty| types.in_member(&close, ty, &[])),
            _ => &[Ty::ERROR],
        };
        self.thrown.insert(resource.into(), thrown);
    }

    fn catch(&mut self, catch: &Catch) {
        let written = self.hir[catch.param].ty;
        let mut ty = written.map_or(Ty::ERROR, |it| self.resolve_variable_type(it));
        let alternatives = match written.map(|it| self.hir[it]) {
            Some(TypeRef::Union(parts)) => &self.hir[parts],
            _ => written.as_slice(),
        };
        for (index, &alternative) in alternatives.iter().enumerate() {
            let caught = self.written_type(alternative);
            if matches!(caught, Ty::Var(..) | Ty::Fresh(_)) {
                ty = self.error(
                    Code::InvalidType,
                    alternative,
                    "a type parameter cannot be caught, since it is not kept at run time",
                );
            } else if !self.check_throwable(caught, alternative.into()) {
                ty = Ty::ERROR;
            }
            for &earlier in &alternatives[..index] {
                let other = self.written_type(earlier);
                let (Some(a), Some(b)) = (caught.class(), other.class()) else { continue };
                if let Some((sub, sup, at)) = [(a, b, alternative), (b, a, earlier)]
                    .into_iter()
                    .find(|it| self.types.is_subclass(it.0, it.1))
                {
                    let [sub, sup] = self.show_pair(Ty::raw(sub), Ty::raw(sup));
                    self.error(
                        Code::InvalidType,
                        at,
                        format!("`{sub}` need not be listed, since `{sup}` is caught here too"),
                    );
                }
            }
        }
        self.declare_exception(catch.param, ty);
        self.statement(catch.block);
    }

    pub(crate) fn check_throwable(&mut self, ty: Ty<'a>, at: At) -> bool {
        let is_throwable = self.types.is_subtype(ty, Ty::raw(ClassId::THROWABLE));
        if !is_throwable {
            let message = format!(
                "only a `Throwable` can be thrown or caught, and `{}` is none",
                self.show(ty)
            );
            self.error(Code::TypeMismatch, at, message);
        }
        is_throwable
    }
}
