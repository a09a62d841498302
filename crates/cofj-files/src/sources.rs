//! The files that some paths stand for, and how they change.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cofj_base::{Language, Source};
use rustc_hash::FxHashSet;

use crate::discover::{Discovery, Found, Named};
use crate::read::{Format, read_all, read_rest};
use crate::{Encoding, ReadError, is_source_name};

/// The path that stands for standard input.
pub const STDIN: &str = "-";

/// How files are found and read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    /// Overrides what the files' names say.
    pub language: Option<Language>,
    pub encoding: Encoding,
    /// Whether `.gitignore` and `.ignore` do not count.
    pub reads_ignored: bool,
}

impl Reading {
    pub(crate) fn format_of(self, path: &Path) -> Format {
        (self.encoding, self.language.unwrap_or_else(|| Language::of(path)))
    }
}

/// The source files at or below some paths.
pub struct Sources {
    roots: Vec<PathBuf>,
    reading: Reading,
    /// Whether these were found [around](crate::load_around) other files.
    pub(crate) is_around: bool,
    files: Found,
    /// Where the files are, to recognize a folder that is gone.
    folders: FxHashSet<PathBuf>,
}

/// What reading has found.
#[derive(Debug, Default)]
pub struct Update {
    /// Each file's name and contents, or `None` if it is gone.
    pub changes: Vec<(Arc<str>, Option<Source>)>,
    pub errors: Vec<ReadError>,
    /// Whether the folders were walked again, so that other files may now be sources.
    pub has_walked: bool,
}

impl Sources {
    /// Finds and reads every file, in parallel. `progress` is called after each one.
    pub fn load(
        roots: Vec<PathBuf>,
        reading: Reading,
        progress: &(dyn Fn() + Sync),
    ) -> (Sources, Update) {
        let language = reading.language;
        let mut sources = Sources {
            roots,
            reading,
            is_around: false,
            files: Found::default(),
            folders: FxHashSet::default(),
        };
        let (Discovery { found, errors, .. }, contents) =
            read_all(reading, progress, |start_reading| sources.discover(start_reading));
        let mut update =
            Update { changes: Vec::with_capacity(found.len()), errors, has_walked: true };
        let mut files = vec![None; found.len()];
        found.values().for_each(|file| files[file.number] = Some(file));
        for (file, contents) in files.into_iter().flatten().zip(contents) {
            update.push(file, contents, language);
        }
        sources.files = found;
        if sources.roots.iter().any(|root| root.as_os_str() == STDIN) {
            let stdin = Named { path: STDIN.into(), name: "<stdin>".into(), number: 0 };
            update.push(
                &stdin,
                read_rest(io::stdin().lock(), reading.format_of(&stdin.path), &mut Vec::new()),
                language,
            );
        }
        update.errors.sort_by(|a, b| a.path.cmp(&b.path));
        (sources, update)
    }

    /// The folders of a source path. As for javac, an empty entry is the current folder, and one
    /// that is no folder is passed over.
    pub fn folders_of(source_path: &[PathBuf]) -> Vec<PathBuf> {
        let folder = |it: &PathBuf| if it.as_os_str().is_empty() { ".".into() } else { it.clone() };
        source_path.iter().map(folder).filter(|it| it.is_dir()).collect()
    }

