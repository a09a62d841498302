//! Reads class files into facts.

mod root;

pub use crate::root::ClassRoot;
