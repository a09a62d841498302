//! The co-contextual queries: the requirements of a method, of a class and of a subtree.
//!
//! Each one sees the facts of its own subtree and no others. Each result is normalized and holds
//! neither origins nor facts, so it stays equal under most edits and salsa stops there.

pub(crate) mod blame;
pub(crate) mod faults;
pub(crate) mod java;
pub(crate) mod table;
pub(crate) mod tree;

use std::borrow::Cow;

use cofj_calculus::rules::{self, ENCLOSING_CLASS};
use cofj_calculus::solver::{Failure, Outcome, Solution};
use cofj_calculus::{Hierarchy, Name, Requirements, Solver, Strategy, World};
use cofj_hir::{Db, Method, Piece, items};

use self::tree::{Group, Subtree};
use crate::{Part, Site, typing};

/// What a subtree still requires, and which kinds of failure it holds.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Linked {
    pub(crate) open: Requirements,
    pub(crate) flaws: Flaws,
    /// Those of `flaws` that turned up in this step, as opposed to in one of the parts.
    pub(crate) own_flaws: Flaws,
}

/// A kind of failure. Warnings are apart so that nobody looks for the ones that are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Flaw {
    Error,
    StupidCast,
    HiddenField,
    Unsupported,
}

impl Flaw {
    fn of(outcome: &Outcome) -> Option<Flaw> {
        match outcome {
            Outcome::Open(_) => None,
            Outcome::Failed(Failure::StupidCast) => Some(Flaw::StupidCast),
            Outcome::Failed(Failure::HiddenField) => Some(Flaw::HiddenField),
            Outcome::Failed(Failure::Java(it)) if it.construct().is_some() => {
                Some(Flaw::Unsupported)
            }
            Outcome::Failed(_) => Some(Flaw::Error),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flaws(u8);

impl Flaws {
    fn error_if(is_error: bool) -> Flaws {
        Flaws::only_if(Flaw::Error, is_error)
    }

    fn only_if(flaw: Flaw, is_there: bool) -> Flaws {
        Flaws(u8::from(is_there) << flaw as u8)
    }

    pub(crate) fn contains(self, flaw: Flaw) -> bool {
        self.0 & 1 << flaw as u8 != 0
    }

    fn union(self, other: Flaws) -> Flaws {
        Flaws(self.0 | other.0)
    }
}

pub(crate) fn has_error(solution: &Solution) -> bool {
    solution.events.iter().any(|event| Flaw::of(&event.outcome) == Some(Flaw::Error))
}

impl Linked {
    fn new(solution: Solution, of_parts: Flaws) -> Linked {
        let flaws = solution.events.iter().filter_map(|event| Flaw::of(&event.outcome));
        let own_flaws = Flaws(flaws.fold(0, |all, flaw| all | 1 << flaw as u8));
        Linked { open: solution.open, flaws: own_flaws.union(of_parts), own_flaws }
    }
}

/// TC-Var to TC-Method.
#[salsa::tracked]
fn method_requirements<'db>(db: &'db dyn Db, method: Method<'db>) -> Linked {
    type_method(db, method, Strategy::Waiting)
}

/// TC-Class, with the class's own facts removed.
#[salsa::tracked]
fn class_requirements<'db>(db: &'db dyn Db, piece: Piece<'db>) -> Linked {
    Step { strategy: Strategy::Waiting, is_tracing: false }.run(db, Subtree::Piece(piece))
}

/// TC-Program, for the classes of a group.
#[salsa::tracked]
fn link<'db>(db: &'db dyn Db, group: Group<'db>) -> Linked {
    Step { strategy: Strategy::Waiting, is_tracing: false }.run(db, Subtree::Group(group))
}

#[salsa::tracked]
fn eager_method_requirements<'db>(db: &'db dyn Db, method: Method<'db>) -> Linked {
    type_method(db, method, Strategy::Eager)
}

#[salsa::tracked]
fn eager_link<'db>(db: &'db dyn Db, subtree: Subtree<'db>) -> Linked {
    Step { strategy: Strategy::Eager, is_tracing: false }.run(db, subtree)
}

pub(crate) fn of_method<'db>(
    db: &'db dyn Db,
    method: Method<'db>,
    strategy: Strategy,
) -> &'db Linked {
    match strategy {
        Strategy::Waiting => method_requirements(db, method),
        Strategy::Eager => eager_method_requirements(db, method),
    }
}

pub(crate) fn of_subtree<'db>(
    db: &'db dyn Db,
    subtree: Subtree<'db>,
    strategy: Strategy,
) -> &'db Linked {
    match (strategy, subtree) {
        (Strategy::Waiting, Subtree::Piece(piece)) => class_requirements(db, piece),
        (Strategy::Waiting, Subtree::Group(group)) => link(db, group),
        (Strategy::Eager, _) => eager_link(db, subtree),
    }
}

