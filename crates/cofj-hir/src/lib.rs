//! From text to what a checker reads: item trees and bodies.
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
mod item_tree;
mod lower;
mod piece;
mod ranges;

pub use crate::body::{Body, Expr, ExprId, ExprMap};
pub use crate::item_tree::{Class, Items, Method, MethodDef, MethodKind, items};
pub use crate::piece::{Piece, pieces};
pub use crate::ranges::{
    ClassSource, ConstructorSource, Defect, DefectKind, ExprSource, MethodSource, SourceMap,
    TypedName, source_map,
};
