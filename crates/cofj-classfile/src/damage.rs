//! What can be wrong with a file.

use std::fmt;

/// A file that was needed and could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Damage {
    /// The root and the file in it, as in `lib/a.jar(p/A.class)`, or the root alone.
    pub file: String,
    pub reason: String,
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read {}: {}", self.file, self.reason)
    }
}

impl std::error::Error for Damage {}

/// The error is the [reason](Damage::reason).
pub(crate) type Result<T> = std::result::Result<T, &'static str>;
