//! Continuous solving (section 6): merges the requirements of some parts, removes the facts at
//! hand from them, solves what can be solved, and keeps the rest.
//!
//! The same solver runs for a method, a class, each subtree of classes and the whole program.

mod discharge;
mod open;

use self::open::Open;
use crate::constraint::Verdict;
use crate::requirement::Item;
use crate::substitution::Substitution;
use crate::{Constraint, Hierarchy, Name, Requirement, Requirements, Type, Var, merge, remove};

/// What becomes of a requirement whose receiver is still a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Strategy {
    /// It waits until the receiver is ground. The facts travel up with it.
    Waiting,
    /// It is split into conditional requirements by [`merge`] and [`remove`], as in the paper.
    Eager,
}

/// With more variable receivers than this, even [`Strategy::Eager`] lets them wait. Splitting them
/// takes cubic time, which for a chain of 4,000 calls would be as good as a hang.
pub const MOST_SPLIT: usize = 256;

/// Why a requirement or constraint cannot be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// There is no such class or member.
    Missing,
    /// The signatures have different lengths.
    Length,
    /// The types are not equal, or not in the subtype relation.
    Mismatch,
    Cycle,
    /// The built-in `Int` is constructed or extended.
    BuiltIn,
    /// `Int` is not the built-in one.
    NotBuiltIn,
    HiddenField,
    StupidCast,
}

/// What became of a requirement or constraint that was not met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// This item of the result stands for it.
    Open(Item),
    Failed(Failure),
}

/// An [`Outcome`], and whose it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    /// How many parts were added before the one that holds the item.
    pub part: u32,
    pub item: Item,
    pub outcome: Outcome,
}

/// All that a [`Solver`] found.
#[derive(Debug)]
pub struct Solution {
    /// What is left for an enclosing part, with variables numbered in order of appearance.
    pub open: Requirements,
    /// Every failure. If the solver was [tracing](Solver::tracing), every open item too.
    ///
    /// Under [`Strategy::Waiting`] each item has at most one event, and a failure is that item's
    /// own fault. Under [`Strategy::Eager`] only the failures' kinds mean anything.
    pub events: Vec<Event>,
}

/// Links parts, and solves as it goes.
pub struct Solver<'h, 'f> {
    hierarchy: &'h mut Hierarchy<'f>,
    strategy: Strategy,
    substitution: Substitution,
    open: Open,
    events: Vec<Event>,
    is_tracing: bool,
    /// The part and the item being solved.
    current: (u32, Item),
}

impl<'h, 'f> Solver<'h, 'f> {
    pub fn new(hierarchy: &'h mut Hierarchy<'f>, strategy: Strategy) -> Solver<'h, 'f> {
        Solver {
            hierarchy,
            strategy,
            substitution: Substitution::default(),
            open: Open::default(),
            events: Vec::new(),
            is_tracing: false,
            current: (0, Item::Requirement(0)),
        }
    }

    /// Also records where each open item comes from.
    pub fn tracing(self) -> Solver<'h, 'f> {
        Solver { is_tracing: true, ..self }
    }

    /// Adds a part, whose variables are renamed apart from those of the earlier ones. The first
    /// part keeps its names.
    ///
    /// For a method of `class`, this adds `U_c = C`, where `U_c` is the part's first variable.
    pub fn add(&mut self, part: Requirements, class: Option<&Name>) {
        let first = self.substitution.extend(part.vars);
        if let Some(class) = class {
            self.constrain(Constraint::Equal(Type::Var(Var(first)), Type::Class(class.clone())));
        }
        self.pass(part, first);
        self.current.0 += 1;
    }

    /// Equations go first, since they make receivers ground. The other constraints go last, when
    /// the requirements have determined all they can.
    fn pass(&mut self, part: Requirements, first: u32) {
        let rename = |solver: &Self, var: Var| solver.substitution.resolve(Var(first + var.0));
        let constraints = |solver: &mut Self, equations: bool| {
            for (constraint, index) in part.constraints.iter().zip(0..) {
                if matches!(constraint, Constraint::Equal(..)) == equations
                    && let Some(constraint) = constraint.map(&mut |var| rename(solver, var))
                {
                    solver.current.1 = Item::Constraint(index);
                    solver.constrain(constraint);
                }
            }
        };
        for (class, index) in part.mentioned.iter().zip(0..) {
            self.current.1 = Item::Mention(index);
            self.discharge_mention(class);
        }
        constraints(self, true);
        for (mut requirement, index) in part.class.into_iter().zip(0..) {
            if requirement.substitute(&mut |var| rename(self, var)) {
                self.current.1 = Item::Requirement(index);
                self.discharge(requirement);
            }
        }
        constraints(self, false);
    }

