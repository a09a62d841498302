//! Puts FJ's chains of superclasses, cycles included, into [`Spines`].

use rustc_hash::FxHashMap;

use super::{End, Goal, Hierarchy};
use crate::spines::{Place, Spines};
use crate::{ClassFacts, Name};

#[derive(Default)]
pub(super) struct Index<'f> {
    spines: Spines<&'f ClassFacts, End>,
    places: FxHashMap<&'f Name, Place>,
}

impl<'f> Index<'f> {
    #[cold]
    pub(super) fn search(
        &mut self,
        from: &'f ClassFacts,
        goal: &Goal,
        hierarchy: &Hierarchy<'f>,
    ) -> Result<&'f ClassFacts, End> {
        let place = self.place(from, hierarchy);
        self.spines.search(place, goal)
    }

    /// Indexes `from` and those of its superclasses that are not indexed yet.
    fn place(&mut self, from: &'f ClassFacts, hierarchy: &Hierarchy<'f>) -> Place {
        let mut chain = Vec::new();
        let mut seen = FxHashMap::default();
        let mut next = Ok(from);
        let mut above = loop {
            let class = match next {
                Ok(class) => class,
                Err(end) => break Err(end),
            };
            if let Some(&place) = self.places.get(&class.name) {
                break Ok(place);
            }
            if let Some(first) = seen.insert(&class.name, chain.len()) {
                // With the cycle twice in a row, each of its classes has all the others above it.
                chain.extend_from_within(first..);
                break Err(End::Cycle);
            }
            chain.push(class);
            next = hierarchy.superclass(class);
        };
        for class in chain.into_iter().rev() {
            let place = self.spines.insert(class, class, above);
            self.places.insert(&class.name, place);
            above = Ok(place);
        }
        self.places[&from.name]
    }
}
