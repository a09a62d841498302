//! What is known at one place about the assignment of variables (JLS 16).
//!
//! The sets are the complements of the specification's. So they are empty in most code, paths join
//! by union, and the default value is that of a place which no run reaches.

use cofj_java_hir::VarId;

#[derive(Clone, Default)]
pub(super) struct Assignments {
    /// The variables that are not definitely assigned.
    pub(super) may_be_blank: Slots,
    /// The variables that are not definitely unassigned.
    pub(super) may_be_assigned: Slots,
    /// The first local variable from whose declaration a run can get here. Most variables have no
    /// slot, and only this tells that one is definitely unassigned, as inside `if (false)`.
    first_live: Option<VarId>,
}

impl Assignments {
    #[inline]
    pub(super) fn join(&mut self, other: &Assignments) {
        self.may_be_blank.add(&other.may_be_blank);
        self.may_be_assigned.add(&other.may_be_assigned);
        other.first_live.inspect(|&var| self.make_live(var));
    }

    #[inline]
    pub(super) fn make_live(&mut self, var: VarId) {
        self.first_live = Some(self.first_live.map_or(var, |first| first.min(var)));
    }

    pub(super) fn is_live(&self, var: VarId) -> bool {
        self.first_live.is_some_and(|first| first <= var)
    }

    /// Goes on through code that was walked on its own and ended in `end`, as a `finally` block is.
    pub(super) fn pass_through(&mut self, end: &Assignments) {
        self.may_be_blank.keep(&end.may_be_blank);
        self.may_be_assigned.add(&end.may_be_assigned);
    }

    pub(super) fn declare(&mut self, slot: usize) {
        self.may_be_blank.insert(slot);
        self.may_be_assigned.remove(slot);
    }

    pub(super) fn assign(&mut self, slot: usize) {
        self.may_be_blank.remove(slot);
        self.may_be_assigned.insert(slot);
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.may_be_blank.is_empty() && self.may_be_assigned.is_empty()
    }
}

/// A set of small numbers, of which the first 64 need no allocation.
#[derive(Clone, Default)]
pub(super) struct Slots {
    first: u64,
    rest: Option<Box<[u64]>>,
}

impl Slots {
    #[inline]
    fn rest(&self) -> &[u64] {
        self.rest.as_deref().unwrap_or_default()
    }

    fn rest_mut(&mut self, length: usize) -> &mut [u64] {
        if self.rest().len() < length {
            let mut words = self.rest().to_vec();
            words.resize(length, 0);
            self.rest = Some(words.into());
        }
        self.rest.as_deref_mut().unwrap_or_default()
    }

    fn word_mut(&mut self, slot: usize) -> &mut u64 {
        match slot / 64 {
            0 => &mut self.first,
            word => &mut self.rest_mut(word)[word - 1],
        }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.first == 0 && self.rest().iter().all(|&word| word == 0)
    }

    pub(super) fn contains(&self, slot: usize) -> bool {
        let word = match slot / 64 {
            0 => self.first,
            word => self.rest().get(word - 1).copied().unwrap_or(0),
        };
        word >> (slot % 64) & 1 == 1
    }

    pub(super) fn insert(&mut self, slot: usize) {
        *self.word_mut(slot) |= 1 << (slot % 64);
    }

    pub(super) fn remove(&mut self, slot: usize) {
        *self.word_mut(slot) &= !(1 << (slot % 64));
    }

    #[inline]
    pub(super) fn add(&mut self, other: &Slots) {
        self.first |= other.first;
        if let Some(others) = &other.rest {
            self.rest_mut(others.len()).iter_mut().zip(others).for_each(|(word, it)| *word |= it);
        }
    }

    fn keep(&mut self, other: &Slots) {
        self.first &= other.first;
        let others = other.rest().iter().chain(std::iter::repeat(&0));
        self.rest_mut(0).iter_mut().zip(others).for_each(|(word, it)| *word &= it);
    }

    pub(super) fn subtract(&mut self, other: &Slots) {
        self.first &= !other.first;
        self.rest_mut(0).iter_mut().zip(other.rest()).for_each(|(word, it)| *word &= !it);
    }
}

#[test]
fn sets_of_different_lengths_combine() {
    let set = |slots: &[usize]| {
        let mut set = Slots::default();
        slots.iter().for_each(|&slot| set.insert(slot));
        set
    };
    let check = |combine: fn(&mut Slots, &Slots), a: &[usize], b: &[usize], expected: &[usize]| {
        let mut result = set(a);
        combine(&mut result, &set(b));
        assert_eq!((0..300).filter(|&it| result.contains(it)).collect::<Vec<_>>(), expected);
    };
    check(Slots::add, &[1, 64], &[63, 200], &[1, 63, 64, 200]);
    check(Slots::keep, &[1, 2, 64, 200], &[1, 64], &[1, 64]);
    check(Slots::subtract, &[1, 2, 64, 200], &[1, 64], &[2, 200]);
}
