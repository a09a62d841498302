//! Every diagnostic code with its page. `cofj rule` and `docs/diagnostics.md` come from here.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.

mod code;
mod fj;
mod java;
pub mod near;

pub use crate::code::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

/// A program with a code's fault and no other, and the same program mended.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    pub faulty: &'static str,
    pub mended: &'static str,
}

struct Page {
    name: &'static str,
    severity: Severity,
    /// One sentence.
    summary: &'static str,
    explanation: &'static str,
    /// There is none for a fault that cannot be shown in a few lines.
    example: Option<Example>,
}
