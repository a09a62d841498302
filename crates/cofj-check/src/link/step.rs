//! One step up the link tree: what goes into it, and how that is solved.

use cofj_base::Db;
use cofj_calculus::rules::{self, Detail};
use cofj_calculus::solver::Solution;
use cofj_calculus::{Hierarchy, Requirements, Solver, Strategy, World};
use cofj_hir::{Items, Method, Piece, items};

use super::table::{table, trusted_inputs};
use super::tree::{Group, Subtree};
use super::{Flaw, Flaws, Linked, of_method, of_subtree};
use crate::{Site, typing};

/// Something whose requirements go into a subtree's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, salsa::SalsaValue)]
pub(crate) enum Input<'db> {
    Subtree(Subtree<'db>),
    Site(Site<'db>),
}

/// What the step of a group takes in at one go.
enum Portion<'db> {
    /// All sites of a class, which the step types itself.
    Batch(Piece<'db>),
    Single(Input<'db>),
}

/// Whether a class is typed within the step of its group, with no memo for it or its methods.
///
/// A cold file's memos are lost when it turns hot, so they could only spare typing a class again
/// when a neighbour changes. For a small class that is cheaper than solving and keeping its
/// requirements twice more. The eager engine takes every step of the paper.
pub(crate) fn is_batched<'db>(db: &'db dyn Db, piece: Piece<'db>, strategy: Strategy) -> bool {
    // `items` is asked last, so that the root does not depend on it for a hot class.
    strategy == Strategy::Waiting && !piece.is_hot(db) && items(db, piece).is_small
}

pub(super) fn detail(strategy: Strategy) -> Detail {
    match strategy {
        Strategy::Waiting => Detail::Compact,
        Strategy::Eager => Detail::Full,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Step<'db> {
    db: &'db dyn Db,
    strategy: Strategy,
    is_tracing: bool,
}

impl<'db> Step<'db> {
    pub(super) fn new(db: &'db dyn Db, strategy: Strategy) -> Step<'db> {
        Step { db, strategy, is_tracing: false }
    }

    pub(super) fn tracing(self) -> Step<'db> {
        Step { is_tracing: true, ..self }
    }

    pub(super) fn run(self, subtree: Subtree<'db>) -> Linked {
        let (solution, flaws) = self.solve(subtree);
        Linked::new(solution, flaws)
    }

    /// Returns the solution, and the flaws of the inputs.
    pub(super) fn solve(self, subtree: Subtree<'db>) -> (Solution, Flaws) {
        match subtree {
            Subtree::Piece(piece) => self.solve_piece(piece),
            Subtree::Group(group) => self.solve_group(group),
        }
    }

    /// The inputs of a subtree, in the order in which they are solved.
    pub(super) fn inputs(self, subtree: Subtree<'db>) -> Vec<Input<'db>> {
        let sites = |piece| Site::all(self.db, piece).map(Input::Site);
        let group = match subtree {
            Subtree::Piece(piece) => return sites(piece).collect(),
            Subtree::Group(group) => group,
        };
        let mut inputs = Vec::new();
        for portion in self.portions(group) {
            match portion {
                Portion::Batch(piece) => inputs.extend(sites(piece)),
                Portion::Single(input) => inputs.push(input),
            }
        }
        inputs
    }

    /// Only its own group types a class. The root, which a hot duplicate makes take in the
    /// neighbours of its cold twin, would do so at every edit.
    fn portions(self, group: Group<'db>) -> impl Iterator<Item = Portion<'db>> {
        trusted_inputs(self.db, group).into_iter().map(move |(parent, input)| match input {
            Input::Subtree(Subtree::Piece(piece)) if parent == group && self.is_batched(piece) => {
                Portion::Batch(piece)
            }
            input => Portion::Single(input),
        })
    }

    /// Whether an input has the flaw, whatever the other inputs are.
    pub(super) fn is_flawed(self, input: Input<'db>, flaw: Flaw) -> bool {
        let Step { db, strategy, .. } = self;
        let site = match input {
            Input::Subtree(subtree) => {
                return of_subtree(db, subtree, strategy).flaws.contains(flaw);
            }
            Input::Site(site) => site,
        };
        let items = items(db, site.piece);
        match (site.method(db), flaw) {
            (Some(method), _) if !self.is_batched(site.piece) => {
                of_method(db, method, strategy).flaws.contains(flaw)
            }
            (Some(method), Flaw::Error) => self.method(method, true).1.contains(flaw),
            (None, Flaw::Error) => self.header(items).1.contains(flaw),
            // Only solving finds these.
            (_, Flaw::StupidCast | Flaw::HiddenField) => false,
        }
    }

    fn solve_piece(self, piece: Piece<'db>) -> (Solution, Flaws) {
        let facts = items(self.db, piece).class.as_ref().map(|class| &*class.facts);
        let mut hierarchy = Hierarchy::new(&facts, World::Part);
        let mut solver = self.solver(&mut hierarchy);
        let flaws = self.add_class(&mut solver, piece, self.is_batched(piece));
        (solver.finish(&mut []), flaws)
    }

    fn solve_group(self, group: Group<'db>) -> (Solution, Flaws) {
        let Step { db, strategy, .. } = self;
        let mut hierarchy = Hierarchy::new(&**table(db, group), group.world(db));
        let (mut solver, mut flaws) = (self.solver(&mut hierarchy), Flaws::default());
        for portion in self.portions(group) {
            let (part, of_part) = match portion {
                Portion::Batch(piece) => {
                    flaws |= self.add_class(&mut solver, piece, true);
                    continue;
                }
                Portion::Single(Input::Subtree(it)) => of_subtree(db, it, strategy).to_part(),
                Portion::Single(Input::Site(site)) => {
                    let main = site.method(db).expect("only a main expression outlives its class");
                    self.method(main, self.is_batched(site.piece))
                }
            };
            flaws |= of_part;
            rules::program(&mut solver, [part]);
        }
        let solution = solver.finish(&mut []);
        let is_stuck = group.world(db) == World::Closed && !solution.open.is_empty();
        (solution, flaws | Flaws::error_if(is_stuck))
    }

    /// Adds a part for each site of the piece, and returns their flaws.
    fn add_class(self, solver: &mut Solver<'_, '_>, piece: Piece<'db>, is_batched: bool) -> Flaws {
        let items = items(self.db, piece);
        let (header, mut flaws) = self.header(items);
        let methods = items.class.iter().flat_map(|class| &class.methods).chain(&items.main);
        let methods = methods.map(|&method| {
            let (part, of_part) = self.method(method, is_batched);
            flaws |= of_part;
            part
        });
        rules::class(solver, piece.name(self.db), header, methods);
        flaws
    }

    fn header(self, items: &Items<'db>) -> (Requirements, Flaws) {
        let header = items.class.as_ref().map(|class| typing::header(class, detail(self.strategy)));
        let is_violated = header.as_ref().is_some_and(|header| !header.violated.is_empty());
        let flaws = Flaws::error_if(items.is_malformed || is_violated);
        (header.map(|header| header.requirements).unwrap_or_default(), flaws)
    }

    fn method(self, method: Method<'db>, is_batched: bool) -> (Requirements, Flaws) {
        let Step { db, strategy, .. } = self;
        if !is_batched {
            return of_method(db, method, strategy).to_part();
        }
        let (derivation, _) = typing::method(method.name(db), method.def(db), detail(strategy));
        (derivation.requirements, Flaws::error_if(!derivation.violated.is_empty()))
    }

    fn is_batched(self, piece: Piece<'db>) -> bool {
        is_batched(self.db, piece, self.strategy)
    }

    fn solver<'h, 'f>(self, hierarchy: &'h mut Hierarchy<'f>) -> Solver<'h, 'f> {
        let solver = Solver::new(hierarchy, self.strategy);
        if self.is_tracing { solver.tracing() } else { solver }
    }
}