fn type_method<'db>(db: &'db dyn Db, method: Method<'db>, strategy: Strategy) -> Linked {
    let derivation = typing::method_to_link(method.name(db), method.def(db), strategy);
    let mut no_facts = Hierarchy::new(&None, World::Part);
    let mut solver = Solver::new(&mut no_facts, strategy);
    solver.add(&derivation.requirements, None);
    let solution = solver.finish(&mut [ENCLOSING_CLASS]);
    Linked::new(solution, Flaws::error_if(!derivation.violated.is_empty()))
}

/// Something whose requirements go into a subtree's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, salsa::SalsaValue)]
pub(crate) enum Input<'db> {
    Subtree(Subtree<'db>),
    Site(Site<'db>),
}

/// The inputs of a subtree, in the order in which they are solved.
fn inputs<'db>(db: &'db dyn Db, subtree: Subtree<'db>) -> Vec<Input<'db>> {
    match subtree {
        Subtree::Piece(piece) => Site::all(db, piece).map(Input::Site).collect(),
        Subtree::Group(group) => table::trusted_inputs(db, group),
    }
}

/// The result of an input. A header or a constructor has none: it is cheaper to type again than to
/// keep.
fn of_input<'db>(db: &'db dyn Db, input: Input<'db>, strategy: Strategy) -> Option<&'db Linked> {
    match input {
        Input::Subtree(subtree) => Some(of_subtree(db, subtree, strategy)),
        Input::Site(site) => {
            let method = site.method(db).filter(|it| *it.name(db) != Name::INIT)?;
            Some(of_method(db, method, strategy))
        }
    }
}

/// One step up the tree.
#[derive(Clone, Copy)]
struct Step {
    strategy: Strategy,
    is_tracing: bool,
}

impl Step {
    fn run<'db>(self, db: &'db dyn Db, subtree: Subtree<'db>) -> Linked {
        let (solution, flaws) = self.solve(db, subtree);
        Linked::new(solution, flaws)
    }

    /// Returns the solution, and the flaws of the inputs.
    fn solve<'db>(self, db: &'db dyn Db, subtree: Subtree<'db>) -> (Solution, Flaws) {
        match subtree {
            Subtree::Piece(piece) => self.solve_piece(db, piece),
            Subtree::Group(group) => self.solve_group(db, group),
        }
    }

    fn solve_piece<'db>(self, db: &'db dyn Db, piece: Piece<'db>) -> (Solution, Flaws) {
        let items = items(db, piece);
        let class = items.class.as_ref();
        let header = class.map(typing::header);
        let is_violated = header.as_ref().is_some_and(|header| !header.violated.is_empty());
        let mut flaws = Flaws::error_if(items.is_malformed || is_violated)
            .union(Flaws::only_if(Flaw::Unsupported, items.has_unsupported));
        let methods = class.iter().flat_map(|class| &class.methods).chain(&items.main);
        let is_java = class.is_some_and(|class| class.facts.java.is_some());
        let methods = methods.map(|&method| {
            if is_java && *method.name(db) == Name::INIT {
                let derivation = typing::method_to_link(&Name::INIT, method.def(db), self.strategy);
                return Cow::Owned(derivation.requirements);
            }
            let linked = of_method(db, method, self.strategy);
            flaws = flaws.union(linked.flaws);
            Cow::Borrowed(&linked.open)
        });
        let facts = class.map(|class| &*class.facts);
        let mut hierarchy = Hierarchy::new(&facts, World::Part);
        let header = header.map(|header| header.requirements).unwrap_or_default();
        let solution = rules::class(self.solver(&mut hierarchy), piece.name(db), &header, methods);
        (solution, flaws)
    }

    fn solve_group<'db>(self, db: &'db dyn Db, group: Group<'db>) -> (Solution, Flaws) {
        let mut flaws = Flaws::default();
        let inputs = table::trusted_inputs(db, group).into_iter();
        let parts = inputs.filter_map(|input| of_input(db, input, self.strategy)).map(|linked| {
            flaws = flaws.union(linked.flaws);
            &linked.open
        });
        let mut hierarchy = Hierarchy::new(&**table::table(db, group), group.world(db));
        if let Some(elsewhere) = group.elsewhere(db) {
            hierarchy.java().know(elsewhere);
        }
        let solution = rules::program(self.solver(&mut hierarchy), parts);
        let is_stuck = group.world(db) == World::Closed && !solution.open.is_empty();
        (solution, flaws.union(Flaws::error_if(is_stuck)))
    }

    fn solver<'h, 'f>(self, hierarchy: &'h mut Hierarchy<'f>) -> Solver<'h, 'f> {
        let solver = Solver::new(hierarchy, self.strategy);
        if self.is_tracing { solver.tracing() } else { solver }
    }
}

/// Whether a header has the flaw whatever the other classes are.
fn is_flawed_header<'db>(db: &'db dyn Db, site: Site<'db>, flaw: Flaw) -> bool {
    let is_violated = |class| !typing::header(class).violated.is_empty();
    site.part == Part::Header
        && match flaw {
            Flaw::Error => {
                items(db, site.piece).is_malformed || site.class(db).is_some_and(is_violated)
            }
            Flaw::Unsupported => items(db, site.piece).has_unsupported,
            Flaw::StupidCast | Flaw::HiddenField => false,
        }
}
