//! The calculus of "A Co-contextual Type Checker for Featherweight Java", as plain data and pure
//! functions. It knows nothing of syntax, files or salsa.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.
//!
//! | paper | module |
//! |---|---|
//! | 3.1, class variables and constraints | [`ty`], [`constraint`] |
//! | 3.2, context requirements | [`context`] |
//! | 3.3, class tables and their requirements | [`facts`], [`requirement`], [`condition`] |
//! | 3.4, merge | [`merge`] |
//! | 3.5, remove | [`remove`], [`hierarchy`] |
//! | 4, the typing rules | [`rules`] |
//! | 6, continuous solving | [`solver`] |
//!
//! `docs/paper.md` maps each definition, and says where the code departs from it.

pub mod condition;
pub mod conflict;
pub mod constraint;
pub mod constructor;
pub mod context;
pub mod facts;
pub mod hierarchy;
pub mod merge;
pub mod name;
mod notation;
pub mod remove;
pub mod requirement;
pub mod rules;
pub mod solver;
mod substitution;
pub mod ty;

pub use crate::condition::Condition;
pub use crate::constraint::Constraint;
pub use crate::constructor::Constructor;
pub use crate::facts::{ClassFacts, Facts, FieldFact, MethodFact};
pub use crate::hierarchy::{Hierarchy, World};
pub use crate::name::Name;
pub use crate::requirement::{Member, Requirement, Requirements};
pub use crate::solver::{Solver, Strategy};
pub use crate::ty::{Type, Var};
