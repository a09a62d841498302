//! The set of files, split into the few that are being edited and the rest.
//!
//! After an edit, salsa revalidates every memo that depends on an input of the edit's durability.
//! Hot files have low durability and hang directly under the root of the link tree. Cold files
//! have high durability and a subtree of their own, which an edit to a hot file never enters.

use std::collections::BTreeMap;
use std::sync::Arc;

use cofj_base::{Change, Db, File, Levels, Source};
use salsa::{Durability, Setter};

/// How many files are hot at most.
pub const HOT_FILES: usize = 16;

/// Which checker to run. All give the same diagnostics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Engine {
    /// The TC rules, where a requirement waits for its receiver.
    #[default]
    CoContextual,
    /// The TC rules, with the conditional requirements of the paper's section 6.
    Eager,
    /// The T rules over a class table.
    Contextual,
}

/// How a program is checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub engine: Engine,
    /// The files are a fragment, and missing classes are assumed to exist. The contextual engine
    /// cannot do that, and leaves it to the default one.
    pub is_open: bool,
    pub levels: Levels,
    /// The mean number of children in the link tree. It changes no result.
    pub fan_out: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            engine: Engine::default(),
            is_open: false,
            levels: Levels::default(),
            fan_out: 32,
        }
    }
}

/// FJ files that are checked together.
#[salsa::input(debug, constructor = with_files)]
pub struct Program {
    pub options: Options,
    /// The most recently used is last.
    pub(crate) hot: Vec<File>,
    pub(crate) cold: BTreeMap<Arc<str>, File>,
    /// Salsa never frees an input, so those of removed files are used again.
    spare: Vec<File>,
}

fn durability(is_hot: bool) -> Durability {
    if is_hot { Durability::LOW } else { Durability::HIGH }
}

impl Program {
    pub fn new(db: &dyn Db, options: Options) -> Program {
        Program::builder(options, Vec::new(), BTreeMap::new(), Vec::new())
            .options_durability(Durability::HIGH)
            .cold_durability(Durability::HIGH)
            .new(db)
    }

    pub fn file(self, db: &dyn Db, path: &str) -> Option<File> {
        let hot = self.hot(db).iter().find(|file| **file.path(db) == *path);
        hot.or_else(|| self.cold(db).get(path)).copied()
    }

    /// Every file, by path.
    pub fn files(self, db: &dyn Db) -> Vec<File> {
        let mut files: Vec<File> = self.cold(db).values().copied().collect();
        for &file in self.hot(db) {
            files.insert(files.partition_point(|other| other.path(db) < file.path(db)), file);
        }
        files
    }

    pub fn file_count(self, db: &dyn Db) -> usize {
        self.hot(db).len() + self.cold(db).len()
    }

    /// Adds, replaces and removes files. Contents that a file already has change nothing.
    ///
    /// A few changes are edits, and make their files hot. Many are a load or a switch of branches,
    /// and leave every file as hot or cold as it was, and new ones cold.
    pub fn change(self, db: &mut dyn Db, changes: impl IntoIterator<Item = Change>) {
        // Of two changes to one path the later counts.
        let changes = BTreeMap::from_iter(changes).into_iter();
        let is_empty = self.file_count(db) == 0;
        let old = |path: &str| if is_empty { None } else { self.file(db, path) };
        let changes: Vec<_> = changes
            .map(|(path, source)| (old(&path), path, source))
            .filter(|(file, _, source)| file.map(|it| it.source(db)) != source.as_ref())
            .collect();
        let is_edit = changes.len() <= HOT_FILES;
        let mut added = Vec::new();
        for (file, path, source) in changes {
            match (file, source) {
                (Some(file), Some(source)) => {
                    if is_edit {
                        self.heat(db, file);
                    }
                    file.set_source(db).to(source);
                }
                (Some(file), None) => self.remove(db, file),
                (None, Some(source)) => {
                    let file = self.new_file(db, path.clone(), source, is_edit);
                    if is_edit { self.make_most_recent(db, file) } else { added.push((path, file)) }
                }
                (None, None) => {}
            }
        }
        if !added.is_empty() {
            self.update_cold(db, |cold| cold.append(&mut BTreeMap::from_iter(added)));
        }
    }

    /// Makes a file hot ahead of its first edit.
    pub fn heat(self, db: &mut dyn Db, file: File) {
        if !file.is_hot(db) {
            self.take_from_cold(db, file);
        }
        self.make_most_recent(db, file);
    }

    fn take_from_cold(self, db: &mut dyn Db, file: File) {
        let path = file.path(db).clone();
        self.update_cold(db, |cold| cold.remove(&path));
        set_temperature(db, file, true);
    }

    fn make_most_recent(self, db: &mut dyn Db, file: File) {
        if self.hot(db).last() == Some(&file) {
            return;
        }
        let mut hot = self.hot(db).clone();
        hot.retain(|&other| other != file);
        hot.push(file);
        if hot.len() > HOT_FILES {
            let oldest = hot.remove(0);
            set_temperature(db, oldest, false);
            let path = oldest.path(db).clone();
            self.update_cold(db, |cold| cold.insert(path, oldest));
        }
        self.set_hot(db).to(hot);
    }

    fn remove(self, db: &mut dyn Db, file: File) {
        if file.is_hot(db) {
            let hot = self.hot(db).iter().copied().filter(|&other| other != file).collect();
            self.set_hot(db).to(hot);
        } else {
            self.take_from_cold(db, file);
        }
        file.set_source(db).to(Source::new(""));
        // Running this query is what makes salsa free the memos of the old pieces.
        cofj_hir::pieces(db, file);
        let mut spare = self.set_spare(db).to(Vec::new());
        spare.push(file);
        self.set_spare(db).to(spare);
    }

    fn new_file(self, db: &mut dyn Db, path: Arc<str>, source: Source, is_hot: bool) -> File {
        let Some(&file) = self.spare(db).last() else {
            return File::builder(path, source, is_hot).durability(durability(is_hot)).new(db);
        };
        let mut spare = self.set_spare(db).to(Vec::new());
        spare.pop();
        self.set_spare(db).to(spare);
        file.set_path(db).to(path);
        file.set_source(db).to(source);
        set_temperature(db, file, is_hot);
        file
    }

    fn update_cold<R>(
        self,
        db: &mut dyn Db,
        update: impl FnOnce(&mut BTreeMap<Arc<str>, File>) -> R,
    ) {
        let mut cold = self.set_cold(db).to(BTreeMap::new());
        update(&mut cold);
        self.set_cold(db).to(cold);
    }
}

fn set_temperature(db: &mut dyn Db, file: File, is_hot: bool) {
    let (path, source) = (file.path(db).clone(), file.source(db).clone());
    file.set_path(db).with_durability(durability(is_hot)).to(path);
    file.set_source(db).with_durability(durability(is_hot)).to(source);
    file.set_is_hot(db).with_durability(durability(is_hot)).to(is_hot);
}
