//! The paths through a switch (JLS 14.11.2, 14.22, 15.28.1, 16.1.6, 16.2.9).

use std::mem::take;

use cofj_codes::Code;
use cofj_java_facts::{Flags, Prim, Ty};
use cofj_java_hir::{At, CaseId, ExprId, Label, Node, StmtId, Switch};

use super::Flow;
use super::assignments::Assignments;
use super::statements::{Reach, Target};
use super::variables::Enclosure;
use crate::Fault;

impl Flow<'_, '_> {
    pub(super) fn switch_statement(&mut self, stmt: StmtId, switch: Switch) {
        let (reach, jumps) = (self.reach, self.jumps.len());
        let unmatched = self.cases(switch, false);
        let is_enhanced = self.is_enhanced(switch);
        self.check_switch(stmt.into(), switch, is_enhanced);
        if switch.is_broken {
            self.reach = self.reach.max(Reach::Perhaps);
        } else if !is_enhanced && !self.labels(switch).any(|it| it.2 == Label::Default) {
            self.join(reach, &unmatched);
        } else if switch.cases.is_empty() {
            self.reach = Reach::Perhaps;
        }
        self.land(jumps, |it| it == Target::Break(None));
    }

    /// As [`Flow::condition`].
    pub(super) fn switch_expression(&mut self, expr: ExprId, switch: Switch) -> Assignments {
        let (reach, jumps) = (self.reach, self.jumps.len());
        // In the condition of a `do` or the update of a `for`, it need not be reachable itself.
        self.reach = reach.max(Reach::Perhaps);
        self.cases(switch, true);
        if self.is_surely_reached() && !switch.is_broken && !self.is_faulty(expr) {
            self.no_result(At::end(expr));
        }
        self.check_switch(expr.into(), switch, true);
        self.state = Assignments::default();
        self.land(jumps, |it| it == Target::Yield(false));
        let when_false = take(&mut self.state);
        self.land(jumps, |it| it == Target::Yield(true));
        self.reach = reach;
        when_false
    }

    fn no_result(&mut self, at: At) {
        let fault = Fault::new(Code::MissingReturn, at, "this case can end without giving a value");
        self.report(fault.help("end every path with `yield` or `throw`"));
    }

    /// Walks to the end of the last case, and returns the state in which no label has matched.
    fn cases(&mut self, switch: Switch, has_value: bool) -> Assignments {
        self.value(switch.selector);
        let (reach, slots) = (self.reach, self.variables.tracked.len());
        let (mut entry, mut declared) = (take(&mut self.state), slots);
        self.reach = Reach::No;
        let cases = &self.hir[switch.cases];
        let last_with_code = cases.iter().rposition(|&it| !self.hir[it].body.is_empty());
        for (index, &id) in cases.iter().enumerate() {
            let (case, is_fallen_into) = (&self.hir[id], self.is_surely_reached());
            // The variables of the earlier groups are in scope, and their declarations are skipped.
            (declared..self.variables.tracked.len()).for_each(|slot| entry.declare(slot));
            declared = self.variables.tracked.len();
            self.join(reach, &entry);
            let mut has_bindings =
                case.guard.is_some_and(|it| !self.solver.bindings(it, true).is_empty());
            for label in &case.labels {
                match *label {
                    Label::Pattern(pattern) => has_bindings |= self.declare_bindings(pattern),
                    Label::Expr(constant) => self.value(constant),
                    Label::Default => {}
                }
            }
            if has_bindings && !switch.is_broken {
                self.check_bindings(id, is_fallen_into, Some(index) < last_with_code);
            }
            if let Some(guard) = case.guard {
                self.enclosed(Enclosure::Guard(guard), |it| it.condition(guard));
            }
            let body = &self.hir[case.body];
            self.statements(body, true);
            if case.is_rule && has_value {
                if let Some(&block) = body.last().filter(|_| self.is_surely_reached()) {
                    self.no_result(At::end(block));
                }
                (self.reach, self.state) = (Reach::No, Assignments::default());
            } else if case.is_rule {
                self.leave(Target::Break(None));
            }
        }
        self.release(slots);
        entry
    }

    /// The variables of a pattern and of its guard have values only if that very pattern has matched.
    fn check_bindings(&mut self, id: CaseId, is_fallen_into: bool, has_code_ahead: bool) {
        let case = &self.hir[id];
        let (message, help) = match (&*case.labels, case.body.is_empty()) {
            ([Label::Pattern(_)], false) if is_fallen_into => (
                "the case before this one falls through, so the pattern's variables would have no \
                 value",
                "end the case before with `break`, or use `->`",
            ),
            ([Label::Pattern(_)], true) if has_code_ahead => (
                "a pattern that declares a variable cannot share its statements with the next case",
                "give it statements of its own, or write `_` for its variables",
            ),
            _ => return,
        };
        self.report(Fault::new(Code::InvalidSwitch, Node::Label(id, 0), message).help(help));
    }

    /// Whether a switch statement must cover every value.
    fn is_enhanced(&mut self, switch: Switch) -> bool {
        let is_new = |label| matches!(label, Label::Pattern(_)) || self.is_null(label);
        if self.labels(switch).any(|it| is_new(it.2)) {
            return true;
        }
        let selector = self.solver.type_of(switch.selector);
        if !selector.is_reference() || self.solver.types.gap(selector).is_some() {
            return false;
        }
        let types = &mut self.solver.types;
        let bounds = types.class_bounds(selector);
        let is_old = |bound: Ty<'_>| {
            bound.class().is_some_and(|class| {
                crate::constants::is_string(bound)
                    || Prim::unboxed(class).is_some_and(|it| (Prim::Byte..=Prim::Int).contains(&it))
                    || types.flags(class).contains(Flags::ENUM)
            })
        };
        !bounds.into_iter().any(is_old)
    }

    fn check_switch(&mut self, node: Node, switch: Switch, must_cover: bool) {
        if !self.is_probe && !switch.is_broken && must_cover {
            self.check_labels(switch);
            self.check_coverage(node, switch);
            self.solver.settle(node.into());
        }
    }
}
