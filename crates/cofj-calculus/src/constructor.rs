//! A written constructor, and the shape that TC-Class demands of it:
//! `K = C(D̄' ḡ, C̄' f̄) { super(ḡ); this.f̄ = f̄ }`.

use smallvec::{SmallVec, smallvec};

use crate::{ClassFacts, Name, Type};

/// A constructor `K`. An expression in it is `None` unless it is a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructor {
    pub name: Name,
    pub params: Box<[(Name, Type)]>,
    pub super_args: Box<[Option<Name>]>,
    /// The field and the value of each assignment.
    pub assignments: Box<[(Name, Option<Name>)]>,
}

/// The first way in which a constructor's names are not the canonical ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Deviation {
    Misnamed,
    /// This field is not among the last parameters, at its place.
    MissingParameter(Name),
    SuperArguments,
    /// Something is assigned that the class does not declare.
    NotAField(Name),
    WrongValue(Name),
    AssignedTwice(Name),
    Unassigned(Name),
}

impl Constructor {
    /// How many parameters are meant for the superclass, if all names are canonical. The types are
    /// left to constraints.
    pub fn inherited_params(&self, class: &ClassFacts) -> Result<usize, Deviation> {
        if self.name != class.name {
            return Err(Deviation::Misnamed);
        }
        let mut inherited = &self.params[..];
        for (_, field) in class.distinct_fields().rev() {
            match inherited.split_last() {
                Some((last, rest)) if last.0 == field.name => inherited = rest,
                _ => return Err(Deviation::MissingParameter(field.name.clone())),
            }
        }
        let passed = self.super_args.iter().map(Option::as_ref);
        if !passed.eq(inherited.iter().map(|(name, _)| Some(name))) {
            return Err(Deviation::SuperArguments);
        }
        self.check_assignments(class)?;
        Ok(inherited.len())
    }

    fn check_assignments(&self, class: &ClassFacts) -> Result<(), Deviation> {
        let mut is_assigned: SmallVec<[_; 16]> = smallvec![false; class.fields().len()];
        for (field, value) in &self.assignments {
            let Some(index) = class.field_index(field) else {
                return Err(Deviation::NotAField(field.clone()));
            };
            if value.as_ref() != Some(field) {
                return Err(Deviation::WrongValue(field.clone()));
            }
            if std::mem::replace(&mut is_assigned[index], true) {
                return Err(Deviation::AssignedTwice(field.clone()));
            }
        }
        match class.distinct_fields().find(|&(index, _)| !is_assigned[index]) {
            Some((_, field)) => Err(Deviation::Unassigned(field.name.clone())),
            None => Ok(()),
        }
    }
}
