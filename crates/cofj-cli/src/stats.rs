//! `--stats`: how many queries ran or were reused, and how long each phase took.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use cofj_base::{Database, QueryEvent};
use salsa::{Database as _, IngredientIndex};

use crate::note;

/// How often each query ran, and how often it was reused.
type Counts = BTreeMap<IngredientIndex, [usize; 2]>;

pub(crate) struct Stats {
    counts: Option<Arc<Mutex<Counts>>>,
    laps: Vec<(&'static str, Duration)>,
    lap_start: Instant,
}

impl Stats {
    /// Also makes the database to be counted on, which is slower only if `is_enabled`.
    pub(crate) fn new(is_enabled: bool) -> (Stats, Database) {
        let lap_start = Instant::now();
        let counts = is_enabled.then(Arc::<Mutex<Counts>>::default);
        let db = counts.clone().map_or_else(Database::default, |counts| {
            Database::observed(move |event| {
                let (key, column) = match event {
                    QueryEvent::Ran(key) => (key, 0),
                    QueryEvent::Reused(key) => (key, 1),
                };
                let mut counts = counts.lock().unwrap_or_else(PoisonError::into_inner);
                counts.entry(key.ingredient_index()).or_default()[column] += 1;
            })
        });
        (Stats { counts, laps: Vec::new(), lap_start }, db)
    }

    /// Starts the first phase of another check, and returns the time.
    pub(crate) fn restart(&mut self) -> Instant {
        self.laps.clear();
        self.lap_start = Instant::now();
        self.lap_start
    }

    /// Ends a phase.
    pub(crate) fn lap(&mut self, name: &'static str) {
        let start = std::mem::replace(&mut self.lap_start, Instant::now());
        self.laps.push((name, self.lap_start - start));
    }

    /// Prints what was counted since the last call.
    pub(crate) fn print(&mut self, db: &Database) {
        let laps = std::mem::take(&mut self.laps);
        let Some(counts) = &self.counts else { return };
        let counts = std::mem::take(&mut *counts.lock().unwrap_or_else(PoisonError::into_inner));
        let by_name: BTreeMap<_, _> =
            counts.into_iter().map(|(it, n)| (db.ingredient_debug_name(it), n)).collect();
        note(format_args!("{:<26} {:>9} {:>9}", "query", "run", "reused"));
        for (name, [run, reused]) in by_name {
            note(format_args!("{name:<26} {run:>9} {reused:>9}"));
        }
        let laps: Vec<_> = laps.iter().map(|(name, time)| format!("{name} {time:.2?}")).collect();
        note(format_args!("time: {}", laps.join(", ")));
    }
}
