//! Which labels of a switch may stand together, and in which order (JLS 14.11.1, 14.30.3).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Ty};
use cofj_java_hir::{At, CaseId, Expr, Label, Node, Pattern, PatternId, Switch};
use rustc_hash::FxHashMap;

use super::Flow;
use crate::{Fault, Place};

/// The patterns so far that have no guard, by the class that they test for.
type Earlier = FxHashMap<Option<ClassId>, Vec<(PatternId, At)>>;

impl<'a> Flow<'_, 'a> {
    /// Each label with its case and its place.
    pub(super) fn labels(
        &self,
        switch: Switch,
    ) -> impl Iterator<Item = (CaseId, At, Label)> + use<'a> {
        let hir = self.hir;
        hir[switch.cases].iter().flat_map(move |&case| {
            let labels = hir[case].labels.iter().zip(0..);
            labels.map(move |(&label, index)| (case, Node::Label(case, index).into(), label))
        })
    }

    pub(super) fn is_null(&self, label: Label) -> bool {
        matches!(label, Label::Expr(it) if self.hir[self.solver.without_parens(it)] == Expr::Null)
    }

    pub(super) fn is_unguarded(&self, case: CaseId) -> bool {
        self.hir[case].guard.is_none_or(|guard| self.has_value(guard, true))
    }

    /// The erased type that a pattern tests for. It is unknown if the pattern has a fault.
    pub(super) fn tested_type(&mut self, pattern: PatternId) -> Ty<'a> {
        let ty = match self.hir[pattern] {
            _ if self.is_faulty(pattern) => Ty::ERROR,
            Pattern::Missing => Ty::ERROR,
            Pattern::Any => Ty::OBJECT,
            Pattern::Binding(var) => self.solver.vars.get(var).0,
            Pattern::Record(written, _) => self.solver.written_type(written),
        };
        self.solver.types.erase(ty)
    }

    /// Whether every value of one erased type is known to have another.
    pub(super) fn is_within(&mut self, ty: Ty<'a>, tested: Ty<'a>) -> bool {
        match (ty, tested) {
            (Ty::Unknown(_), _) | (_, Ty::Unknown(_)) => false,
            (_, Ty::Class(ClassId::OBJECT, _)) => true,
            (Ty::Class(class, _), Ty::Class(tested, _)) => {
                self.solver.types.is_subclass(class, tested)
            }
            (Ty::Array(&a), Ty::Array(&b)) if a.is_reference() => self.is_within(a, b),
            (Ty::Array(_), Ty::Class(it, _)) => {
                [ClassId::CLONEABLE, ClassId::SERIALIZABLE].contains(&it)
            }
            _ => ty == tested,
        }
    }

    pub(super) fn check_labels(&mut self, switch: Switch) {
        for &case in &self.hir[switch.cases] {
            self.check_combination(case);
            if let Some(guard) = self.hir[case].guard.filter(|&it| self.has_value(it, false)) {
                let message = "this guard is always false, so its case can never match";
                self.report(Fault::new(Code::InvalidSwitch, guard, message));
            }
        }
        self.check_catch_alls(switch);
        self.check_dominance(switch);
    }

    fn check_combination(&mut self, case: CaseId) {
        let labels = &*self.hir[case].labels;
        let [first, second, ..] = *labels else { return };
        let is_pattern = |label: &Label| matches!(label, Label::Pattern(_));
        let (index, message) = if self.is_null(first) {
            let index = if second == Label::Default { 2 } else { 1 };
            (index, "`null` can share its case only with `default`")
        } else if !is_pattern(&first) {
            let is_odd = |&it: &Label| !matches!(it, Label::Expr(_)) || self.is_null(it);
            let index = labels.iter().position(is_odd).unwrap_or(labels.len());
            (index, "a constant can share its case only with other constants")
        } else if !labels.iter().all(is_pattern) {
            (1, "a pattern can share its case only with other patterns")
        } else if labels
            .iter()
            .any(|&it| matches!(it, Label::Pattern(it) if self.declare_bindings(it)))
        {
            (1, "patterns that share a case cannot declare variables")
        } else if self.solver.settings.release < 22 {
            (1, "patterns can share a case only from release 22 on")
        } else {
            return;
        };
        if index < labels.len() {
            let fault = Fault::new(Code::InvalidSwitch, Node::Label(case, index as u32), message);
            self.report(fault.help("give this label a case of its own"));
        }
    }

    /// Only one label can take all that is left: `default`, or a pattern that every value matches.
    fn check_catch_alls(&mut self, switch: Switch) {
        let selector = self.solver.type_of(switch.selector);
        let selector = self.solver.types.erase(self.solver.types.boxed(selector));
        let mut first = None;
        for (case, at, label) in self.labels(switch) {
            let takes_all = match label {
                Label::Default => true,
                Label::Pattern(pattern) if matches!(self.hir[pattern], Pattern::Binding(_)) => {
                    let tested = self.tested_type(pattern);
                    self.is_unguarded(case) && self.is_within(selector, tested)
                }
                _ => false,
            };
            if takes_all && *first.get_or_insert(at) != at {
                let message = "only one label of a switch can take every value";
                let fault =
                    Fault::new(Code::InvalidSwitch, at, message).help("remove one of the two");
                self.report(
                    fault.related(Place::Here(first.unwrap_or(at)), "this one does already"),
                );
            }
        }
    }

    fn check_dominance(&mut self, switch: Switch) {
        let mut earlier = Earlier::default();
        // With whether it is part of `case null, default`.
        let mut default: Option<(At, bool)> = None;
        for &case in &self.hir[switch.cases] {
            let (labels, mut own) = (&*self.hir[case].labels, Vec::new());
            if labels.contains(&Label::Default) {
                default = Some((case.into(), labels.len() > 1));
                continue;
            }
            for (&label, index) in labels.iter().zip(0..) {
                let at = At::from(Node::Label(case, index));
                let is_constant = matches!(label, Label::Expr(_)) && !self.is_null(label);
                let by_default = default.filter(|it| it.1 || !is_constant).map(|it| it.0);
                if let Some(wider) = by_default.or_else(|| self.dominating(label, &earlier)) {
                    let message =
                        "this label can never match, since an earlier one takes all its values";
                    let fault = Fault::new(Code::DominatedLabel, at, message)
                        .related(Place::Here(wider), "this one takes them");
                    self.report(fault.help("put the narrower case first, or remove it"));
                } else if let Label::Pattern(pattern) = label {
                    let class = self.tested_type(pattern).class();
                    earlier.entry(class).or_default().push((pattern, at));
                    own.push(class);
                }
            }
            // The labels of one case share their guard, so among them it makes no difference.
            if !self.is_unguarded(case) {
                own.iter().for_each(|class| _ = earlier.get_mut(class).and_then(Vec::pop));
            }
        }
    }

    /// The place of an earlier pattern that matches all that a label does.
    fn dominating(&mut self, label: Label, earlier: &Earlier) -> Option<At> {
        let ty = match label {
            _ if earlier.is_empty() => return None,
            Label::Pattern(pattern) => self.tested_type(pattern),
            Label::Expr(expr) if !self.is_faulty(expr) && !self.is_null(label) => {
                self.solver.types.boxed(self.solver.type_of(expr))
            }
            _ => return None,
        };
        let candidates: Vec<_> = match ty.class() {
            Some(class) => {
                let above = self.solver.types.ancestry(class).classes.iter().copied();
                above.filter_map(|it| earlier.get(&Some(it))).flatten().collect()
            }
            None => earlier.values().flatten().collect(),
        };
        let dominates = |&&(wider, _): &&(PatternId, At)| match label {
            Label::Pattern(pattern) => self.dominates(wider, pattern),
            _ => {
                let tested = self.tested_type(wider);
                matches!(self.hir[wider], Pattern::Binding(_)) && self.is_within(ty, tested)
            }
        };
        candidates.into_iter().filter(dominates).min_by_key(|it| it.0).map(|it| it.1)
    }

    fn dominates(&mut self, wider: PatternId, pattern: PatternId) -> bool {
        let (tested, ty) = (self.tested_type(wider), self.tested_type(pattern));
        let hir = self.hir;
        self.is_within(ty, tested)
            && match (hir[wider], hir[pattern]) {
                (Pattern::Record(_, wider), Pattern::Record(_, parts)) => {
                    let mut pairs = hir[wider].iter().zip(&hir[parts]);
                    self.nested(|it| pairs.all(|(&wider, &part)| it.dominates(wider, part)))
                }
                (Pattern::Record(..), _) => false,
                _ => true,
            }
    }
}
