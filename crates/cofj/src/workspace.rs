//! The door for a tool that does not use salsa.

use std::fmt;
use std::ops::Range;

use cofj_base::Database;

use crate::{Diagnostic, EditError, Item, JavaOptions, Program, Requirements};

/// The files of one program, and all that is known about them. An edit costs only what it changes.
///
/// ```
/// use cofj::{Item, Workspace};
///
/// let mut workspace = Workspace::new();
/// workspace.set_file("App.fj", "class App { Int size(List list) { return list.size(); } }");
/// let needs = workspace.requirements(Item::Class("App")).unwrap();
/// assert_eq!(needs.classes(), ["List"]);
/// assert_eq!(needs.members(), ["List.size: () → U1"]);
/// assert_eq!(needs.constraints(), ["U1 <: Int"]);
/// ```
pub struct Workspace {
    db: Database,
    program: Program,
}

impl Workspace {
    /// A workspace with no files.
    pub fn new() -> Workspace {
        let db = Database::default();
        Workspace { program: Program::new(&db), db }
    }

    /// Says what Java is checked against. All Java files are then checked again, so call it again when
    /// a jar has changed.
    pub fn set_java_options(&mut self, options: JavaOptions) {
        self.program.set_java_options(&mut self.db, options);
    }

    /// Adds or replaces a file. The path is any name, and orders the file among the others. The
    /// file is Java if the name ends in `.java`, and otherwise FJ.
    pub fn set_file(&mut self, path: &str, text: &str) {
        self.program.set_file(&mut self.db, path, text);
    }

    /// Adds or replaces many files, and checks them on rayon's threads. Use it to load a program.
    pub fn set_files(
        &mut self,
        files: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) {
        let mut count = 0;
        self.program.set_files(&mut self.db, files.into_iter().inspect(|_| count += 1));
        if count > cofj_program::HOT_FILES {
            self.program.inner().prepare(&self.db, &|_| {});
        }
    }

    /// Replaces a range of bytes in a file.
    pub fn edit_file(
        &mut self,
        path: &str,
        range: Range<usize>,
        text: &str,
    ) -> Result<(), EditError> {
        self.program.edit_file(&mut self.db, path, range, text)
    }

    /// Removes a file, and returns whether there was one.
    pub fn remove_file(&mut self, path: &str) -> bool {
        self.program.remove_file(&mut self.db, path)
    }

    /// The text of a file.
    pub fn text(&self, path: &str) -> Option<&str> {
        Some(self.program.file(&self.db, path)?.text(&self.db))
    }

    /// The diagnostics of all files, by path and position.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.program.diagnostics(&self.db)
    }

    /// The class of the smallest expression that holds the byte at this offset.
    pub fn type_at(&self, path: &str, offset: usize) -> Option<&str> {
        self.program.type_at(&self.db, self.program.file(&self.db, path)?, offset)
    }

    /// What an item needs from the rest of a program, or `None` if there is no such item.
    pub fn requirements(&self, item: Item<'_>) -> Option<Requirements> {
        self.program.requirements(&self.db, item)
    }
}

impl Default for Workspace {
    fn default() -> Workspace {
        Workspace::new()
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace")
            .field("files", &self.program.inner().file_count(&self.db))
            .finish_non_exhaustive()
    }
}
