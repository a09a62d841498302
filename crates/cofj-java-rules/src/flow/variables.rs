//! Reading and assigning variables: blank, final and effectively final ones (JLS 4.12.4, 16).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Name};
use cofj_java_hir::{At, Expr, ExprId, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Flow;
use super::assignments::Assignments;
use crate::solver::Meaning;
use crate::{Fault, Place};

/// A local variable or a final field.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    Local(VarId),
    Field(ClassId, Name),
}

/// A variable that may be blank. Its index is its slot in [`Assignments`].
#[derive(Clone, Copy)]
pub(super) struct Tracked {
    variable: Variable,
    pub(super) declaration: VarId,
    /// How many enclosures stand around its declaration.
    depth: usize,
}

/// Code that can use the local variables around it only if they are effectively final.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Enclosure {
    Lambda(ExprId),
    Class(cofj_java_hir::ClassDeclId),
    Guard(ExprId),
    Resource(ExprId),
}

impl Enclosure {
    fn noun(self) -> &'static str {
        match self {
            Enclosure::Lambda(_) => "a lambda",
            Enclosure::Class(_) => "an inner class",
            Enclosure::Guard(_) => "a guard",
            Enclosure::Resource(_) => "`try`",
        }
    }
}

#[derive(Default)]
pub(super) struct Variables {
    pub(super) tracked: Vec<Tracked>,
    slots: FxHashMap<Variable, usize>,
    /// The fields in the slots below this belong to an object that counts as initialized here.
    pub(super) first_field: usize,
    /// The assignments so far to a slot that was certainly blank.
    pub(super) first_assignments: Vec<(usize, ExprId)>,
    enclosures: Vec<Enclosure>,
    /// How many enclosures stand around each local variable that has any.
    depths: FxHashMap<VarId, usize>,
    /// The assignments that keep a variable from being effectively final.
    changes: Vec<(VarId, ExprId)>,
    captures: Vec<(VarId, ExprId, Enclosure)>,
    /// The resources and the parameters of a `catch` with several types, each with which it is.
    pub(super) implicitly_final: Vec<(VarId, &'static str)>,
}

impl Flow<'_, '_> {
    /// Declares a local variable. Unless it is also tracked, it has a value from the start.
    #[inline]
    pub(super) fn declare(&mut self, var: VarId) {
        self.state.make_live(var);
        if !self.variables.enclosures.is_empty() {
            self.variables.depths.insert(var, self.variables.enclosures.len());
        }
    }

    pub(super) fn track(&mut self, variable: Variable, declaration: VarId) -> usize {
        let Variables { tracked, slots, enclosures, .. } = &mut self.variables;
        let slot = tracked.len();
        tracked.push(Tracked { variable, declaration, depth: enclosures.len() });
        slots.insert(variable, slot);
        self.state.declare(slot);
        slot
    }

    /// Frees the slots from `first` on. Other states may keep their bits, which the next
    /// declaration resets.
    #[inline]
    pub(super) fn release(&mut self, first: usize) {
        while self.variables.tracked.len() > first
            && let Some(last) = self.variables.tracked.pop()
        {
            self.variables.slots.remove(&last.variable);
            self.state.may_be_blank.remove(self.variables.tracked.len());
            self.state.may_be_assigned.remove(self.variables.tracked.len());
        }
    }

    /// One with an initializer is blank only inside that, unless a later `case` can skip it.
    pub(super) fn local_variable(&mut self, var: VarId, can_be_skipped: bool) {
        let decl = &self.hir[var];
        self.declare(var);
        let slot = self.track(Variable::Local(var), var);
        decl.init.inspect(|&init| self.value(init));
        if decl.init.is_some() && !can_be_skipped {
            self.release(slot);
        } else if decl.init.is_some() || self.is_faulty(var) || self.is_broken(var) {
            self.state.may_be_blank.remove(slot);
            if decl.init.is_some() {
                self.state.assign(slot);
            }
        }
    }

    pub(super) fn is_broken(&self, var: VarId) -> bool {
        self.hir[var].modifiers.flags.contains(Flags::BROKEN)
    }

    pub(super) fn enclosed<T>(
        &mut self,
        enclosure: Enclosure,
        walk: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.variables.enclosures.push(enclosure);
        let result = walk(self);
        self.variables.enclosures.pop();
        result
    }

