//! The units of one file, each solved as a whole: what they found, and what they require.

use cofj_java_facts::{ClassId, Name, Question};
use cofj_java_hir::{At, ClassDeclId, Hir, Member, MethodKind};
use cofj_java_rules::{Arena, Fault, Solver, Unit};
use rustc_hash::FxHashMap;

use crate::askers::Failed;
use crate::demand::Demand;
use crate::door::ModuleDoor;
use crate::source::FileId;
use crate::workers::contain;
use crate::world::World;

/// A file that only supplies classes has no units.
#[derive(Default)]
pub(crate) struct Units(Vec<Slot>);

struct Slot {
    unit: Unit,
    /// Stands for the text of the blocks in it. The rest is in the fingerprint of the file.
    fingerprint: u128,
    /// There is none until it is solved, nor ever in a duplicate class.
    outcome: Option<Outcome>,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) faults: Box<[Fault]>,
    /// The classes and packages that are missing. Only in the first unit that has any are their
    /// places up to date.
    pub(crate) missing: Box<[(Name, At)]>,
    /// The message of a panic. The requirements are then unknown.
    pub(crate) panic: Option<Box<str>>,
    requirements: Box<[Question]>,
    is_merged: bool,
    /// Whether it was solved from an earlier text of the file, whose nodes had other numbers.
    is_carried_over: bool,
}

/// Tells a method from the others, across edits to the methods of other names: its class, its place
/// among those of its name, and a hash of the heads of them all.
type MethodKey = (Option<ClassId>, usize, u128);

fn combine(hashes: u128, next: u128) -> u128 {
    hashes.wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835) ^ next
}

fn fingerprint(hir: &Hir, unit: Unit) -> u128 {
    match unit {
        Unit::Prelude => 0,
        Unit::Method(_, method) => hir[method].fingerprint,
        Unit::Class(class) => hir[class].members.iter().fold(0, |all, member| match *member {
            Member::Method(it) if hir[it].kind != MethodKind::Method => {
                combine(all, hir[it].fingerprint)
            }
            _ => all,
        }),
    }
}

impl Units {
    pub(crate) fn new(hir: &Hir) -> Units {
        let slot = |unit| Slot { unit, fingerprint: fingerprint(hir, unit), outcome: None };
        Units(cofj_java_rules::units(hir).into_iter().map(slot).collect())
    }

    /// Takes over the outcomes that an edit has not touched. Their requirements are yet to be
    /// discharged. A fault names nodes of the old text, so its unit is solved again.
    pub(crate) fn carry_over(&mut self, hir: &Hir, mut old: Units, old_hir: &Hir) {
        let carry = |new: &mut Slot, old: &mut Slot| {
            let holds =
                |it: &mut Outcome| it.faults.is_empty() && new.fingerprint == old.fingerprint;
            new.outcome =
                old.outcome.take_if(holds).map(|it| Outcome { is_carried_over: true, ..it });
        };
        if hir.fingerprint == old_hir.fingerprint && self.0.len() == old.0.len() {
            self.0.iter_mut().zip(&mut old.0).for_each(|(new, old)| carry(new, old));
        } else if hir.frame_fingerprint == old_hir.frame_fingerprint {
            let before: FxHashMap<_, _> = old.method_keys(old_hir).into_iter().collect();
            for (key, index) in self.method_keys(hir) {
                if let Some(&earlier) = before.get(&key) {
                    carry(&mut self.0[index], &mut old.0[earlier]);
                }
            }
        }
    }

    /// Each method's key, with the index of its slot.
    fn method_keys(&self, hir: &Hir) -> Vec<(MethodKey, usize)> {
        let (mut namesakes, mut places) = (FxHashMap::<_, (usize, u128)>::default(), Vec::new());
        for (index, slot) in self.0.iter().enumerate() {
            let Unit::Method(class, method) = slot.unit else { continue };
            let (count, heads) = namesakes.entry((class, hir[method].name)).or_default();
            places.push((class, hir[method].name, *count, index));
            (*count, *heads) = (*count + 1, combine(*heads, hir[method].head_fingerprint));
        }
        let key = |(class, name, place, index): (ClassDeclId, _, _, _)| {
            ((hir[class].id, place, namesakes[&(class, name)].1), index)
        };
        places.into_iter().map(key).collect()
    }

    /// Drops the outcomes whose requirements fail, or are unknown. Returns whether there were any.
    pub(crate) fn discharge(&mut self, failed: &Failed) -> bool {
        let fails = |it: &mut Outcome| it.panic.is_some() || failed.has_any(&it.requirements);
        self.0.iter_mut().filter_map(|slot| slot.outcome.take_if(fails)).count() > 0
    }

    /// The requirements of all units, or of those that have been solved since the last call.
    pub(crate) fn hand_over(&mut self, wants_all: bool) -> impl Iterator<Item = &[Question]> {
        let outcomes = self.0.iter_mut().filter_map(|slot| slot.outcome.as_mut());
        outcomes.filter_map(move |it| {
            let was_merged = std::mem::replace(&mut it.is_merged, true);
            (wants_all || !was_merged).then_some(&*it.requirements)
        })
    }

    pub(crate) fn outcomes(&self) -> impl Iterator<Item = (Unit, &Outcome)> {
        self.0.iter().filter_map(|slot| Some((slot.unit, slot.outcome.as_ref()?)))
    }

    /// Solves the units that have no outcome.
    pub(crate) fn solve(&mut self, world: &World, id: FileId) {
        let (mut slots, mut has_missing, mut count) = (self.0.iter_mut(), false, 0);
        // After a panic, the rest get a new solver.
        while slots.len() > 0 {
            with_solver(world, id, |solver| {
                for Slot { unit, outcome, .. } in &mut slots {
                    if !is_checked(world, id, *unit) {
                        *outcome = None;
                        continue;
                    }
                    outcome
                        .take_if(|it| it.is_carried_over && !has_missing && !it.missing.is_empty());
                    let outcome = outcome.get_or_insert_with(|| {
                        count += 1;
                        check(world, solver, *unit)
                    });
                    has_missing |= !outcome.missing.is_empty();
                    if outcome.panic.is_some() {
                        return;
                    }
                }
            });
        }
        world.tally.count_units(count);
    }
}

/// A class that another of its name has beaten is not checked.
pub(crate) fn is_checked(world: &World, file: FileId, unit: Unit) -> bool {
    match unit {
        Unit::Prelude => true,
        Unit::Class(class) | Unit::Method(class, _) => world.is_declared(file, class),
    }
}

/// Calls `work` with a new solver for a file.
pub(crate) fn with_solver<T>(
    world: &World,
    id: FileId,
    work: impl FnOnce(&mut Solver<'_>) -> T,
) -> T {
    let (file, demand, arena) = (world.file(id), Demand::new(world, None), Arena::default());
    let door = ModuleDoor::new(&demand, file.module);
    let mut solver = world.solver(&door, file, &arena);
    stacker::maybe_grow(512 << 10, 4 << 20, || work(&mut solver))
}

fn check(world: &World, solver: &mut Solver<'_>, unit: Unit) -> Outcome {
    match contain(|| solver.check(unit)) {
        Ok(solved) => Outcome {
            faults: solved.value.faults.into(),
            missing: solved.value.missing.into(),
            requirements: world.to_keep(solved.requirements),
            ..Outcome::default()
        },
        Err(message) => Outcome { panic: Some(message.into()), ..Outcome::default() },
    }
}
