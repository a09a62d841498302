//! The requirements and constraints that a solver has set aside, each of them once.

use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::{FxBuildHasher, FxHasher};

use crate::requirement::Item;
use crate::{Constraint, Requirement, Requirements, Type, Var};

#[derive(Default)]
pub(super) struct Open {
    pub(super) class: Vec<Requirement>,
    constraints: Vec<Constraint>,
    class_index: HashTable<u32>,
    constraint_index: HashTable<u32>,
}

impl Open {
    pub(super) fn reserve(&mut self, part: &Requirements) {
        self.class.reserve(part.class.len());
        self.class_index.reserve(part.class.len(), |&it| hash(&self.class[it as usize]));
    }

    /// Returns the requirement's index, and the requirement itself if an earlier one asks the same.
    pub(super) fn insert_requirement(&mut self, new: Requirement) -> (u32, Option<Requirement>) {
        let at = |&index: &u32| &self.class[index as usize];
        match self.class_index.entry(
            hash(&new),
            |it| asks_the_same(at(it), &new),
            |it| hash(at(it)),
        ) {
            Entry::Occupied(entry) => (*entry.get(), Some(new)),
            Entry::Vacant(entry) => {
                let index = *entry.insert(self.class.len() as u32).get();
                self.class.push(new);
                (index, None)
            }
        }
    }

    pub(super) fn insert_constraint(&mut self, new: Constraint) -> Item {
        let at = |&index: &u32| &self.constraints[index as usize];
        let hash = |constraint: &Constraint| FxBuildHasher.hash_one(constraint);
        match self.constraint_index.entry(hash(&new), |it| *at(it) == new, |it| hash(at(it))) {
            Entry::Occupied(entry) => Item::Constraint(*entry.get()),
            Entry::Vacant(entry) => {
                let index = *entry.insert(self.constraints.len() as u32).get();
                self.constraints.push(new);
                Item::Constraint(index)
            }
        }
    }

    pub(super) fn take(&mut self) -> Requirements {
        let Open { class, constraints, .. } = std::mem::take(self);
        Requirements { vars: 0, class, constraints }
    }

    /// The items, in the same order, with distinct variables renamed to distinct variables.
    pub(super) fn renumbered(mut self, rename: &mut impl FnMut(Var) -> Type) -> Requirements {
        const KEPT: &str = "renaming variables apart decides no condition";
        for it in &mut self.class {
            for ty in std::iter::once(&mut it.receiver).chain(&mut it.signature) {
                if let Type::Var(var) = *ty {
                    *ty = rename(var);
                }
            }
            it.condition = it.condition.map(rename).expect(KEPT);
        }
        for it in &mut self.constraints {
            *it = it.map(rename).expect(KEPT);
        }
        self.class.shrink_to_fit();
        self.constraints.shrink_to_fit();
        self.take()
    }
}

/// Whether two requirements differ at most in the variables of their signatures.
///
/// Classes in a signature are never unified here. If two requirements disagree on one, only the
/// declaration can say which is wrong, so both must reach it.
fn asks_the_same(a: &Requirement, b: &Requirement) -> bool {
    let is_alike = |(a, b): (&Type, &Type)| a == b || a.is_var() && b.is_var();
    (&a.receiver, &a.member, a.signature.len()) == (&b.receiver, &b.member, b.signature.len())
        && a.signature.iter().zip(&b.signature).all(is_alike)
        && a.condition == b.condition
}

fn hash(requirement: &Requirement) -> u64 {
    let mut hasher = FxHasher::default();
    (&requirement.receiver, &requirement.member, &requirement.condition).hash(&mut hasher);
    requirement.signature.iter().for_each(|ty| ty.as_class().hash(&mut hasher));
    hasher.finish()
}
