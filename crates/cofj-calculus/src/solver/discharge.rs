//! Meets one requirement with the facts: it is met, fails, or is kept for facts yet to come.

use super::{Failure, Outcome, Solver};
use crate::hierarchy::{End, Goal};
use crate::{Constraint, Member, Name, Requirement, Type};

impl Solver<'_, '_> {
    pub(super) fn discharge_mention(&mut self, class: &Name) {
        match self.hierarchy.class(class) {
            Err(End::Broken) => self.record(Outcome::Failed(Failure::Missing)),
            Err(End::Outside(class)) => {
                let item = self.open.insert_mention(class);
                self.record(Outcome::Open(item));
            }
            _ => {}
        }
    }

    pub(super) fn discharge(&mut self, it: Requirement) {
        let class = match &it.receiver {
            Type::Var(_) => return self.keep(it),
            Type::Error => return self.give_up(&it),
            Type::Class(class) => class,
        };
        let end = match &it.member {
            Member::Field(name) => match self.hierarchy.search(class, &Goal::Field(name.clone())) {
                Ok(owner) => {
                    let declared = owner.field(name).map(|field| std::slice::from_ref(&field.ty));
                    return self.meet(&it, declared);
                }
                Err(end) => end,
            },
            Member::Method(name) | Member::OptionalMethod(name) => {
                match self.hierarchy.search(class, &Goal::Method(name.clone())) {
                    Ok(owner) => {
                        let declared = owner.method(name).and_then(|it| it.signature.as_deref());
                        return self.meet(&it, declared);
                    }
                    Err(end) => end,
                }
            }
            Member::Extends => match self.hierarchy.class(class) {
                Ok(facts) => return self.meet(&it, Some(std::slice::from_ref(&facts.superclass))),
                Err(end) => end,
            },
            Member::Constructor => return self.discharge_constructor(&class.clone(), it),
            Member::NoField(name) => match self.hierarchy.search(class, &Goal::Field(name.clone()))
            {
                Ok(_) => return self.fail(&it, Failure::HiddenField),
                Err(end) => end,
            },
            Member::Extensible => match self.hierarchy.end(class) {
                End::Cycle => return self.fail(&it, Failure::Cycle),
                End::Int if *class == Name::INT => return self.fail(&it, Failure::BuiltIn),
                end => end,
            },
            Member::BuiltIn => match self.hierarchy.class(class) {
                Ok(_) => return self.fail(&it, Failure::NotBuiltIn),
                Err(End::Int) => return self.meet(&it, Some(&[Type::INT])),
                Err(end) => end,
            },
        };
        let is_needed = matches!(it.member, Member::Field(_) | Member::Method(_) | Member::Extends);
        match end {
            End::Outside(outside) => {
                self.keep(Requirement { receiver: Type::Class(outside), ..it })
            }
            End::Object | End::Int if is_needed => self.fail(&it, Failure::Missing),
            End::Object | End::Int | End::Broken | End::Cycle => self.give_up(&it),
        }
    }

    /// Each class at hand takes its own fields off the end of the signature. What remains is
    /// required of the first superclass that is not at hand.
    fn discharge_constructor(&mut self, class: &Name, it: Requirement) {
        let outside = match self.hierarchy.end(class) {
            End::Object => None,
            End::Outside(outside) if outside == *class => return self.keep(it),
            End::Outside(outside) => Some(outside),
            End::Int if *class == Name::INT => return self.fail(&it, Failure::BuiltIn),
            End::Int | End::Broken | End::Cycle => return self.give_up(&it),
        };
        let fields = self.hierarchy.field_owners(class).flat_map(|it| it.distinct_fields().rev());
        let fields = fields.take(it.signature.len() + 1);
        let mut declared: Vec<_> = fields.map(|(_, field)| field.ty.clone()).collect();
        declared.reverse();
        match (outside, it.signature.len().checked_sub(declared.len())) {
            (Some(outside), Some(inherited)) => {
                let (inherited, own) = it.signature.split_at(inherited);
                let (receiver, signature) = (Type::Class(outside), inherited.into());
                if self.equate(own, &declared, &it) {
                    self.keep(Requirement { receiver, signature, ..it });
                } else {
                    self.fail(&it, Failure::Mismatch);
                }
            }
            _ => self.meet(&it, Some(&declared)),
        }
    }

    /// The requirement has found its declaration, whose signature may be lost to a syntax error.
    fn meet(&mut self, it: &Requirement, declared: Option<&[Type]>) {
        match declared {
            None => self.give_up(it),
            Some(declared) if declared.len() != it.signature.len() => {
                self.fail(it, Failure::Length)
            }
            Some(declared) => {
                if !self.equate(&it.signature, declared, it) {
                    self.fail(it, Failure::Mismatch);
                }
            }
        }
    }

    /// Makes two lists of the same length equal under the condition of `it`. Returns `false` if
    /// they cannot be.
    fn equate(&mut self, required: &[Type], declared: &[Type], it: &Requirement) -> bool {
        if !it.condition.is_irrefutable() {
            let constraints = Constraint::all_equal_if(required, declared, it.condition.clone());
            constraints.into_iter().for_each(|constraint| self.constrain(constraint));
            return true;
        }
        required.iter().zip(declared).all(|(a, b)| match self.substitution.unify(a, b) {
            Err((Type::Class(a), Type::Class(b))) => self.hierarchy.is_same(&a, &b),
            _ => true,
        })
    }

    /// A requirement that cannot be met is an error only if its condition holds.
    fn fail(&mut self, it: &Requirement, failure: Failure) {
        if it.condition.is_irrefutable() {
            self.record(Outcome::Failed(failure));
            self.give_up(it);
        } else {
            self.constrain(Constraint::Refuted(it.condition.clone()));
        }
    }

    /// Nothing more can be learned from the requirement, so what depends on it causes no error.
    fn give_up(&mut self, it: &Requirement) {
        for ty in it.signature.iter().filter(|ty| ty.is_var()) {
            self.constrain(Constraint::equal_if(ty.clone(), Type::Error, it.condition.clone()));
        }
    }
}
