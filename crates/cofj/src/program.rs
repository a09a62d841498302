//! The door for a tool with a salsa database of its own.

use std::fmt;
use std::ops::Range;

use cofj_base::{Language, Source};
use cofj_program::Options;

use crate::diagnostic::located_diagnostics;
use crate::expression::typed_expressions;
use crate::{Db, Diagnostic, Expression, Item, JavaOptions, Requirements};

/// Files that are checked together. It is a handle into a database, and can be the argument of a
/// tracked function.
///
/// The files that were changed last have low durability and the others high, which is what makes an
/// edit cost the same in any program. So give your own frequently changing inputs low or medium
/// durability.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, salsa::Supertype, salsa::SalsaValue)]
#[non_exhaustive]
pub enum Program {
    #[doc(hidden)]
    Internal(cofj_program::Program),
}

/// A file of a [`Program`], which can be the argument of a tracked function. Once the file is
/// removed, the handle may come to stand for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, salsa::Supertype, salsa::SalsaValue)]
#[non_exhaustive]
pub enum File {
    #[doc(hidden)]
    Internal(cofj_base::File),
}

/// Why [`Program::edit_file`] changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The program has no file of that path.
    NoSuchFile,
    /// The range is not inside the text, or cuts a character in two.
    InvalidRange,
    /// The file is too large for its text to be kept, or the edit would make it so.
    TooLarge,
}

impl File {
    fn inner(self) -> cofj_base::File {
        let File::Internal(inner) = self;
        inner
    }

    /// The path that it was set under.
    pub fn path(self, db: &dyn Db) -> &str {
        self.inner().path(db)
    }

    /// The text, which is empty if it was larger than 64 MiB.
    pub fn text(self, db: &dyn Db) -> &str {
        self.inner().source(db).text()
    }
}

impl Program {
    /// A program with no files.
    pub fn new(db: &dyn Db) -> Program {
        Program::Internal(cofj_program::Program::new(db, &Options::default()))
    }

    pub(crate) fn inner(self) -> cofj_program::Program {
        let Program::Internal(inner) = self;
        inner
    }

    /// Says what Java is checked against. All Java files are then checked again, so call it again when
    /// a jar has changed.
    pub fn set_java_options(self, db: &mut dyn Db, options: JavaOptions) {
        let java = *self.inner().java(db);
        java.set_options(db, options.inner());
    }

    /// Adds or replaces a file. The path is any name, and orders the file among the others. The
    /// file is Java if the name ends in `.java`, and otherwise FJ.
    pub fn set_file(self, db: &mut dyn Db, path: &str, text: &str) {
        self.set_files(db, [(path, text)]);
    }

    /// Adds or replaces many files. For loading a program it is faster than [`Program::set_file`].
    pub fn set_files(
        self,
        db: &mut dyn Db,
        files: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) {
        let changes = files.into_iter().map(|(path, text)| {
            let (path, source) = (path.as_ref(), Source::new(text.as_ref()));
            (path.into(), Some(source.in_language(Language::of(path.as_ref()))))
        });
        self.inner().change(db, changes);
    }

    /// Replaces a range of bytes in a file.
    pub fn edit_file(
        self,
        db: &mut dyn Db,
        path: &str,
        range: Range<usize>,
        text: &str,
    ) -> Result<(), EditError> {
        let file = self.inner().file(db, path).ok_or(EditError::NoSuchFile)?;
        let (Source::Text(old) | Source::Java(old)) = file.source(db) else {
            return Err(EditError::TooLarge);
        };
        old.get(range.clone()).ok_or(EditError::InvalidRange)?;
        let new = [&old[..range.start], text, &old[range.end..]].concat();
        if new.len() > cofj_base::MAX_FILE_SIZE {
            return Err(EditError::TooLarge);
        }
        self.set_file(db, path, &new);
        Ok(())
    }

    /// Removes a file, and returns whether there was one.
    pub fn remove_file(self, db: &mut dyn Db, path: &str) -> bool {
        let was_there = self.file(db, path).is_some();
        self.inner().change(db, [(path.into(), None)]);
        was_there
    }

    /// The file of this path.
    pub fn file(self, db: &dyn Db, path: &str) -> Option<File> {
        self.inner().file(db, path).map(File::Internal)
    }

    /// Every file, by path.
    pub fn files(self, db: &dyn Db) -> Vec<File> {
        self.inner().files(db).into_iter().map(File::Internal).collect()
    }

    /// The diagnostics of all files, by path and position.
    pub fn diagnostics(self, db: &dyn Db) -> &[Diagnostic] {
        located_diagnostics(db, self.inner())
    }

    /// Every expression in the methods and the main expression of a file, each after its parts.
    ///
    /// A query that calls this runs again only if the answer has changed.
    pub fn expressions(self, db: &dyn Db, file: File) -> &[Expression] {
        typed_expressions(db, self.inner(), file.inner())
    }

    /// The class of the smallest expression that holds the byte at this offset.
    pub fn type_at(self, db: &dyn Db, file: File, offset: usize) -> Option<&str> {
        self.expressions(db, file).iter().find(|it| it.range.contains(&offset))?.class.as_deref()
    }

    /// What an item needs from the rest of a program, or `None` if there is no such item.
    pub fn requirements(self, db: &dyn Db, item: Item<'_>) -> Option<Requirements> {
        Requirements::of(db, self.inner(), item)
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            EditError::NoSuchFile => "there is no such file",
            EditError::InvalidRange => "the range is not a run of whole characters of the file",
            EditError::TooLarge => "the file is larger than 64 MiB",
        })
    }
}

impl std::error::Error for EditError {}
