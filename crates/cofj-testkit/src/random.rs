//! Random programs: well-typed ones, and mutants of them.
//!
//! All randomness is read off a [`Tape`] of bytes. A shorter tape, or one with smaller bytes, makes
//! a simpler program, so shrinking the tape shrinks a counterexample.

mod generate;
mod model;
mod mutate;

pub use self::generate::{Features, well_typed};
pub use self::model::{Class, Constructor, Expr, Method, Model};
pub use self::mutate::{mutate, mutate_text};

/// A source of choices. Past its end it always makes the first one.
pub struct Tape<'b>(std::slice::Iter<'b, u8>);

impl<'b> Tape<'b> {
    /// This many bytes are enough for a program and some edits.
    pub const LENGTH: usize = 1500;

    pub fn new(bytes: &'b [u8]) -> Tape<'b> {
        Tape(bytes.iter())
    }

    /// A number below `bound`, which must not be zero.
    pub fn below(&mut self, bound: usize) -> usize {
        let mut byte = || usize::from(self.0.next().copied().unwrap_or(0));
        (if bound > 256 { byte() << 8 | byte() } else { byte() }) % bound
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// One of the options, if there is any.
    pub fn choose<T>(&mut self, options: impl IntoIterator<Item = T>) -> Option<T> {
        let mut options = Vec::from_iter(options);
        (!options.is_empty()).then(|| options.swap_remove(self.below(options.len())))
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, last - self.below(last + 1));
        }
    }
}
