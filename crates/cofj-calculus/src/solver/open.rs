//! The requirements and constraints that a solver has set aside, each of them once.

use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHasher};

use crate::requirement::Item;
use crate::{Constraint, Name, Requirement, Requirements, Type};

#[derive(Default)]
pub(super) struct Open {
    mentioned: Distinct<Name>,
    pub(super) class: Distinct<Requirement>,
    constraints: Distinct<Constraint>,
}

/// A list with no two items alike. A short one is scanned, which beats hashing and is the rule for
/// methods and classes.
pub(super) struct Distinct<T> {
    pub(super) items: Vec<T>,
    /// The hash and the index of each item, once there are many.
    index: HashTable<(u32, u32)>,
}

const LONGEST_SCAN: usize = 16;

impl<T> Default for Distinct<T> {
    fn default() -> Self {
        Distinct { items: Vec::new(), index: HashTable::new() }
    }
}

impl<T> Distinct<T> {
    /// Returns the item's index, and the item itself if an earlier one is like it.
    #[inline]
    fn insert(
        &mut self,
        new: T,
        hash: fn(&T) -> u64,
        is_alike: fn(&T, &T) -> bool,
    ) -> (u32, Option<T>) {
        let next = self.items.len() as u32;
        let earlier = if self.items.len() < LONGEST_SCAN {
            self.items.reserve(LONGEST_SCAN - self.items.len());
            self.items.iter().position(|it| is_alike(it, &new)).map(|index| index as u32)
        } else {
            let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
            let rehash = |entry: &(u32, u32)| spread(entry.0);
            for (index, item) in self.items.iter().enumerate().skip(self.index.len()) {
                let hash = hash(item) as u32;
                self.index.reserve(4 * LONGEST_SCAN, rehash);
                self.index.insert_unique(spread(hash), (hash, index as u32), rehash);
            }
            let hash = hash(&new) as u32;
            let is_it =
                |it: &(u32, u32)| it.0 == hash && is_alike(&self.items[it.1 as usize], &new);
            let (_, index) =
                *self.index.entry(spread(hash), is_it, rehash).or_insert((hash, next)).get();
            (index != next).then_some(index)
        };
        if let Some(earlier) = earlier {
            return (earlier, Some(new));
        }
        self.items.push(new);
        (next, None)
    }

    /// The items, in a block of their size. Shrinking in place would leave the allocator free to
    /// keep all of the old block.
    fn take(&mut self) -> Vec<T> {
        let mut exact = Vec::with_capacity(self.items.len());
        exact.append(&mut self.items);
        self.index.clear();
        exact
    }
}

impl Open {
    pub(super) fn insert_mention(&mut self, new: Name) -> Item {
        Item::Mention(self.mentioned.insert(new, |it| FxBuildHasher.hash_one(it), Name::eq).0)
    }

    /// Returns the requirement's index, and the requirement itself if an earlier one asks the same.
    pub(super) fn insert_requirement(&mut self, new: Requirement) -> (u32, Option<Requirement>) {
        self.class.insert(new, hash, asks_the_same)
    }

    pub(super) fn insert_constraint(&mut self, new: Constraint) -> Item {
        Item::Constraint(
            self.constraints.insert(new, |it| FxBuildHasher.hash_one(it), Constraint::eq).0,
        )
    }

    pub(super) fn take(&mut self) -> Requirements {
        let (class, constraints) = (self.class.take(), self.constraints.take());
        Requirements { vars: 0, mentioned: self.mentioned.take(), class, constraints }
    }
}

/// Whether two requirements differ at most in the variables of their signatures.
///
/// Classes in a signature are never unified here. If two requirements disagree on one, only the
/// declaration can say which is wrong, so both must reach it.
#[inline]
fn asks_the_same(a: &Requirement, b: &Requirement) -> bool {
    let is_alike = |(a, b): (&Type, &Type)| a == b || a.is_var() && b.is_var();
    (&a.member, &a.receiver, a.signature.len()) == (&b.member, &b.receiver, b.signature.len())
        && a.signature.iter().zip(&b.signature).all(is_alike)
        && a.condition == b.condition
}

fn hash(requirement: &Requirement) -> u64 {
    let mut hasher = FxHasher::default();
    (&requirement.receiver, &requirement.member, &requirement.condition).hash(&mut hasher);
    requirement.signature.iter().for_each(|ty| ty.as_class().hash(&mut hasher));
    hasher.finish()
}
