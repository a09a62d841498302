//! How much longer the first check of ten times the program takes.
//!
//! The two sizes take turns. Their rows of the main table are measured minutes apart, and the speed
//! of a shared machine can halve in that time.

use super::Budget;
use super::first_check::{Contender, Outcome, Peers};
use super::steal::Round;
use super::written::Written;

/// The median ratio for the default engine. A round in which a run hit the cap counts as infinite.
pub(super) fn measure(
    peers: &mut Peers,
    [small, large]: [&Written; 2],
    budget: Budget,
) -> anyhow::Result<f64> {
    const ROUNDS: usize = 9;
    let mut ratios = Vec::new();
    while ratios.len() < ROUNDS {
        let round = Round::start();
        let small = peers.run(Contender::CoContextual, small, budget.cap)?;
        let large = peers.run(Contender::CoContextual, large, budget.cap)?;
        if !peers.retakes.voids(round, budget.patience) {
            ratios.push(match (small, large) {
                (Outcome::Time(small), Outcome::Time(large)) => large.div_duration_f64(small),
                _ => f64::INFINITY,
            });
        }
    }
    ratios.sort_by(f64::total_cmp);
    Ok(ratios[ROUNDS / 2])
}
