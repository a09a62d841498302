//! An index of long superclass chains, built when a walk gets long.
//!
//! Every method asks whether it overrides anything. Without this index, a chain of `n` classes
//! would take `n²` steps.

use rustc_hash::FxHashMap;

use super::{End, Goal, Hierarchy};
use crate::{ClassFacts, Name};

#[derive(Default)]
pub(super) struct Spines<'f> {
    spines: Vec<Spine<'f>>,
    places: FxHashMap<&'f Name, Place>,
}

/// A run of classes, each the direct subclass of the one before.
struct Spine<'f> {
    classes: Vec<&'f ClassFacts>,
    /// The ascending indices of the classes that meet each goal.
    meeting: FxHashMap<Goal, Vec<usize>>,
    /// The superclass of the first class.
    above: Result<Place, End>,
}

#[derive(Clone, Copy)]
struct Place {
    spine: usize,
    index: usize,
}

impl<'f> Spines<'f> {
    #[cold]
    pub(super) fn search(
        &mut self,
        from: &'f ClassFacts,
        goal: &Goal,
        hierarchy: &Hierarchy<'f>,
    ) -> Result<&'f ClassFacts, End> {
        let mut place = self.place(from, hierarchy);
        loop {
            let spine = &self.spines[place.spine];
            let meeting = spine.meeting.get(goal).map_or(&[][..], Vec::as_slice);
            match meeting[..meeting.partition_point(|&index| index <= place.index)].last() {
                Some(&index) => return Ok(spine.classes[index]),
                None => place = spine.above.clone()?,
            }
        }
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
            above = Ok(self.append(class, above));
        }
        self.places[&from.name]
    }

    fn append(&mut self, class: &'f ClassFacts, above: Result<Place, End>) -> Place {
        let place = match above {
            Ok(Place { spine, index }) if index + 1 == self.spines[spine].classes.len() => {
                Place { spine, index: index + 1 }
            }
            above => {
                self.spines.push(Spine {
                    classes: Vec::new(),
                    meeting: FxHashMap::default(),
                    above,
                });
                Place { spine: self.spines.len() - 1, index: 0 }
            }
        };
        let spine = &mut self.spines[place.spine];
        spine.classes.push(class);
        let fields = class.fields().iter().map(|field| Goal::Field(field.name.clone()));
        let methods = class.methods().iter().map(|method| Goal::Method(method.name.clone()));
        let any_field = class.fields().first().map(|_| Goal::AnyField);
        for goal in fields.chain(methods).chain(any_field).chain([Goal::Class(class.name.clone())])
        {
            spine.meeting.entry(goal).or_default().push(place.index);
        }
        self.places.insert(&class.name, place);
        place
    }
}
