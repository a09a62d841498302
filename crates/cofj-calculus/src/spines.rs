//! An index of long chains of supertypes, built when a walk up one gets long.
//!
//! Every method asks whether it overrides anything. Without this index, a chain of `n` classes
//! would take `n²` steps.

use rustc_hash::FxHashMap;

use crate::ClassFacts;
use crate::hierarchy::Goal;

/// How many classes a walk visits before it turns to the index.
pub(crate) const LONGEST_WALK: usize = 8;

/// A forest of classes, each under the caller's name `T` for it. Above each root is an `E`.
pub(crate) struct Spines<T, E>(Vec<Spine<T, E>>);

/// A run of classes, each directly below the one before.
struct Spine<T, E> {
    classes: Vec<T>,
    /// The ascending indices of the classes that meet each goal.
    meeting: FxHashMap<Goal, Vec<usize>>,
    /// What is above the first class.
    above: Result<Place, E>,
}

#[derive(Clone, Copy)]
pub(crate) struct Place {
    spine: usize,
    index: usize,
}

impl<T, E> Default for Spines<T, E> {
    fn default() -> Self {
        Spines(Vec::new())
    }
}

impl<T: Copy, E: Clone> Spines<T, E> {
    /// The nearest class at or above a place that meets the goal.
    pub(crate) fn search(&self, mut place: Place, goal: &Goal) -> Result<T, E> {
        loop {
            let spine = &self.0[place.spine];
            let meeting = spine.meeting.get(goal).map_or(&[][..], Vec::as_slice);
            match meeting[..meeting.partition_point(|&index| index <= place.index)].last() {
                Some(&index) => return Ok(spine.classes[index]),
                None => place = spine.above.clone()?,
            }
        }
    }

    pub(crate) fn insert(&mut self, name: T, class: &ClassFacts, above: Result<Place, E>) -> Place {
        let place = match above {
            Ok(Place { spine, index }) if index + 1 == self.0[spine].classes.len() => {
                Place { spine, index: index + 1 }
            }
            above => {
                self.0.push(Spine { classes: Vec::new(), meeting: FxHashMap::default(), above });
                Place { spine: self.0.len() - 1, index: 0 }
            }
        };
        let spine = &mut self.0[place.spine];
        spine.classes.push(name);
        let fields = class.fields().iter().map(|field| Goal::Field(field.name.clone()));
        let methods = class.methods().iter().map(|method| Goal::Method(method.name.clone()));
        let any_field = class.fields().first().map(|_| Goal::AnyField);
        for goal in fields.chain(methods).chain(any_field).chain([Goal::Class(class.name.clone())])
        {
            spine.meeting.entry(goal).or_default().push(place.index);
        }
        place
    }
}
