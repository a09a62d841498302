//! Which statements can be reached (JLS 14.22), and what is assigned after each (JLS 16.2).

use std::mem::{replace, take};

use cofj_codes::Code;
use cofj_java_facts::{Constant, Name, Ty};
use cofj_java_hir::{At, Expr, ExprId, List, Node, Stmt, StmtId};

use super::Flow;
use super::assignments::Assignments;
use crate::{Fault, Place};

/// Whether a place can be reached. Paths join to the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    No,
    /// It depends on a fault or on a missing class, so neither answer is a fault.
    Perhaps,
    Yes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Break(Option<Name>),
    Continue(Option<Name>),
    /// A `yield` is two jumps, for when its value is true and for when it is false.
    Yield(bool),
    Return(StmtId),
}

pub(super) struct Jump {
    pub(super) target: Target,
    pub(super) reach: Reach,
    pub(super) state: Assignments,
}

impl Flow<'_, '_> {
    pub(super) fn statement(&mut self, stmt: StmtId) {
        self.statement_after(stmt, None, false);
    }

    /// In a switch's group, a later `case` can skip a declaration.
    pub(super) fn statements(&mut self, statements: &[StmtId], is_group: bool) {
        let mut previous = None;
        for &stmt in statements {
            self.statement_after(stmt, previous.replace(stmt), is_group);
        }
    }

    fn statement_after(&mut self, stmt: StmtId, previous: Option<StmtId>, is_in_group: bool) {
        if self.reach == Reach::No {
            self.unreachable(stmt, previous);
        }
        match self.hir[stmt] {
            Stmt::Expr(expr) => self.value(expr),
            Stmt::Variables(vars) => {
                self.hir[vars].iter().for_each(|&var| self.local_variable(var, is_in_group))
            }
            _ => self.nested(|it| it.compound_statement(stmt, &[])),
        }
    }

    #[cold]
    pub(super) fn unreachable(&mut self, stmt: StmtId, previous: Option<StmtId>) {
        self.reach = Reach::Perhaps;
        let at: At = match self.hir[stmt] {
            Stmt::Missing(_) => return,
            Stmt::Variables(vars) => self.hir[vars].first().map_or(stmt.into(), |&it| it.into()),
            Stmt::Class(class) => class.into(),
            _ => stmt.into(),
        };
        let fault = Fault::new(Code::UnreachableCode, at, "this statement can never run");
        let fault = match previous {
            Some(it) => fault.related(Place::Here(it.into()), "the code never goes on after this"),
            None => fault.label("the condition of the loop is always false"),
        };
        if !self.has_stray_jump {
            self.report(fault);
        }
    }

    /// Code with a syntax error may assign, throw or jump as it likes.
    pub(super) fn unknown_code(&mut self, node: Node) {
        self.state = Assignments::default();
        self.has_stray_jump = true;
        self.throw(Ty::ERROR, node);
    }

