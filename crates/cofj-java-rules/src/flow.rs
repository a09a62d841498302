//! Flow analysis: reachability (JLS 14.22), definite assignment (JLS 16), checked exceptions
//! (JLS 11.2), and what the labels of a switch cover (JLS 14.11.1).
//!
//! They all follow the same paths, so one walk over a typed unit does them all, and it visits each
//! node once. Where typing has found a fault or met a missing class, the walk takes the answer that
//! can lead to no fault of its own.

mod assignments;
mod classes;
mod coverage;
mod exceptions;
mod expressions;
mod labels;
mod statements;
mod switches;
mod variables;

use cofj_java_facts::Ty;
use cofj_java_hir::{At, Hir, LambdaBody, Node};
use rustc_hash::FxHashSet;

use self::assignments::Assignments;
use self::exceptions::{CatchParameter, Thrown};
use self::statements::{Jump, Reach};
use self::variables::Variables;
use crate::solver::with_stack;
use crate::{Fault, Solver, Unit};

struct Flow<'s, 'a> {
    solver: &'s mut Solver<'a>,
    hir: &'a Hir,
    /// Whether the walk only collects what a lambda throws, for inference.
    is_probe: bool,
    /// The nodes at which typing has found a fault.
    faulty: FxHashSet<Node>,
    reported: FxHashSet<At>,

    reach: Reach,
    /// Whether the present body has had a jump whose target is not known.
    has_stray_jump: bool,
    state: Assignments,
    variables: Variables,
    /// The jumps whose targets have not been reached yet.
    jumps: Vec<Jump>,
    /// The checked exceptions that are not yet caught or allowed.
    thrown: Vec<Thrown<'a>>,
    /// Those of the `catch` clauses around this place.
    catch_parameters: Vec<CatchParameter<'a>>,
}

impl<'a> Solver<'a> {
    /// Checks the flow of a unit that has been typed.
    pub(crate) fn check_flow(&mut self, unit: Unit) {
        let mut flow = Flow::new(self, false);
        match unit {
            Unit::Prelude => {}
            Unit::Class(class) => flow.initialization(class),
            Unit::Method(_, method) => flow.method(method),
        }
        flow.check_captures();
    }

    /// What the typed body of a lambda can throw, for inference. An unknown type stands for anything.
    pub(crate) fn thrown_by_lambda(&mut self, body: LambdaBody) -> Vec<Ty<'a>> {
        let mut flow = Flow::new(self, true);
        flow.lambda_body(body);
        flow.thrown.iter().map(|it| it.ty).collect()
    }
}

impl<'s, 'a> Flow<'s, 'a> {
    fn new(solver: &'s mut Solver<'a>, is_probe: bool) -> Flow<'s, 'a> {
        let faults = if is_probe { &[][..] } else { &solver.checked.faults };
        Flow {
            hir: solver.hir,
            is_probe,
            faulty: faults.iter().map(|it| it.at.node()).collect(),
            reported: FxHashSet::default(),
            reach: Reach::Yes,
            has_stray_jump: false,
            state: Assignments::default(),
            variables: Variables::default(),
            jumps: Vec::new(),
            thrown: Vec::new(),
            catch_parameters: Vec::new(),
            solver,
        }
    }

    /// As [`Solver::nested`].
    #[inline]
    fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        self.solver.depth += 1;
        let result = with_stack(self.solver.depth, || step(self));
        self.solver.depth -= 1;
        result
    }

    fn is_faulty(&self, node: impl Into<Node>) -> bool {
        !self.faulty.is_empty() && self.faulty.contains(&node.into())
    }

    /// Reports a fault, unless its place has one already.
    #[cold]
    fn report(&mut self, fault: Fault) {
        let is_taken = !matches!(fault.at, At::End(_)) && self.is_faulty(fault.at.node());
        if !self.is_probe && !is_taken && self.reported.insert(fault.at) {
            self.solver.report(|_| fault);
        }
    }

    /// Walks code that no jump can leave, and that is reachable wherever it stands.
    fn body(&mut self, walk: impl FnOnce(&mut Self)) {
        let reach = std::mem::replace(&mut self.reach, Reach::Yes);
        let (had_stray_jump, jumps) = (std::mem::take(&mut self.has_stray_jump), self.jumps.len());
        walk(self);
        self.jumps.truncate(jumps);
        (self.reach, self.has_stray_jump) = (reach, had_stray_jump);
    }
}

/// Such as "`a`", "`a` and `b`", or "`a`, `b`, `c`, `d` and 2 more".
fn listed(items: &[impl std::fmt::Display]) -> String {
    const SHOWN: usize = 4;
    let mut words: Vec<_> = items.iter().take(SHOWN).map(|it| format!("`{it}`")).collect();
    if items.len() > SHOWN {
        words.push(format!("{} more", items.len() - SHOWN));
    }
    match words.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} and {last}", rest.join(", ")),
        _ => words.concat(),
    }
}
