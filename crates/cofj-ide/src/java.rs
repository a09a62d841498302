//! The editor's features for Java.
//!
//! The checker keeps no types, so each question solves the units that it needs again. Completion and
//! signature help solve a [draft](drafts) of the file, in which the half-typed code is finished.

mod calls;
mod completion;
mod drafts;
mod hover;
mod mentions;
mod nodes;
mod outline;
mod references;
mod rename;
mod targets;
#[cfg(test)]
mod tests;

use cofj_base::{Db, File};
use cofj_java::{JavaProgram, Snapshot, SourceView};

/// The Java files to ask about.
#[derive(Clone, Copy)]
pub(crate) struct Analysis<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) program: JavaProgram,
}

impl Analysis<'_> {
    fn ask<T>(
        self,
        file: File,
        ask: impl for<'w> FnOnce(Snapshot<'w>, SourceView<'w>) -> Option<T>,
    ) -> Option<T> {
        self.program.with_snapshot(self.db, |snapshot| ask(snapshot, snapshot.source(file)?))
    }
}
