//! Conditions (section 3.3), in the normal form of section 6.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Name, Type, Var};

/// A conjunction of equations and inequations on class types, grouped by the variable that each
/// one is about. The default is the empty conjunction, which always holds.
///
/// A condition found to be unsatisfiable has no value: the operations return `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[expect(clippy::box_collection, reason = "nearly every condition is empty, and then one word")]
pub struct Condition(Option<Box<BTreeMap<Var, Clause>>>);

/// What a condition says about one variable: the four sets of section 6.
///
/// The variable is greater than every variable in the sets, at most one of `not_ground` and
/// `same_ground_alternatives` has members, and `not_var` and `same_var` are disjoint.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Clause {
    pub not_ground: BTreeSet<Name>,
    pub not_var: BTreeSet<Var>,
    pub same_var: BTreeSet<Var>,
    /// If it has members, the variable is one of them.
    pub same_ground_alternatives: BTreeSet<Name>,
}

impl Clause {
    fn exclude(&mut self, class: &Name) -> Option<()> {
        if self.same_ground_alternatives.is_empty() {
            self.not_ground.insert(class.clone());
            return Some(());
        }
        self.same_ground_alternatives.remove(class);
        (!self.same_ground_alternatives.is_empty()).then_some(())
    }

    fn admits(&self, class: &Name) -> bool {
        let alternatives = &self.same_ground_alternatives;
        !self.not_ground.contains(class)
            && (alternatives.is_empty() || alternatives.contains(class))
    }

    /// This clause, where the variable is also one of `classes`.
    fn restricted<'n>(&self, classes: impl IntoIterator<Item = &'n Name>) -> Option<Clause> {
        let admitted: BTreeSet<_> =
            classes.into_iter().filter(|c| self.admits(c)).cloned().collect();
        (!admitted.is_empty()).then(|| Clause {
            not_ground: BTreeSet::new(),
            not_var: self.not_var.clone(),
            same_var: self.same_var.clone(),
            same_ground_alternatives: admitted,
        })
    }

    /// Adds what `other` says about classes.
    fn meet_ground(&mut self, other: &Clause) -> Option<()> {
        if !other.same_ground_alternatives.is_empty() {
            *self = self.restricted(&other.same_ground_alternatives)?;
        } else if !self.same_ground_alternatives.is_empty() {
            self.same_ground_alternatives.retain(|class| other.admits(class));
            return (!self.same_ground_alternatives.is_empty()).then_some(());
        } else {
            self.not_ground.append(&mut other.not_ground.clone());
        }
        Some(())
    }

    fn is_same_up_to_alternatives(&self, other: &Clause) -> bool {
        self.same_ground_alternatives.is_empty() == other.same_ground_alternatives.is_empty()
            && (&self.not_ground, &self.not_var) == (&other.not_ground, &other.not_var)
            && self.same_var == other.same_var
    }
}

impl Condition {
    /// The empty conjunction.
    pub const ALWAYS: Condition = Condition(None);

    /// Whether the condition holds whatever its variables are.
    #[inline]
    pub fn is_irrefutable(&self) -> bool {
        self.0.is_none()
    }

    pub fn clauses(&self) -> impl Iterator<Item = (Var, &Clause)> {
        self.0.iter().flat_map(|clauses| clauses.iter()).map(|(&var, clause)| (var, clause))
    }

    fn clause_mut(&mut self, var: Var) -> &mut Clause {
        self.0.get_or_insert_default().entry(var).or_default()
    }

