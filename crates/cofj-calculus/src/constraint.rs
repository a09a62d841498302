//! Constraints (section 3.1), and how far the facts at hand decide them.

use crate::{Condition, Hierarchy, Type, Var};

/// A constraint `s`: one of the paper's five forms, or one of two more that its rules need.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constraint {
    /// `T = T'`
    Equal(Type, Type),
    /// `T ≠ T'`
    NotEqual(Type, Type),
    /// `T <: T'`
    Subtype(Type, Type),
    /// `T ≮: T'`
    NotSubtype(Type, Type),
    /// `T = T' if cond`
    EqualIf(Type, Type, Condition),
    /// The condition must not hold. It is what is left of `T̄ = T̄' if cond` when the lengths
    /// differ, and of a conditional requirement that no class meets.
    Refuted(Condition),
    /// A value of the first type is cast to the second. This picks a [`CastRule`] once the classes
    /// are known.
    Cast(Type, Type),
}

/// The three rules that share the syntax `(C) e`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CastRule {
    Up,
    Down,
    Stupid,
}

impl CastRule {
    /// The constraints that the rule puts on the operand's type `from` and on the class `to`.
    fn premises(self, from: &Type, to: &Type) -> Vec<Constraint> {
        let (from, to) = (|| from.clone(), || to.clone());
        match self {
            // TC-UCast
            CastRule::Up => vec![Constraint::Subtype(from(), to())],
            // TC-DCast
            CastRule::Down => {
                vec![Constraint::Subtype(to(), from()), Constraint::NotEqual(to(), from())]
            }
            // TC-SCast
            CastRule::Stupid => {
                vec![Constraint::NotSubtype(to(), from()), Constraint::NotSubtype(from(), to())]
            }
        }
    }

    /// The rule whose premises are known to hold, if there is one yet.
    pub fn pick(from: &Type, to: &Type, hierarchy: &mut Hierarchy<'_>) -> Option<CastRule> {
        [CastRule::Up, CastRule::Down, CastRule::Stupid].into_iter().find(|rule| {
            let mut premises = rule.premises(from, to).into_iter();
            premises.all(|premise| premise.decide(hierarchy) == Verdict::Holds)
        })
    }
}

/// What is known of a constraint.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    Fails,
    /// It holds exactly if this one does, which needs more facts or a solution for a variable.
    Pending(Constraint),
}

impl Constraint {
    /// Decides the constraint without binding a variable. A stupid cast fails.
    pub fn decide(self, hierarchy: &mut Hierarchy<'_>) -> Verdict {
        use Constraint::*;
        let verdict = |holds| if holds { Verdict::Holds } else { Verdict::Fails };
        match &self {
            Equal(Type::Error, _) | Equal(_, Type::Error) => Verdict::Holds,
            Equal(Type::Class(a), Type::Class(b)) => verdict(hierarchy.is_same(a, b)),
            NotEqual(Type::Class(a), Type::Class(b)) => verdict(a != b),
            Equal(a, b) | EqualIf(a, b, _) if a == b => Verdict::Holds,
            EqualIf(Type::Class(a), Type::Class(b), condition) if !hierarchy.is_same(a, b) => {
                Refuted(condition.clone()).decide(hierarchy)
            }
            Refuted(condition) if condition.is_irrefutable() => Verdict::Fails,
            Subtype(sub, sup) => subtype(sub, sup, hierarchy),
            NotSubtype(sub, sup) => match subtype(sub, sup, hierarchy) {
                Verdict::Pending(_) => Verdict::Pending(self),
                decided => verdict(decided == Verdict::Fails),
            },
            Cast(from, to) => match CastRule::pick(from, to, hierarchy) {
                Some(rule) => verdict(rule != CastRule::Stupid),
                None => Verdict::Pending(self),
            },
            Equal(..) | NotEqual(..) | EqualIf(..) | Refuted(_) => Verdict::Pending(self),
        }
    }

    /// Applies a substitution. A constraint whose condition turns out false is gone.
    #[inline]
    pub fn map(&self, substitute: &mut impl FnMut(Var) -> Type) -> Option<Constraint> {
        use Constraint::*;
        Some(match self {
            Equal(a, b) => Equal(a.map(substitute), b.map(substitute)),
            NotEqual(a, b) => NotEqual(a.map(substitute), b.map(substitute)),
            Subtype(a, b) => Subtype(a.map(substitute), b.map(substitute)),
            NotSubtype(a, b) => NotSubtype(a.map(substitute), b.map(substitute)),
            Cast(a, b) => Cast(a.map(substitute), b.map(substitute)),
            Refuted(condition) => Refuted(condition.map(substitute)?),
            EqualIf(a, b, condition) => {
                let condition = condition.map(substitute)?;
                Constraint::equal_if(a.map(substitute), b.map(substitute), condition)
            }
        })
    }

    /// `a = b if condition`, as a plain equation if the condition is irrefutable.
    pub fn equal_if(a: Type, b: Type, condition: Condition) -> Constraint {
        if condition.is_irrefutable() {
            Constraint::Equal(a, b)
        } else {
            Constraint::EqualIf(a, b, condition)
        }
    }

    /// `ā = b̄ if condition`. Lists of different lengths refute the condition.
    pub fn all_equal_if(a: &[Type], b: &[Type], condition: Condition) -> Vec<Constraint> {
        if a.len() != b.len() {
            return vec![Constraint::Refuted(condition)];
        }
        let differing = a.iter().zip(b).filter(|(a, b)| a != b);
        differing.map(|(a, b)| Self::equal_if(a.clone(), b.clone(), condition.clone())).collect()
    }

    pub(crate) fn for_each_var(&self, visit: &mut impl FnMut(Var)) {
        use Constraint::*;
        if let Equal(a, b)
        | NotEqual(a, b)
        | Subtype(a, b)
        | NotSubtype(a, b)
        | Cast(a, b)
        | EqualIf(a, b, _) = self
        {
            for ty in [a, b] {
                if let Type::Var(var) = ty {
                    visit(*var);
                }
            }
        }
        if let EqualIf(_, _, condition) | Refuted(condition) = self {
            condition.for_each_var(visit);
        }
    }
}

fn subtype(sub: &Type, sup: &Type, hierarchy: &mut Hierarchy<'_>) -> Verdict {
    match (sub, sup) {
        (Type::Error, _) | (_, Type::Error) => Verdict::Holds,
        _ if sub == sup || *sup == Type::OBJECT => Verdict::Holds,
        (Type::Class(class), Type::Class(ancestor)) => match hierarchy.is_subclass(class, ancestor)
        {
            Ok(true) => Verdict::Holds,
            Ok(false) => Verdict::Fails,
            Err(outside) => {
                Verdict::Pending(Constraint::Subtype(Type::Class(outside), sup.clone()))
            }
        },
        _ => Verdict::Pending(Constraint::Subtype(sub.clone(), sup.clone())),
    }
}
