//! FJ's checker: the TC rules and the link tree as salsa queries, the contextual checker, and
//! diagnostics as values. It does no I/O.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.
//!
//! ```text
//! items -> table(subtree) ------------------------+
//!       -> method_requirements                    v
//!            -> class_requirements -> link(subtree) .. link(root) -> suspects -> diagnostics
//! ```
//!
//! The result for a method, a class or a subtree depends on its own text alone. A small class in a
//! cold file goes from `items` straight to `link`.

mod checker;
mod contextual;
mod engine;
mod fault;
mod fragment;
mod link;
mod open;
mod parallel;
mod program;
mod site;
mod typing;
mod wording;

pub use crate::engine::{
    class_count, diagnostics, expression_types, hierarchy, is_well_typed_by_linking,
};
pub use crate::fragment::{
    Explanation, Fragment, MAX_EXPLAINED, Step, Typing, explain, requirements,
};
pub use crate::link::table::{Declared, Table, program_table};
pub use crate::parallel::prepare;
pub use crate::program::{Engine, HOT_FILES, Options, Program};
pub use crate::site::{Part, Site};
