//! Random programs in a small part of Java: ones that javac accepts, and mutants of them.
//!
//! As in [`crate::random`], all randomness is read off a [`Tape`]. The
//! generator knows only a safe part of Java's rules, and says nothing about a mutant: javac is the
//! judge of those.

mod bodies;
mod classes;
mod imports;
mod lookup;
mod members;
mod model;
mod mutate;
mod print;

pub use self::model::Model;
pub use self::mutate::mutate;
use crate::random::Tape;

/// A program that javac accepts.
pub fn well_typed(tape: &mut Tape<'_>) -> Model {
    let mut model = Model::empty();
    classes::declare(tape, &mut model);
    imports::choose(tape, &mut model);
    members::declare(tape, &mut model);
    bodies::fill(tape, &mut model);
    model
}
