//! How much longer the first check of ten times the program takes.
//!
//! The two sizes take turns. Their rows of the main table are measured minutes apart, and the speed
//! of a shared machine can halve in that time.

use std::collections::BTreeMap;

use super::Budget;
use super::first_check::{Contender, Outcome, Peers};
use super::steal::Round;
use super::written::Written;

/// The median ratio of each contender. It is infinite if a run hit the cap.
pub(super) type Scaling = BTreeMap<Contender, f64>;

pub(super) fn measure(
    peers: &mut Peers,
    [small, large]: [&Written; 2],
    budget: Budget,
) -> anyhow::Result<Scaling> {
    const ROUNDS: usize = 9;
    let mut scaling = Scaling::new();
    for contender in [Contender::CoContextual, Contender::AsJava] {
        let mut ratios = Vec::new();
        while ratios.len() < ROUNDS {
            let round = Round::start();
            let small = peers.run(contender, small, budget.cap)?;
            let large = peers.run(contender, large, budget.cap)?;
            if !peers.retakes.voids(round, budget.patience) {
                ratios.push(match (small, large) {
                    (Outcome::Time(small), Outcome::Time(large)) => large.div_duration_f64(small),
                    _ => f64::INFINITY,
                });
            }
        }
        ratios.sort_by(f64::total_cmp);
        scaling.insert(contender, ratios[ROUNDS / 2]);
    }
    Ok(scaling)
}