    /// The variable that a simple name, or a name after `this.`, stands for.
    #[inline]
    fn variable(&self, expr: ExprId) -> Option<Variable> {
        match (self.solver.exprs.get(expr).meaning, self.hir[expr]) {
            (Meaning::Local(var), _) => Some(Variable::Local(var)),
            (Meaning::Field(_), Expr::Select { receiver, .. })
                if self.hir[self.solver.without_parens(receiver)] != Expr::This(None) =>
            {
                None
            }
            (Meaning::Field(field), _) if field.flags.is_final() => {
                Some(Variable::Field(field.owner, field.name))
            }
            _ => None,
        }
    }

    fn slot(&self, variable: Variable) -> Option<usize> {
        let slot = *self.variables.slots.get(&variable)?;
        (matches!(variable, Variable::Local(_)) || slot >= self.variables.first_field)
            .then_some(slot)
    }

    /// The innermost enclosure, if the variable is declared outside it.
    fn capturing(&self, var: VarId) -> Option<Enclosure> {
        let Variables { enclosures, depths, .. } = &self.variables;
        let innermost = *enclosures.last()?;
        (depths.get(&var).copied().unwrap_or(0) < enclosures.len()).then_some(innermost)
    }

    #[inline]
    pub(super) fn read(&mut self, expr: ExprId) {
        if !self.state.may_be_blank.is_empty() || !self.variables.enclosures.is_empty() {
            self.check_read(expr);
        }
    }

    fn check_read(&mut self, expr: ExprId) {
        let Some(variable) = self.variable(expr) else { return };
        if let Variable::Local(var) = variable
            && let Some(enclosure) = self.capturing(var)
        {
            self.variables.captures.push((var, expr, enclosure));
        }
        let Some(slot) = self.slot(variable).filter(|&it| self.state.may_be_blank.contains(it))
        else {
            return;
        };
        let declaration = self.variables.tracked[slot].declaration;
        let name = self.hir[declaration].name;
        let message = match self.state.may_be_assigned.contains(slot) {
            true => format!("`{name}` may have no value yet when it is read here"),
            false => format!("`{name}` is read before it is given a value"),
        };
        let (code, help) = match variable {
            Variable::Local(_) => {
                (Code::UnassignedVariable, "initialize it, or assign it on every path to here")
            }
            Variable::Field(..) => (Code::FinalField, "assign it on every path to here"),
        };
        let fault = Fault::new(code, At::name(expr), message).help(help);
        self.report(fault.related(Place::Here(declaration.into()), "it is declared here"));
        self.state.may_be_blank.remove(slot);
    }

    pub(super) fn write(&mut self, target: ExprId) {
        let Some(variable) = self.variable(target) else { return };
        let slot = self.slot(variable);
        let enclosure = match (variable, slot) {
            (Variable::Local(var), _) => self.capturing(var),
            // Typing has refused it.
            (Variable::Field(..), None) => return,
            (Variable::Field(..), Some(slot)) => {
                let enclosures = &self.variables.enclosures;
                enclosures[self.variables.tracked[slot].depth..].last().copied()
            }
        };
        match (slot, enclosure) {
            (_, Some(enclosure)) => self.assigned_inside(variable, target, enclosure),
            (Some(slot), None) if !self.is_initialized_final(slot) => {
                if self.state.may_be_assigned.contains(slot) {
                    let is_certain = !self.state.may_be_blank.contains(slot);
                    let why =
                        if is_certain { "has a value already" } else { "may have a value already" };
                    self.assigned_again(variable, target, why);
                } else if self.state.may_be_blank.contains(slot) {
                    self.variables.first_assignments.push((slot, target));
                }
            }
            // For javac, an assignment that no run reaches leaves a variable effectively final.
            _ if matches!(variable, Variable::Local(var) if !self.state.is_live(var) && !self.is_final(var)) =>
                {}
            _ => self.assigned_again(variable, target, "has a value already"),
        }
        slot.inspect(|&slot| self.state.assign(slot));
    }

    /// For javac, another variable stays effectively final where a `case` has skipped its initializer.
    fn is_initialized_final(&self, slot: usize) -> bool {
        let var = self.variables.tracked[slot].declaration;
        self.hir[var].init.is_some() && self.is_final(var)
    }

    fn is_final(&self, var: VarId) -> bool {
        self.hir[var].modifiers.flags.is_final()
            || self.variables.implicitly_final.iter().any(|it| it.0 == var)
    }

