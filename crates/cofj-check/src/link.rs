//! The co-contextual queries: the requirements of a method, of a class and of a subtree.
//!
//! Each one sees the facts of its own subtree and no others. Each result is normalized and holds
//! neither origins nor facts, so it stays equal under most edits and salsa stops there.

pub(crate) mod blame;
pub(crate) mod faults;
mod step;
pub(crate) mod table;
pub(crate) mod tree;

use std::ops::{BitOr, BitOrAssign};

use cofj_base::Db;
use cofj_calculus::rules::ENCLOSING_CLASS;
use cofj_calculus::solver::{Failure, Outcome, Solution};
use cofj_calculus::{Hierarchy, Requirements, Solver, Strategy, World};
use cofj_hir::{Method, Piece};

use self::step::Step;
pub(crate) use self::step::is_batched;
use self::tree::{Group, Subtree};
use crate::typing;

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
}

impl Flaw {
    fn of(outcome: Outcome) -> Option<Flaw> {
        match outcome {
            Outcome::Open(_) => None,
            Outcome::Failed(Failure::StupidCast) => Some(Flaw::StupidCast),
            Outcome::Failed(Failure::HiddenField) => Some(Flaw::HiddenField),
            Outcome::Failed(_) => Some(Flaw::Error),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flaws(u8);

impl Flaws {
    fn error_if(is_error: bool) -> Flaws {
        Flaws(u8::from(is_error) << Flaw::Error as u8)
    }

    pub(crate) fn contains(self, flaw: Flaw) -> bool {
        self.0 & 1 << flaw as u8 != 0
    }
}

impl BitOr for Flaws {
    type Output = Flaws;

    fn bitor(self, other: Flaws) -> Flaws {
        Flaws(self.0 | other.0)
    }
}

impl BitOrAssign for Flaws {
    fn bitor_assign(&mut self, other: Flaws) {
        *self = *self | other;
    }
}

pub(crate) fn has_error(solution: &Solution) -> bool {
    solution.events.iter().any(|event| Flaw::of(event.outcome) == Some(Flaw::Error))
}

impl Linked {
    fn new(solution: Solution, of_parts: Flaws) -> Linked {
        let flaws = solution.events.iter().filter_map(|event| Flaw::of(event.outcome));
        let own_flaws = Flaws(flaws.fold(0, |all, flaw| all | 1 << flaw as u8));
        Linked { open: solution.open, flaws: own_flaws | of_parts, own_flaws }
    }

    /// What it adds to the step above.
    fn to_part(&self) -> (Requirements, Flaws) {
        (self.open.clone(), self.flaws)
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
    Step::new(db, Strategy::Waiting).run(Subtree::Piece(piece))
}

/// TC-Program, for the classes of a group.
#[salsa::tracked]
fn link<'db>(db: &'db dyn Db, group: Group<'db>) -> Linked {
    Step::new(db, Strategy::Waiting).run(Subtree::Group(group))
}

#[salsa::tracked]
fn eager_method_requirements<'db>(db: &'db dyn Db, method: Method<'db>) -> Linked {
    type_method(db, method, Strategy::Eager)
}

#[salsa::tracked]
fn eager_link<'db>(db: &'db dyn Db, subtree: Subtree<'db>) -> Linked {
    Step::new(db, Strategy::Eager).run(subtree)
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
    let (derivation, _) = typing::method(method.name(db), method.def(db), step::detail(strategy));
    let mut no_facts = Hierarchy::new(&None, World::Part);
    let mut solver = Solver::new(&mut no_facts, strategy);
    solver.add(derivation.requirements, None);
    let solution = solver.finish(&mut [ENCLOSING_CLASS]);
    Linked::new(solution, Flaws::error_if(!derivation.violated.is_empty()))
}