    /// Catches up with changes at these absolute paths, or anywhere if there is no list.
    ///
    /// Saving a known file costs reading that file. Only what could add or remove one costs a walk
    /// of the folders.
    pub fn refresh(&mut self, touched: Option<&[PathBuf]>) -> Update {
        let mut resolver = Discovery::default();
        let resolve = |path: &PathBuf| resolver.resolve(path).unwrap_or_else(|| path.clone());
        let touched: Option<FxHashSet<PathBuf>> =
            touched.map(|paths| paths.iter().map(resolve).collect());
        let mut update = Update::default();
        let mut stale: Vec<_> = touched.iter().flatten().map(|it| it.as_os_str()).collect();
        let old;
        if touched
            .as_ref()
            .is_none_or(|paths| paths.iter().any(|path| self.may_add_or_remove(path)))
        {
            let Discovery { found, errors, .. } = self.discover(&mut |_| {});
            update.has_walked = true;
            old = std::mem::replace(&mut self.files, found);
            let is_in = |files: &Found, real, file: &Named| {
                files.get(real).is_some_and(|it| it.name == file.name)
            };
            let gone = old.iter().filter(|(real, file)| !is_in(&self.files, *real, file));
            update.changes.extend(gone.map(|(_, file)| (file.name.clone(), None)));
            update
                .errors
                .extend(errors.into_iter().filter(|it| it.cause.kind() != io::ErrorKind::NotFound));
            // A folder may have been replaced as a whole.
            let is_touched = |real: &Path| {
                touched.as_ref().is_none_or(|paths| real.ancestors().any(|it| paths.contains(it)))
            };
            let files = self
                .files
                .iter()
                .filter(|(real, file)| is_touched(real.as_ref()) || !is_in(&old, *real, file));
            stale = files.map(|(real, _)| real.as_os_str()).collect();
        }
        let stale: Vec<_> = stale.into_iter().filter_map(|real| self.files.get(real)).collect();
        let ((), contents) =
            read_all(self.reading, &|| {}, |read| stale.iter().for_each(|file| read(&file.path)));
        for (file, result) in stale.into_iter().zip(contents) {
            match result {
                // It vanished after it was found. If it comes back, that is another change.
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
                    update.changes.push((file.name.clone(), None))
                }
                result => update.push(file, result, self.reading.language),
            }
        }
        if self.is_around {
            crate::around::narrow(&mut update);
        }
        update
    }

    /// The name under which the file at this path is among the sources.
    pub fn name_of(&self, path: &Path) -> Option<&Arc<str>> {
        Some(&self.files.get(path.canonicalize().ok()?.as_os_str())?.name)
    }

    fn may_add_or_remove(&self, real: &Path) -> bool {
        if self.files.contains_key(real.as_os_str()) {
            return !real.symlink_metadata().is_ok_and(|it| it.is_file());
        }
        let name = real.file_name();
        is_source_name(real)
            || name.is_some_and(|name| name == ".gitignore" || name == ".ignore")
            || self.roots.iter().any(|root| root.file_name() == name)
            || self.folders.contains(real)
            || real.is_dir()
    }

    /// The folder of each file, with links resolved.
    pub(crate) fn holding_folders(&self) -> impl Iterator<Item = &Path> {
        self.files.keys().filter_map(|real| Path::new(real).parent())
    }

    /// The folders of the files that are reached through a link, with the link resolved.
    pub(crate) fn linked_folders(&self) -> impl Iterator<Item = &Path> {
        let is_linked = |real: &Path, file: &Named| {
            !real.ends_with(file.path.strip_prefix(".").unwrap_or(&file.path))
        };
        self.files
            .iter()
            .map(|(real, file)| (Path::new(real), file))
            .filter(move |(real, file)| is_linked(real, file))
            .filter_map(|(real, _)| real.parent())
    }

    fn discover(&mut self, on_new: &mut dyn FnMut(&Path)) -> Discovery {
        let mut discovery = Discovery::new(self.reading.reads_ignored);
        self.roots
            .iter()
            .filter(|root| root.as_os_str() != STDIN)
            .for_each(|root| discovery.add(root, on_new));
        self.folders = discovery.folders();
        discovery
    }
}

impl Update {
    fn push(&mut self, file: &Named, contents: io::Result<Source>, language: Option<Language>) {
        let language = language.unwrap_or_else(|| Language::of(&file.path));
        match contents {
            Ok(source) => {
                self.changes.push((file.name.clone(), Some(source.in_language(language))))
            }
            Err(cause) => self.errors.push(ReadError { path: file.path.clone(), cause }),
        }
    }
}