    fn constrain(&mut self, mut constraint: Constraint) {
        if let Constraint::Equal(a, b) = &constraint {
            let Err((a, b)) = self.substitution.unify(a, b) else { return };
            constraint = Constraint::Equal(a, b);
        }
        let is_cast = matches!(constraint, Constraint::Cast(..));
        match constraint.decide(self.hierarchy) {
            Verdict::Holds => {}
            Verdict::Fails if is_cast => self.record(Outcome::Failed(Failure::StupidCast)),
            Verdict::Fails => self.record(Outcome::Failed(Failure::Mismatch)),
            Verdict::Pending(rest) => {
                rest.for_each_var(&mut |var| self.substitution.await_var(var));
                let item = self.open.insert_constraint(rest);
                self.record(Outcome::Open(item));
            }
        }
    }

    /// Sets a requirement aside. If an earlier one asks the same of the same receiver, the two are
    /// merged in depth: one stays, and their signatures are equal.
    fn keep(&mut self, requirement: Requirement) {
        let (index, duplicate) = self.open.insert_requirement(requirement);
        let kept = &self.open.class.items[index as usize];
        match duplicate {
            None => kept.for_each_var(&mut |var| self.substitution.await_var(var)),
            Some(duplicate) => {
                for (at, ty) in duplicate.signature.iter().enumerate().filter(|it| it.1.is_var()) {
                    let kept = self.open.class.items[index as usize].signature[at].clone();
                    self.constrain(Constraint::equal_if(
                        ty.clone(),
                        kept,
                        duplicate.condition.clone(),
                    ));
                }
            }
        }
        self.record(Outcome::Open(Item::Requirement(index)));
    }

    fn record(&mut self, outcome: Outcome) {
        if self.is_tracing || matches!(outcome, Outcome::Failed(_)) {
            self.events.push(Event { part: self.current.0, item: self.current.1, outcome });
        }
    }

    /// Solves the open items again after `change`, and again while that binds their variables.
    fn resolve(&mut self, change: impl FnOnce(&mut Requirements)) {
        let mut open = self.open.take();
        change(&mut open);
        loop {
            self.substitution.is_stale = false;
            self.pass(open, 0);
            if !self.substitution.is_stale {
                break;
            }
            open = self.open.take();
        }
    }

    /// The steps that only [`Strategy::Eager`] takes.
    fn split(&mut self) {
        let facts = self.hierarchy.facts();
        self.resolve(|_| {});
        if self.open.class.items.iter().filter(|it| it.receiver.is_var()).count() > MOST_SPLIT {
            return;
        }
        self.resolve(|open| {
            let mut waiting = Requirements::default();
            waiting.class.extend(open.class.extract_if(.., |it| it.receiver.is_var()));
            if !waiting.class.is_empty() {
                for class in facts.classes() {
                    remove::remove_class(&mut waiting, class);
                    open.class.extend(waiting.class.extract_if(.., |it| !it.receiver.is_var()));
                }
            }
            open.class.append(&mut waiting.class);
            open.constraints.append(&mut waiting.constraints);
        });
        self.resolve(|open| {
            merge::merge_alternatives(open);
            merge::merge(open);
        });
    }

    /// Ends the solving. `types`, which are over the first part's variables, are solved and renamed
    /// along with the result, and their variables come first.
    pub fn finish(self, types: &mut [Type]) -> Solution {
        let mut solution = self.finish_unrenamed(types);
        let mut numbers = vec![None; solution.open.vars as usize];
        let mut vars = 0;
        let mut renumber = |var: Var| {
            Type::Var(*numbers[var.0 as usize].get_or_insert_with(|| {
                vars += 1;
                Var(vars - 1)
            }))
        };
        types.iter_mut().for_each(|ty| *ty = ty.map(&mut renumber));
        solution.open.rename(&mut renumber);
        solution.open.vars = vars;
        solution
    }

    /// Like [`Solver::finish`], but the first part's variables keep their names.
    pub fn finish_unrenamed(mut self, types: &mut [Type]) -> Solution {
        if self.strategy == Strategy::Eager {
            self.split();
        }
        debug_assert!(!self.substitution.is_stale, "a variable was used before it was determined");
        types.iter_mut().for_each(|ty| *ty = self.substitution.apply(ty));
        let vars = self.substitution.len() as u32;
        Solution { open: Requirements { vars, ..self.open.take() }, events: self.events }
    }
}
