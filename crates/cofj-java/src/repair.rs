//! Brings the facts of source classes up to date after an edit, stage by stage, to a fixed point.
//!
//! A fact is solved again if its text has changed, or the answer to one of its questions. It then
//! trusts no fact of its own stage that has not been solved since, and solves those too. Otherwise an
//! edit that closes a cycle, say of constants, would find the old values holding each other up.

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError};

use rustc_hash::FxHashSet;

use crate::askers::{Failed, Subject};
use crate::checker::Checker;
use crate::demand::{Demand, Doubt};
use crate::fact::{FactCell, FactKey, SolvedFact, Stage};
use crate::workers::contain;
use crate::world::World;

impl Checker {
    /// `edited` are the facts whose text has changed, and `failing` the answers that are known to
    /// have. Returns all answers that have changed.
    pub(crate) fn repair(&mut self, edited: Vec<FactKey>, mut failing: Failed) -> Failed {
        let mut failed = Failed::default();
        if edited.is_empty() && failing.is_empty() {
            return failed;
        }
        let entangled = self.world.entangled.get_mut().unwrap_or_else(PoisonError::into_inner);
        let mut more: Vec<_> = edited.into_iter().chain(entangled.drain()).collect();
        let mut queued = BTreeMap::<Stage, Vec<FactKey>>::new();
        let (mut settled, mut settled_stage) = (FxHashSet::default(), None);
        loop {
            if !failing.is_empty() {
                more.extend(self.askers().facts(&failing));
                failed.append(std::mem::take(&mut failing));
            }
            more.drain(..).for_each(|key| queued.entry(key.stage).or_default().push(key));
            let Some((stage, keys)) = queued.pop_first() else { return failed };
            if settled_stage.replace(stage) != Some(stage) {
                settled.clear();
            }
            for (key, new) in solve_again(&self.world, &keys, Doubt { stage, settled: &settled }) {
                settled.insert(key);
                replace(&mut self.world, key, new, &mut failing);
            }
        }
    }
}

/// There is no new fact if solving it has panicked.
fn solve_again(
    world: &World,
    keys: &[FactKey],
    doubt: Doubt<'_>,
) -> Vec<(FactKey, Option<Arc<SolvedFact>>)> {
    let (mut demand, mut renewed) = (Demand::new(world, Some(doubt)), Vec::new());
    let finish = |demand: &Demand<'_>| demand.renewed().into_iter().map(|it| (it.0, Some(it.1)));
    for &key in keys {
        let Some(class) = world.class(key.class) else { continue };
        let Some(cell) = class.cell(key).filter(|cell| cell.get().is_some()) else { continue };
        if contain(|| _ = demand.fact(key, class, cell)).is_err() {
            renewed.extend(finish(&demand).chain([(key, None)]));
            demand = Demand::new(world, Some(doubt));
        }
    }
    renewed.extend(finish(&demand));
    renewed
}

fn replace(world: &mut World, key: FactKey, new: Option<Arc<SolvedFact>>, failing: &mut Failed) {
    let Some(cell) = world.class_mut(key.class).and_then(|it| it.0.cell_mut(key)) else { return };
    let old = std::mem::replace(cell, new.clone().map_or_else(FactCell::new, FactCell::from));
    match (old.get(), &new) {
        (Some(old), Some(new)) => old.fact.differences(&new.fact, key, &mut |it| failing.add(it)),
        // Those that asked meet the panic themselves, and report it.
        (Some(_), None) => failing.add_all_about(Subject::Class(key.class)),
        (None, _) => {}
    }
    if let Some(new) = new {
        world.note_solved(key, &new);
    }
}
