//! Programs for tests and benchmarks, as plain text. It depends on no other part of cofj, so that
//! it cannot share a mistake with the checker.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.

pub mod java;
pub mod lsp_client;
pub mod property;
pub mod random;
pub mod test_data;
pub mod workload;

/// A file's path and text.
pub type SourceFile = (String, String);
