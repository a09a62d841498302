//! Finds the sites whose requirements failed somewhere up the tree.
//!
//! Results carry no origins. When something fails, the steps on the way down to it are solved once
//! more, this time recording which item became which.

use cofj_base::Db;
use cofj_calculus::Strategy;
use cofj_calculus::requirement::Item;
use cofj_calculus::solver::Outcome;

use super::step::{Input, Step};
use super::tree::{Group, Subtree};
use super::{Flaw, of_subtree};
use crate::Site;

/// An item of the input at this index.
type Origin = (u32, Item);

#[derive(Debug, PartialEq, Eq, salsa::SalsaValue)]
struct Origins<'db> {
    inputs: Vec<Input<'db>>,
    /// The origins of each open item, sorted.
    open: Vec<(Item, Origin)>,
    failed: Vec<(Flaw, Origin)>,
}

#[salsa::tracked]
fn origins<'db>(db: &'db dyn Db, subtree: Subtree<'db>) -> Origins<'db> {
    let step = Step::new(db, Strategy::Waiting).tracing();
    let (solution, _) = step.solve(subtree);
    let (mut open, mut failed) = (Vec::new(), Vec::new());
    for event in solution.events {
        let origin = (event.part, event.item);
        match event.outcome {
            Outcome::Open(item) => open.push((item, origin)),
            outcome => failed.extend(Flaw::of(outcome).map(|flaw| (flaw, origin))),
        }
    }
    open.sort_unstable();
    Origins { inputs: step.inputs(subtree), open, failed }
}

/// The sites below a group that may have a fault of this kind, perhaps more than once. Every site
/// that has one is among them, and there are none if the program has none.
#[salsa::tracked(returns(deref))]
pub(crate) fn suspects<'db>(db: &'db dyn Db, group: Group<'db>, flaw: Flaw) -> Vec<Site<'db>> {
    let mut sites = Vec::new();
    search(db, Subtree::Group(group), flaw, &mut sites);
    sites
}

fn search<'db>(db: &'db dyn Db, subtree: Subtree<'db>, flaw: Flaw, out: &mut Vec<Site<'db>>) {
    if of_subtree(db, subtree, Strategy::Waiting).own_flaws.contains(flaw) {
        let origins = origins(db, subtree);
        let failed = origins.failed.iter().filter(|(kind, _)| *kind == flaw);
        trace(db, origins, failed.map(|&(_, origin)| origin).collect(), out);
    }
    let step = Step::new(db, Strategy::Waiting);
    for input in step.inputs(subtree).into_iter().filter(|&input| step.is_flawed(input, flaw)) {
        match input {
            Input::Site(site) => out.push(site),
            Input::Subtree(Subtree::Group(group)) => out.extend(suspects(db, group, flaw)),
            Input::Subtree(piece) => search(db, piece, flaw, out),
        }
    }
}

/// Follows items of a step's inputs down to the sites that they come from.
fn trace<'db>(
    db: &'db dyn Db,
    step: &Origins<'db>,
    mut items: Vec<Origin>,
    out: &mut Vec<Site<'db>>,
) {
    items.sort_unstable();
    for of_input in items.chunk_by(|a, b| a.0 == b.0) {
        match step.inputs[of_input[0].0 as usize] {
            Input::Site(site) => out.push(site),
            Input::Subtree(subtree) => {
                let below = origins(db, subtree);
                let sources = of_input.iter().flat_map(|&(_, item)| {
                    let first = below.open.partition_point(|(open, _)| *open < item);
                    below.open[first..].iter().take_while(move |(open, _)| *open == item)
                });
                trace(db, below, sources.map(|&(_, origin)| origin).collect(), out);
            }
        }
    }
}
