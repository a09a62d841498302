//! Solves the facts of source classes when they are first asked about, on the thread that asks.
//!
//! No thread waits for another, so nothing can deadlock, and a known fact is read without a lock.
//!
//! A question may lead back to itself, and the inner one then has no answer. What is solved on the
//! way depends on where the cycle was entered, and is called *entangled*. So that no result depends
//! on order, a fact is by definition what solving it gives when no other of its stage is under way.
//! An entangled fact is kept only if it was solved like that, and is not used in solving another.
//! Constants need none of this: a field on a cycle is no constant, wherever the cycle is entered.

use std::cell::RefCell;
use std::sync::Arc;

use cofj_java_facts::Question;
use cofj_java_hir::Member;
use cofj_java_rules::{Arena, Solved};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::class::SourceClass;
use crate::door::ModuleDoor;
use crate::fact::{Fact, FactCell, FactKey, Members, SolvedFact, Stage};
use crate::world::World;

/// One thread's questions. After a panic it must not be used again.
pub(crate) struct Demand<'w> {
    pub(crate) world: &'w World,
    doubt: Option<Doubt<'w>>,
    state: RefCell<State>,
    /// The facts that are in no cell. They must stay in place, since answers borrow from them.
    kept: std::cell::OnceCell<Box<boxcar::Vec<Arc<SolvedFact>>>>,
}

/// After an edit, the cells of this stage and the later ones may be out of date.
#[derive(Clone, Copy)]
pub(crate) struct Doubt<'w> {
    pub(crate) stage: Stage,
    /// These have been solved since.
    pub(crate) settled: &'w FxHashSet<FactKey>,
}

#[derive(Default)]
struct State {
    stack: Vec<Frame>,
    under_way: FxHashSet<FactKey>,
    /// Entangled facts that hold only until the outermost one of their stage is solved.
    provisional: FxHashMap<FactKey, usize>,
    /// What is to replace the cells in doubt. Like the former, it holds indices into `kept`.
    renewed: FxHashMap<FactKey, usize>,
}

struct Frame {
    key: FactKey,
    is_entangled: bool,
}

impl State {
    fn entangle(&mut self) {
        if let Some(top) = self.stack.last_mut().filter(|it| it.key.stage != Stage::Constant) {
            top.is_entangled = true;
        }
    }
}

impl<'w> Demand<'w> {
    pub(crate) fn new(world: &'w World, doubt: Option<Doubt<'w>>) -> Demand<'w> {
        Demand { world, doubt, state: RefCell::default(), kept: Default::default() }
    }

    /// `None` if the fact is under way on this thread.
    #[inline]
    pub(crate) fn fact(
        &self,
        key: FactKey,
        class: &'w SourceClass,
        cell: &'w FactCell,
    ) -> Option<&Fact> {
        match cell.get() {
            Some(known) if !known.is_entangled && !self.doubts(key) => Some(&known.fact),
            _ => Some(&self.look_further(key, class, cell)?.fact),
        }
    }

    /// The facts that were solved in place of those in doubt.
    pub(crate) fn renewed(&self) -> Vec<(FactKey, Arc<SolvedFact>)> {
        let state = self.state.borrow();
        state.renewed.iter().map(|(&key, &index)| (key, self.kept()[index].clone())).collect()
    }

    #[inline]
    fn doubts(&self, key: FactKey) -> bool {
        self.doubt.is_some_and(|it| key.stage >= it.stage && !it.settled.contains(&key))
    }

    fn kept(&self) -> &boxcar::Vec<Arc<SolvedFact>> {
        self.kept.get_or_init(Box::default)
    }

    fn look_further(
        &self,
        key: FactKey,
        class: &'w SourceClass,
        cell: &'w FactCell,
    ) -> Option<&SolvedFact> {
        let mut state = self.state.borrow_mut();
        let asker = state.stack.last().map(|it| it.key);
        if state.under_way.contains(&key) {
            if asker != Some(key) {
                state.entangle();
            }
            return None;
        }
        let (is_doubted, is_nested) =
            (self.doubts(key), asker.is_some_and(|it| it.stage <= key.stage));
        let renewed = || Some(&self.kept()[*state.renewed.get(&key)?]);
        let known = if is_doubted { renewed() } else { cell.get() };
        if let Some(known) = known.filter(|it| !(it.is_entangled && is_nested)) {
            return Some(known);
        }
        if let Some(&index) = state.provisional.get(&key).filter(|_| is_nested) {
            state.entangle();
            return Some(&self.kept()[index]);
        }

        state.under_way.insert(key);
        state.stack.push(Frame { key, is_entangled: false });
        drop(state);
        // A chain of constants, or of classes, may be thousands long.
        let (fact, requirements) =
            stacker::maybe_grow(512 << 10, 4 << 20, || self.solve(key, class));
        let mut state = self.state.borrow_mut();
        state.under_way.remove(&key);
        let is_entangled = state.stack.pop().is_some_and(|it| it.is_entangled);
        let requirements = self.world.to_keep(requirements);
        let solved = Arc::new(SolvedFact { fact, requirements, is_entangled });

        if is_entangled && is_nested {
            let index = self.kept().push(solved);
            state.provisional.insert(key, index);
            state.entangle();
            return Some(&self.kept()[index]);
        }
        if is_entangled {
            state.provisional.retain(|other, _| other.stage > key.stage);
        }
        if is_doubted {
            let index = self.kept().push(solved);
            state.renewed.insert(key, index);
            return Some(&self.kept()[index]);
        }
        self.world.note_solved(key, &solved);
        Some(cell.get_or_init(|| solved))
    }

    fn solve(&self, key: FactKey, class: &'w SourceClass) -> (Fact, Vec<Question>) {
        fn split<T>(solved: Solved<T>, wrap: impl FnOnce(T) -> Fact) -> (Fact, Vec<Question>) {
            (wrap(solved.value), solved.requirements)
        }
        let (file, decl) = (self.world.file(class.file), class.decl);
        let (hir, door, arena) = (file.hir(), ModuleDoor::new(self, file.module), Arena::default());
        let mut solver = self.world.solver(&door, file, &arena);
        self.world.tally.count_fact();
        match key.stage {
            Stage::Parents => split(solver.parents(decl), Fact::Parents),
            Stage::Header => split(solver.header(decl), Fact::Header),
            Stage::Members => {
                split(solver.members(decl), |it| Fact::Members(Members::new(it.fields, it.methods)))
            }
            Stage::AnnotationRules => split(solver.annotation_rules(decl), Fact::AnnotationRules),
            Stage::Constant => {
                match class.initialized(hir, key.field).map(|it| hir[decl].members[it.0]) {
                    Some(Member::Field(var)) => split(solver.constant(decl, var), Fact::Constant),
                    _ => (Fact::Constant(None), Vec::new()),
                }
            }
        }
    }
}