    fn declaration(&self, variable: Variable) -> Option<(VarId, Code)> {
        match variable {
            Variable::Local(var) => Some((var, Code::FinalVariable)),
            Variable::Field(..) => {
                Some((self.variables.tracked[self.slot(variable)?].declaration, Code::FinalField))
            }
        }
    }

    fn assigned_again(&mut self, variable: Variable, target: ExprId, why: &str) {
        let Some((var, code)) = self.declaration(variable) else { return };
        let name = self.hir[var].name;
        let implicit = self.variables.implicitly_final.iter().find(|it| it.0 == var);
        let fault = if let Some((_, what)) = implicit {
            Fault::new(code, target, format!("`{name}` is {what}, so it cannot be assigned"))
        } else if code == Code::FinalField || self.is_final(var) {
            Fault::new(code, At::name(target), format!("`{name}` is final, and {why}"))
        } else {
            return self.variables.changes.push((var, target));
        };
        self.report(fault.related(Place::Here(var.into()), "it is declared here"));
    }

    fn assigned_inside(&mut self, variable: Variable, target: ExprId, enclosure: Enclosure) {
        let Some((var, code)) = self.declaration(variable) else { return };
        if code == Code::FinalField || self.is_final(var) {
            let (name, noun) = (self.hir[var].name, enclosure.noun());
            let message = format!("`{name}` is final, so {noun} cannot assign it");
            let fault = Fault::new(code, At::name(target), message);
            self.report(fault.related(Place::Here(var.into()), "it is declared here"));
        } else {
            self.variables.changes.push((var, target));
            self.variables.captures.push((var, target, enclosure));
        }
    }

    /// Where the log of first assignments and the slots stand, before a loop or a `try`.
    pub(super) fn mark(&self) -> Mark {
        Mark { log: self.variables.first_assignments.len(), slots: self.variables.tracked.len() }
    }

    /// The first assignments since a mark, to the variables that were declared before it.
    fn assignments_since(&self, mark: Mark) -> impl Iterator<Item = (usize, ExprId)> {
        let log = &self.variables.first_assignments[mark.log..];
        log.iter().copied().filter(move |it| it.0 < mark.slots)
    }

    /// An exception may come after any of the assignments since a mark.
    pub(super) fn add_assignments_since(&self, mark: Mark, state: &mut Assignments) {
        self.assignments_since(mark).for_each(|(slot, _)| state.may_be_assigned.insert(slot));
    }

    /// At the end of a loop's round, an assignment that seemed the first is not if its variable may
    /// now have a value. Looking back saves walking the loop again, which nesting would multiply.
    pub(super) fn check_next_round(&mut self, mark: Mark) {
        let assigned = &self.state.may_be_assigned;
        let repeated: Vec<_> =
            self.assignments_since(mark).filter(|it| assigned.contains(it.0)).collect();
        for (slot, target) in repeated {
            let variable = self.variables.tracked[slot].variable;
            self.assigned_again(variable, target, "the loop may assign it more than once");
        }
    }

    /// Which variables are effectively final is known only at the end of the unit.
    pub(super) fn check_captures(&mut self) {
        if self.variables.captures.is_empty() || self.variables.changes.is_empty() {
            return;
        }
        let changes: FxHashMap<_, _> = self.variables.changes.iter().rev().copied().collect();
        let mut seen = FxHashSet::default();
        for (var, expr, enclosure) in std::mem::take(&mut self.variables.captures) {
            let Some(&change) = changes.get(&var).filter(|_| seen.insert((var, enclosure))) else {
                continue;
            };
            let (name, noun) = (self.hir[var].name, enclosure.noun());
            self.report(if change == expr {
                let message =
                    format!("{noun} cannot assign `{name}`, which is declared outside it");
                Fault::new(Code::NotEffectivelyFinal, expr, message)
                    .related(Place::Here(var.into()), "it is declared here")
                    .help("keep the value in a field, or in an object that can be changed")
            } else {
                let message = format!("{noun} cannot use `{name}`, since its value changes");
                Fault::new(Code::NotEffectivelyFinal, expr, message)
                    .related(Place::Here(change.into()), "it changes here")
                    .help("copy it to a new variable first, and use that")
            });
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    log: usize,
    slots: usize,
}
