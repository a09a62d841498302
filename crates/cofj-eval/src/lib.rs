//! Evaluates the main expression of a well-typed program: call by value, from left to right.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.
//!
//! Nothing here recurses, so only the limits below bound a program.

mod code;
mod machine;
#[cfg(test)]
mod tests;
mod value;

use cofj_base::{Db, Diagnostic};
use cofj_check::{Program, Site};

pub use crate::value::Value;

/// The most calls that may wait for a result at once.
pub const MAX_CALL_DEPTH: usize = 1_000_000;
/// The most objects, fields and intermediate values that may exist at once.
pub const MAX_LIVE_VALUES: usize = 20_000_000;

/// One step of evaluation.
pub struct Reduction<'a> {
    /// `R-Field`, `R-Invk`, `R-Cast` or `R-Add`.
    pub rule: &'static str,
    /// What is reduced, with long values cut.
    pub redex: &'a str,
    /// The value that it becomes, or the method that it enters.
    pub result: &'a str,
}

/// Is told about each reduction. It returns `false` if it wants to hear of no more.
pub type Tracer<'a> = &'a mut dyn FnMut(Reduction<'_>) -> bool;

/// Evaluates a main expression in at most `max_steps` reductions. The program must have no error.
pub fn evaluate<'db>(
    db: &'db dyn Db,
    program: Program,
    main: Site<'db>,
    max_steps: u64,
    tracer: Option<Tracer<'_>>,
) -> Result<Value, Box<Diagnostic>> {
    machine::Machine::new(db, program, max_steps, tracer).run(main)
}
