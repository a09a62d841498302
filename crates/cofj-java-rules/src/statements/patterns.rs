//! Patterns (JLS 14.30), and the scope of their bindings (JLS 6.3.1, 6.3.2).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Name, Ty};
use cofj_java_hir::{
    At, BinaryOp, Expr, ExprId, List, Pattern, PatternId, Stmt, StmtId, TypeId, UnaryOp, VarId,
};

use super::completion::Exits;
use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    /// Types a pattern that is matched against a value of the type `of`, and declares its bindings.
    /// `operand` is that value, if it stands before `instanceof`.
    pub(crate) fn pattern(&mut self, pattern: PatternId, of: Ty<'a>, operand: Option<ExprId>) {
        self.nested(|it| {
            it.check_pattern(pattern, of, operand.map_or(pattern.into(), At::from), false)
        });
    }

    fn check_pattern(&mut self, pattern: PatternId, of: Ty<'a>, at: At, is_nested: bool) {
        match self.hir[pattern] {
            Pattern::Missing | Pattern::Any => {}
            Pattern::Binding(var) => {
                let ty = match self.hir[var].ty.filter(|&it| !self.is_var(it)) {
                    Some(written) => {
                        let ty = self.resolve_variable_type(written);
                        self.check_type_test(of, ty, at, is_nested);
                        if self.settings.release < 21
                            && !is_nested
                            && !of.mentions_unknown()
                            && !ty.mentions_unknown()
                            && self.types.gap(of).is_none()
                            && self.types.is_subtype(of, ty)
                        {
                            self.needs_release(21, "patterns that always match", at);
                        }
                        ty
                    }
                    None => self.types.project_upward(of),
                };
                self.declare_local(var, ty);
            }
            Pattern::Record(written, parts) => self.record_pattern(pattern, written, parts, of, at),
        }
    }

    fn record_pattern(
        &mut self,
        pattern: PatternId,
        written: TypeId,
        parts: List<Pattern>,
        of: Ty<'a>,
        at: At,
    ) {
        let mut ty = self.resolve_variable_type(written);
        if let Some(class) = ty.class().filter(|_| self.types.is_raw(ty)) {
            ty = self.inferred_record_type(class, of);
            self.record_written(written, ty);
            if !ty.args().is_empty() && !self.types.is_within_bounds(ty) {
                let message = format!(
                    "no type arguments make `{}` a `{}`",
                    self.show(Ty::raw(class)),
                    self.show(of)
                );
                ty = self.error(Code::CannotInfer, pattern, message);
            }
        }
        let header = ty.class().map(|class| self.types.header(class));
        let mut components: &[Name] = header.map_or(&[], |it| it.components);
        if !ty.is_unknown() && !header.is_some_and(|it| it.flags().contains(Flags::RECORD)) {
            let message =
                format!("`{}` is no record, so it has no components to match", self.show(ty));
            ty = self.error(Code::InvalidPattern, pattern, message);
        } else if header.is_some_and(|it| !it.flags().contains(Flags::BROKEN))
            && components.len() != self.hir[parts].len()
        {
            let message = format!(
                "`{}` has {} components, but this pattern has {}",
                self.show(ty),
                components.len(),
                self.hir[parts].len()
            );
            self.error(Code::InvalidPattern, pattern, message);
            components = &[];
        }
        self.check_type_test(of, ty, at, false);
        for (index, &part) in self.hir[parts].iter().enumerate() {
            let component =
                components.get(index).map_or(Ty::ERROR, |&name| self.component_type(ty, name));
            self.nested(|it| it.check_pattern(part, component, part.into(), true));
        }
    }

    /// JLS 18.5.5.
    fn inferred_record_type(&mut self, class: ClassId, of: Ty<'a>) -> Ty<'a> {
        if self.types.gap(of).is_some() {
            let unknown = self.types.own_type(class).args();
            return Ty::Class(class, self.types.map_list(unknown, |_, _| Ty::ERROR));
        }
        let captured = self.types.capture(of);
        let implied = self.types.implied_subtype(captured, class).unwrap_or(Ty::raw(class));
        self.types.project_upward(implied)
    }

    /// The type of a record's component, in a record of the type `record`.
    pub(crate) fn component_type(&mut self, record: Ty<'a>, name: Name) -> Ty<'a> {
        let accessors =
            record.class().map_or(&[][..], |class| self.types.declared_methods(class, name));
        let Some(accessor) = accessors.iter().find(|it| it.params.is_empty()) else {
            return Ty::ERROR;
        };
        let site = self.types.capture(record);
        let member = self.types.member(site, accessor);
        let ty = self.types.in_member(&member, accessor.result, &[]);
        self.types.project_upward(ty)
    }

    /// Whether a value of the type `of` can be tested for the type `tested`.
    pub(crate) fn check_type_test(&mut self, of: Ty<'a>, tested: Ty<'a>, at: At, is_nested: bool) {
        if of.is_unknown() || tested.is_unknown() || is_nested && of == tested {
            return;
        }
        if !self.types.is_castable(of, tested) {
            self.report(|it| it.impossible_cast(at, of, tested));
        } else if of.is_primitive() || tested.is_primitive() {
            if !self.allows_primitive_patterns(at) {
                let [of, tested] = self.show_pair(of, tested);
                let fault = Fault::new(
                    Code::InvalidPattern,
                    at,
                    format!("`{of}` cannot be tested for `{tested}`"),
                );
                self.report(|_| fault.help("primitive types in patterns are a preview feature"));
            }
        } else if !self.types.is_checked_cast(of, tested) {
            let erased = self.types.erase(tested);
            let help = match tested {
                Ty::Class(..) => {
                    format!("test for `{}`, with `?` for any type argument", self.show(erased))
                }
                _ => "pass a `Class` object, and call its `isInstance`".to_owned(),
            };
            let [of, tested] = self.show_pair(of, tested);
            let message = format!(
                "`{of}` cannot be tested for `{tested}`, since type arguments are not kept at run \
                 time"
            );
            self.report(|_| Fault::new(Code::InvalidPattern, at, message).help(help));
        }
    }

    /// With preview features on, a use of this one is noted as not checked.
    pub(crate) fn allows_primitive_patterns(&mut self, at: At) -> bool {
        if self.settings.is_preview_enabled
            && self.checked.faults.iter().all(|it| it.code != Code::Unsupported)
        {
            self.error(
                Code::Unsupported,
                at,
                "not checked: primitive types in patterns, a preview feature",
            );
        }
        self.settings.is_preview_enabled
    }

    /// The variables that a pattern declares.
    pub(crate) fn pattern_bindings(&self, pattern: PatternId, found: &mut Vec<VarId>) {
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match self.hir[pattern] {
                Pattern::Binding(var) if !self.is_unnamed(var) => found.push(var),
                Pattern::Record(_, parts) => pending.extend(self.hir[parts].iter().rev()),
                _ => {}
            }
        }
    }

    /// The bindings that a condition introduces when it has this value.
    pub(crate) fn bindings(&self, condition: ExprId, when: bool) -> Vec<VarId> {
        let mut found = Vec::new();
        if self.hir.patterns.arena.is_empty() {
            return found;
        }
        let mut pending: smallvec::SmallVec<[_; 8]> = smallvec::smallvec![(condition, when)];
        while let Some((expr, when)) = pending.pop() {
            match (self.hir[expr], when) {
                (Expr::Paren(inner), _) => pending.push((inner, when)),
                (Expr::Missing(parts), _) => {
                    pending.extend(self.hir[parts].iter().map(|&it| (it, when)))
                }
                (Expr::Unary(UnaryOp::Not, inner), _) => pending.push((inner, !when)),
                (Expr::Binary(BinaryOp::And, a, b), true)
                | (Expr::Binary(BinaryOp::Or, a, b), false) => {
                    pending.extend([(b, when), (a, when)]);
                }
                (Expr::Matches(_, pattern), true) => self.pattern_bindings(pattern, &mut found),
                _ => {}
            }
        }
        found
    }

    #[inline]
    pub(crate) fn enter_bindings(&mut self, condition: ExprId, when: bool) {
        self.bindings(condition, when).into_iter().for_each(|var| self.enter_variable(var));
    }

    /// Two parts of an expression may not introduce the same name on paths that join.
    pub(crate) fn check_disjoint_bindings(&mut self, expr: ExprId) {
        if self.hir.patterns.arena.is_empty() {
            return;
        }
        let pairs = match self.hir[expr] {
            Expr::Binary(op, a, b) => vec![((a, op == BinaryOp::Or), (b, op == BinaryOp::Or))],
            Expr::Conditional { condition, then, otherwise } => [true, false]
                .into_iter()
                .flat_map(|when| {
                    [
                        ((then, when), (otherwise, when)),
                        ((condition, true), (otherwise, when)),
                        ((condition, false), (then, when)),
                    ]
                })
                .collect(),
            _ => return,
        };
        for (first, second) in pairs {
            for var in self.bindings(second.0, second.1) {
                let name = self.hir[var].name;
                if let Some(earlier) = self
                    .bindings(first.0, first.1)
                    .into_iter()
                    .find(|&it| self.hir[it].name == name)
                {
                    self.duplicate_variable(var, earlier, Code::DuplicateVariable);
                }
            }
        }
    }

    /// Enters the bindings that hold on the only way out of a statement.
    pub(super) fn enter_bindings_after(&mut self, stmt: StmtId) {
        if let Some((condition, when)) = self.condition_after(stmt) {
            self.enter_bindings(condition, when);
        }
    }

    fn condition_after(&mut self, stmt: StmtId) -> Option<(ExprId, bool)> {
        let has_bindings = |it: &Self, condition, when| !it.bindings(condition, when).is_empty();
        match self.hir[stmt] {
            Stmt::If { condition, then, otherwise }
                if has_bindings(self, condition, true) || has_bindings(self, condition, false) =>
            {
                let then = self.completes(then, &mut Exits::default());
                (then != otherwise.is_none_or(|it| self.completes(it, &mut Exits::default())))
                    .then_some((condition, then))
            }
            Stmt::While { condition, body }
            | Stmt::Do { body, condition }
            | Stmt::For { condition: Some(condition), body, .. }
                if has_bindings(self, condition, false) =>
            {
                let mut exits = Exits::default();
                self.completes(body, &mut exits);
                (!exits.breaks.contains(&None)).then_some((condition, false))
            }
            Stmt::Labeled(label, body) => {
                let found = self.nested(|it| it.condition_after(body))?;
                let mut exits = Exits::default();
                self.completes(body, &mut exits);
                (!exits.breaks.contains(&Some(label))).then_some(found)
            }
            _ => None,
        }
    }
}
