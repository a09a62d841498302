//! From text to what a checker reads: salsa inputs, item trees and bodies.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.
//!
//! ```text
//! File -> pieces -> items -> Method
//!               \-> source_map
//! ```
//!
//! Item trees and bodies hold no text offsets, so an edit that only moves code changes none of
//! them. Offsets live in [`SourceMap`]s, which are built only for code that something points at.
//! No syntax tree is kept.

mod body;
mod file;
mod item_tree;
pub mod java;
mod lower;
mod piece;
mod position;
mod ranges;

pub use cofj_syntax::{SyntaxError, SyntaxErrorKind, TextRange, TextSize};

pub use crate::body::{Body, Expr, ExprId, ExprMap};
pub use crate::file::{File, Language, MAX_FILE_SIZE, Refusal, Source};
pub use crate::item_tree::{Class, Items, Method, MethodDef, MethodKind, items};
pub use crate::piece::{Piece, pieces};
pub use crate::position::{Position, lines, position};
pub use crate::ranges::{
    ClassSource, ConstructorSource, Defect, DefectKind, ExprSource, MethodSource, SourceMap,
    TypedName, source_map,
};

/// A salsa database that cofj's queries can run on.
#[salsa::db]
pub trait Db: salsa::Database {}