    /// `cond ∪ (left = right)`. An error is equal to nothing.
    pub fn and_equal(&self, left: &Type, right: &Type) -> Option<Condition> {
        match (left, right) {
            (Type::Error, _) | (_, Type::Error) => None,
            _ if left == right => Some(self.clone()),
            (Type::Class(_), Type::Class(_)) => None,
            (Type::Var(var), Type::Class(class)) | (Type::Class(class), Type::Var(var)) => {
                // The old clause is not cloned, since its `not_ground` may list every class.
                let old = self.0.as_ref().and_then(|clauses| clauses.get(var));
                let new = old.unwrap_or(&Clause::default()).restricted([class])?;
                let others = self.clauses().filter(|(other, _)| other != var);
                let clauses = others.map(|(var, clause)| (var, clause.clone()));
                Some(Condition(Some(Box::new(clauses.chain([(*var, new)]).collect()))))
            }
            (&Type::Var(left), &Type::Var(right)) => {
                let mut condition = self.clone();
                let clause = condition.clause_mut(left.max(right));
                clause.same_var.insert(left.min(right));
                (!clause.not_var.contains(&left.min(right))).then_some(condition)
            }
        }
    }

    /// `cond ∪ (left ≠ right)`.
    pub fn and_not_equal(mut self, left: &Type, right: &Type) -> Option<Condition> {
        match (left, right) {
            (Type::Error, _) | (_, Type::Error) => Some(self),
            _ if left == right => None,
            (Type::Class(_), Type::Class(_)) => Some(self),
            (Type::Var(var), Type::Class(class)) | (Type::Class(class), Type::Var(var)) => {
                self.clause_mut(*var).exclude(class).map(|()| self)
            }
            (&Type::Var(left), &Type::Var(right)) => {
                let clause = self.clause_mut(left.max(right));
                clause.not_var.insert(left.min(right));
                (!clause.same_var.contains(&left.min(right))).then_some(self)
            }
        }
    }

    /// `cond₁ ∪ cond₂`.
    pub fn and(self, other: &Condition) -> Option<Condition> {
        self.and_mapped(other, &mut Type::Var)
    }

    /// Applies a substitution.
    #[inline]
    pub fn map(&self, substitute: &mut impl FnMut(Var) -> Type) -> Option<Condition> {
        if self.is_irrefutable() {
            return Some(Condition::ALWAYS);
        }
        Condition::ALWAYS.and_mapped(self, substitute)
    }

    fn and_mapped(
        mut self,
        other: &Condition,
        substitute: &mut dyn FnMut(Var) -> Type,
    ) -> Option<Condition> {
        for (var, clause) in other.clauses() {
            let subject = substitute(var);
            let has_alternatives = !clause.same_ground_alternatives.is_empty();
            match &subject {
                Type::Class(class) if !clause.admits(class) => return None,
                Type::Error if has_alternatives => return None,
                Type::Var(var) if has_alternatives || !clause.not_ground.is_empty() => {
                    self.clause_mut(*var).meet_ground(clause)?;
                }
                _ => {}
            }
            for &other in &clause.same_var {
                self = self.and_equal(&subject, &substitute(other))?;
            }
            for &other in &clause.not_var {
                self = self.and_not_equal(&subject, &substitute(other))?;
            }
        }
        Some(self)
    }

    /// Widens this condition to `cond₁ ∨ cond₂` and returns `true`, if the normal form can say
    /// that: when the two differ in nothing but the alternatives of one variable.
    pub fn absorb(&mut self, other: &Condition) -> bool {
        let pairs = || self.clauses().zip(other.clauses());
        let is_alike = self.clauses().count() == other.clauses().count()
            && pairs().all(|(a, b)| a.0 == b.0 && a.1.is_same_up_to_alternatives(b.1));
        let differing: Vec<Var> = pairs().filter(|(a, b)| a != b).map(|(a, _)| a.0).collect();
        if !is_alike || differing.len() > 1 {
            return false;
        }
        for (var, clause) in other.clauses().filter(|(var, _)| differing.contains(var)) {
            let alternatives = &mut self.clause_mut(var).same_ground_alternatives;
            alternatives.extend(clause.same_ground_alternatives.iter().cloned());
        }
        true
    }

    pub(crate) fn for_each_var(&self, visit: &mut impl FnMut(Var)) {
        for (var, clause) in self.clauses() {
            visit(var);
            clause.not_var.iter().chain(&clause.same_var).copied().for_each(&mut *visit);
        }
    }
}