    /// `labels` are those that stand directly before it.
    fn compound_statement(&mut self, stmt: StmtId, labels: &[Name]) {
        let (slots, jumps) = (self.variables.tracked.len(), self.jumps.len());
        match self.hir[stmt] {
            Stmt::Expr(_) | Stmt::Variables(_) => self.statement(stmt),
            Stmt::Empty => {}
            Stmt::Missing(_) => self.unknown_code(stmt.into()),
            Stmt::Block(statements) => self.statements(&self.hir[statements], false),
            Stmt::Class(class) => self.local_class(class),
            Stmt::Labeled(..) => {
                let (mut labels, mut body) = (Vec::new(), stmt);
                while let Stmt::Labeled(label, inner) = self.hir[body] {
                    labels.push(label);
                    body = inner;
                }
                self.compound_statement(body, &labels);
                self.land(
                    jumps,
                    |it| matches!(it, Target::Break(Some(it)) if labels.contains(&it)),
                );
            }
            Stmt::If { condition, then, otherwise } => {
                let (reach, when_false) = (self.reach, self.condition(condition));
                self.statement(then);
                let after_then =
                    (replace(&mut self.reach, reach), replace(&mut self.state, when_false));
                otherwise.inspect(|&it| self.statement(it));
                self.join(after_then.0, &after_then.1);
            }
            Stmt::While { condition, body } => {
                self.while_loop(Some(condition), body, List::default(), labels)
            }
            Stmt::For { init, condition, update, body } => {
                self.statements(&self.hir[init], false);
                self.while_loop(condition, body, update, labels);
            }
            Stmt::Do { body, condition } => {
                let mark = self.mark();
                self.loop_body(body, labels);
                let when_false = self.condition(condition);
                self.check_next_round(mark);
                self.leave_loop(jumps, self.reach, Some(condition), when_false);
            }
            Stmt::ForEach { var, iterable, body } => {
                self.value(iterable);
                self.declare(var);
                let (mark, reach, mut after) = (self.mark(), self.reach, self.state.clone());
                self.loop_body(body, labels);
                self.check_next_round(mark);
                after.join(&self.state);
                (self.reach, self.state) = (reach, after);
                self.land(jumps, |it| it == Target::Break(None));
            }
            Stmt::Switch(switch) => self.switch_statement(stmt, switch),
            Stmt::Try { resources, block, catches, finally } => {
                self.try_statement(resources, block, catches, finally)
            }
            Stmt::Synchronized(lock, block) => {
                self.value(lock);
                self.statement(block);
            }
            Stmt::Return(value) => {
                value.inspect(|&it| self.value(it));
                self.jump(stmt, Target::Return(stmt));
            }
            Stmt::Break(label) => self.jump(stmt, Target::Break(label)),
            Stmt::Continue(label) => self.jump(stmt, Target::Continue(label)),
            Stmt::Yield(value) => {
                let state = self.result(value, true);
                self.jumps.push(Jump { target: Target::Yield(false), reach: self.reach, state });
                self.jump(stmt, Target::Yield(true));
            }
            Stmt::Throw(value) => {
                self.throw_statement(stmt, value);
                (self.reach, self.state) = (Reach::No, Assignments::default());
            }
            Stmt::Assert(condition, detail) => {
                let mut after = self.state.clone();
                let when_false = self.condition(condition);
                after.may_be_assigned.add(&replace(&mut self.state, when_false).may_be_assigned);
                detail.inspect(|&it| self.value(it));
                self.state = after;
            }
        }
        self.release(slots);
    }

    pub(super) fn join(&mut self, reach: Reach, state: &Assignments) {
        self.reach = self.reach.max(reach);
        self.state.join(state);
    }

    fn jump(&mut self, stmt: StmtId, target: Target) {
        self.has_stray_jump |= self.is_faulty(stmt);
        self.leave(target);
    }

    pub(super) fn leave(&mut self, target: Target) {
        let (reach, state) = (replace(&mut self.reach, Reach::No), take(&mut self.state));
        // All that a `return` can be at fault for is a final field that is still blank.
        if !matches!(target, Target::Return(_)) || !state.may_be_blank.is_empty() {
            self.jumps.push(Jump { target, reach, state });
        }
    }

    /// Lets those of the jumps since `first` that come here join the present path.
    pub(super) fn land(&mut self, first: usize, comes_here: impl Fn(Target) -> bool) {
        for jump in self.jumps.extract_if(first.., |it| comes_here(it.target)) {
            self.reach = self.reach.max(jump.reach);
            self.state.join(&jump.state);
        }
    }

    fn while_loop(
        &mut self,
        condition: Option<ExprId>,
        body: StmtId,
        update: List<Expr>,
        labels: &[Name],
    ) {
        let (mark, reach, jumps) = (self.mark(), self.reach, self.jumps.len());
        let when_false = condition.map(|it| self.condition(it)).unwrap_or_default();
        if condition.is_some_and(|it| self.has_value(it, false)) {
            self.reach = Reach::No;
        }
        self.loop_body(body, labels);
        self.values(update);
        self.check_next_round(mark);
        self.leave_loop(jumps, reach, condition, when_false);
    }

    fn loop_body(&mut self, body: StmtId, labels: &[Name]) {
        let jumps = self.jumps.len();
        self.statement(body);
        self.land(jumps, |target| {
            matches!(target, Target::Continue(label) if label.is_none_or(|it| labels.contains(&it)))
        });
    }

    /// `reach` is that of the condition.
    fn leave_loop(
        &mut self,
        jumps: usize,
        reach: Reach,
        condition: Option<ExprId>,
        when_false: Assignments,
    ) {
        self.reach = reach.min(match condition.filter(|&it| !self.has_value(it, true)) {
            None => Reach::No,
            Some(it) if !self.has_value(it, false) && self.is_in_doubt(it) => Reach::Perhaps,
            Some(_) => Reach::Yes,
        });
        self.state = when_false;
        self.land(jumps, |it| it == Target::Break(None));
    }

    pub(super) fn has_value(&self, condition: ExprId, value: bool) -> bool {
        self.solver.exprs.get(condition).constant == Some(Constant::Boolean(value))
    }

    pub(super) fn is_surely_reached(&self) -> bool {
        self.reach == Reach::Yes && !self.has_stray_jump
    }
}
