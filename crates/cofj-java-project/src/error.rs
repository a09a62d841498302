//! Why settings could not be followed.

use std::path::Path;
use std::{fmt, io};

/// A message for the user, which names the file or the setting at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpenError(pub(crate) String);

impl OpenError {
    pub(crate) fn at(path: &Path, reason: impl fmt::Display) -> OpenError {
        OpenError(format!("cannot read {}: {reason}", path.display()))
    }
}

impl fmt::Display for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for OpenError {}

pub(crate) fn invalid(reason: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, reason.into())
}

/// The size of a file in an archive, unless it is too large to be read.
pub(crate) fn checked_size(size: u64) -> io::Result<usize> {
    const LIMIT: usize = cofj_classfile::MAX_CLASS_SIZE;
    let size = usize::try_from(size).ok().filter(|&size| size <= LIMIT);
    size.ok_or_else(|| invalid(format!("it is larger than {} MB", LIMIT >> 20)))
}
