//! Blocks and statements (JLS 14).

mod completion;
mod jumps;
mod patterns;
mod switches;
mod tries;
mod variables;

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Name, Ty};
use cofj_java_hir::{ClassDeclId, ExprId, List, Stmt, StmtId, VarId};

use crate::Solver;
use crate::scope::Entry;

impl<'a> Solver<'a> {
    pub(crate) fn statements(&mut self, statements: List<Stmt>) {
        self.hir[statements].iter().for_each(|&it| self.statement(it));
    }

    /// Checks a statement. What it declares stays in scope.
    pub(crate) fn statement(&mut self, stmt: StmtId) {
        self.nested(|it| it.check_statement(stmt));
        self.settle(stmt.into());
    }

    /// Checks a statement that is part of another.
    fn substatement(
        &mut self,
        stmt: StmtId,
        condition: Option<(ExprId, bool)>,
        around: Option<Entry<'a>>,
    ) {
        self.scoped(|it| {
            condition.inspect(|&(condition, when)| it.enter_bindings(condition, when));
            around.inspect(|&entry| it.enter(entry));
            it.statement(stmt);
        });
    }

    fn check_statement(&mut self, stmt: StmtId) {
        match self.hir[stmt] {
            Stmt::Missing(parts) => _ = self.broken(parts),
            Stmt::Empty => {}
            Stmt::Block(statements) => self.scoped(|it| it.statements(statements)),
            Stmt::Variables(vars) => {
                self.hir[vars].iter().for_each(|&var| self.local_variable(var))
            }
            Stmt::Class(decl) => self.local_class(decl),
            Stmt::Expr(expr) => {
                self.expr(expr);
                self.adapt_polymorphic_call(expr, Ty::Void);
            }
            Stmt::Labeled(label, body) => self.labeled(stmt, label, body),
            Stmt::If { condition, then, otherwise } => {
                self.condition(condition);
                self.substatement(then, Some((condition, true)), None);
                otherwise.inspect(|&it| self.substatement(it, Some((condition, false)), None));
                self.enter_bindings_after(stmt);
            }
            Stmt::While { condition, body } => {
                self.condition(condition);
                self.substatement(body, Some((condition, true)), Some(Entry::Loop));
                self.enter_bindings_after(stmt);
            }
            Stmt::Do { body, condition } => {
                self.substatement(body, None, Some(Entry::Loop));
                self.condition(condition);
                self.enter_bindings_after(stmt);
            }
            Stmt::For { init, condition, update, body } => {
                self.scoped(|it| {
                    it.statements(init);
                    if let Some(condition) = condition {
                        it.condition(condition);
                        it.enter_bindings(condition, true);
                    }
                    it.substatement(body, None, Some(Entry::Loop));
                    it.hir[update].iter().for_each(|&expr| _ = it.expr(expr));
                });
                self.enter_bindings_after(stmt);
            }
            Stmt::ForEach { var, iterable, body } => {
                self.scoped(|it| it.for_each(var, iterable, body))
            }
            Stmt::Switch(switch) => self.switch(stmt.into(), switch, Entry::SwitchStatement),
            Stmt::Try { resources, block, catches, finally } => {
                self.try_statement(resources, block, catches);
                finally.inspect(|&it| self.statement(it));
            }
            Stmt::Synchronized(lock, block) => {
                let ty = self.expr(lock);
                if !ty.is_reference() || ty == Ty::Null {
                    let message = format!(
                        "`synchronized` needs an object, and this is of the type `{}`",
                        self.show(ty)
                    );
                    self.error(Code::InvalidOperand, stmt, message);
                }
                self.statement(block);
            }
            Stmt::Return(value) => self.return_statement(stmt, value),
            Stmt::Break(label) => self.jump(stmt, label, false),
            Stmt::Continue(label) => self.jump(stmt, label, true),
            Stmt::Yield(value) => self.yield_statement(stmt, value),
            Stmt::Throw(value) => {
                // javac gives the expression no target.
                let ty = self.expr(value);
                self.check_throwable(ty, stmt.into());
            }
            Stmt::Assert(condition, detail) => {
                self.condition(condition);
                if let Some(detail) = detail.filter(|&it| self.expr(it).is_void()) {
                    self.error(
                        Code::TypeMismatch,
                        detail,
                        "this has no value, and the message of `assert` needs one",
                    );
                }
            }
        }
    }

    fn local_class(&mut self, decl: ClassDeclId) {
        let name = self.hir[decl].name;
        if name != Name::EMPTY
            && self.env.entries().any(|entry| matches!(*entry, Entry::Class(it, _) if it == name))
        {
            self.error(
                Code::DuplicateClass,
                decl,
                format!("this method already has a class `{name}`"),
            );
        }
        let class = self.declare_local_class(decl);
        self.check_local_class(class);
    }

    /// JLS 14.14.2.
    fn for_each(&mut self, var: VarId, iterable: ExprId, body: StmtId) {
        let ty = self.expr(iterable);
        let element = self.iterated_type(ty).unwrap_or_else(|| {
            let message = format!(
                "`for` needs an array or an `Iterable`, and this is of the type `{}`",
                self.show(ty)
            );
            self.error(Code::InvalidOperand, iterable, message)
        });
        let declared = match self.hir[var].ty.filter(|&it| !self.is_var(it)) {
            Some(written) => self.resolve_variable_type(written),
            None => self.types.project_upward(element),
        };
        if !self.types.converts(element, None, declared, cofj_java_types::Context::Assignment) {
            let [element, declared] = self.show_pair(element, declared);
            self.error(
                Code::TypeMismatch,
                iterable,
                format!(
                    "the elements are of the type `{element}`, but the variable is declared as \
                     `{declared}`"
                ),
            );
        }
        self.declare_local(var, declared);
        self.substatement(body, None, Some(Entry::Loop));
    }

    fn iterated_type(&mut self, ty: Ty<'a>) -> Option<Ty<'a>> {
        if let Some(element) = self.types.element_type(ty) {
            return Some(element);
        }
        for bound in self.types.class_bounds(ty) {
            let bound = self.types.capture(bound);
            if let Some(iterable) = self.types.as_super(bound, ClassId::ITERABLE) {
                let element = iterable.args().first().copied().unwrap_or(Ty::OBJECT);
                return Some(if element.is_wildcard() {
                    self.types.upper_bound(element)
                } else {
                    element
                });
            }
        }
        let gap = self.types.gap(ty)?;
        self.types.assume(gap);
        Some(Ty::ERROR)
    }
}
