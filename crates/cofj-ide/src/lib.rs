//! What an editor asks about a program, as plain functions. Positions are byte offsets.
//!
//! **Internal to cofj.** The stable API is the `cofj` crate.

mod answers;
mod fj;
mod java;

use cofj_base::{Db, File, Language, Span, TextSize};
use cofj_program::Program;

pub use crate::answers::{Completion, Hover, Outline, Signature, SymbolKind};

/// A program to ask about.
#[derive(Clone, Copy)]
pub struct Analysis<'db> {
    pub db: &'db dyn Db,
    pub program: Program,
}

/// Puts a question about a file to the module of its language.
macro_rules! ask {
    ($self:ident.$question:ident($file:ident $(, $argument:ident)*)) => {
        match $file.source($self.db).language() {
            Language::Fj => $self.fj().$question($file $(, $argument)*),
            Language::Java => $self.java().$question($file $(, $argument)*),
        }
    };
}

impl<'db> Analysis<'db> {
    fn fj(self) -> fj::Analysis<'db> {
        fj::Analysis { db: self.db, program: *self.program.fj(self.db) }
    }

    fn java(self) -> java::Analysis<'db> {
        java::Analysis { db: self.db, program: *self.program.java(self.db) }
    }

    pub fn hover(self, file: File, offset: TextSize) -> Option<Hover> {
        ask!(self.hover(file, offset))
    }

    /// Where the name at the offset is declared.
    pub fn definition(self, file: File, offset: TextSize) -> Option<Span> {
        ask!(self.definition(file, offset))
    }

    /// Every occurrence of the name at the offset, by path and position.
    pub fn references(self, file: File, offset: TextSize, with_declarations: bool) -> Vec<Span> {
        ask!(self.references(file, offset, with_declarations))
    }

    /// The name at the offset, or why it cannot be renamed.
    pub fn prepare_rename(self, file: File, offset: TextSize) -> Result<Span, String> {
        ask!(self.prepare_rename(file, offset))
    }

    /// The places to replace with the new name, or why there are none.
    pub fn rename(self, file: File, offset: TextSize, new: &str) -> Result<Vec<Span>, String> {
        ask!(self.rename(file, offset, new))
    }

    /// The names that could be typed at the offset, and whether the list is complete.
    pub fn completions(self, file: File, offset: TextSize) -> (Vec<Completion>, bool) {
        ask!(self.completions(file, offset))
    }

    /// The innermost call around the offset, and the index of the argument that the offset is in.
    pub fn signature_help(self, file: File, offset: TextSize) -> Option<(Signature, usize)> {
        ask!(self.signature_help(file, offset))
    }

    pub fn outline(self, file: File) -> Vec<Outline> {
        ask!(self.outline(file))
    }

    /// The classes and members whose name holds the query in any case, each with its class's name.
    pub fn search(self, query: &str) -> impl Iterator<Item = (String, Outline)> {
        self.fj().search(query).chain(self.java().search(query))
    }
}
