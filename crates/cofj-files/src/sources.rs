//! The files that some paths stand for, and how they change.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use cofj_hir::Source;
use rayon::prelude::*;

use crate::discover::{Discovery, Found, Named};
use crate::read::read_rest;
use crate::{Language, ReadError, read};

/// The path that stands for standard input.
pub const STDIN: &str = "-";

/// The source files at or below some paths.
pub struct Sources {
    roots: Vec<PathBuf>,
    /// Overrides what the files' names say.
    language: Option<Language>,
    files: Found,
}

/// What reading has found.
#[derive(Debug, Default)]
pub struct Update {
    /// Each file's name and contents, or `None` if it is gone.
    pub changes: Vec<(Arc<str>, Option<Source>)>,
    pub errors: Vec<ReadError>,
}

impl Sources {
    /// Finds and reads every file, in parallel. `progress` is called after each one.
    pub fn load(
        roots: Vec<PathBuf>,
        language: Option<Language>,
        progress: &(dyn Fn() + Sync),
    ) -> (Sources, Update) {
        let mut sources = Sources { roots, language, files: Found::default() };
        let Discovery { found, errors, .. } = sources.discover();
        let mut update = Update { changes: Vec::new(), errors };
        update.extend(read_all(found.values().collect(), language, progress));
        sources.files = found;
        if sources.roots.iter().any(|root| root.as_os_str() == STDIN) {
            let language = language.unwrap_or(Language::Fj);
            match read_rest(io::stdin().lock(), language, &mut Vec::new()) {
                Ok(source) => update.changes.push(("<stdin>".into(), Some(source))),
                Err(cause) => update.errors.push(ReadError { path: STDIN.into(), cause }),
            }
        }
        update.errors.sort_by(|a, b| a.path.cmp(&b.path));
        (sources, update)
    }

    fn discover(&self) -> Discovery {
        let mut discovery = Discovery::default();
        self.roots
            .iter()
            .filter(|root| root.as_os_str() != STDIN)
            .for_each(|root| discovery.add(root));
        discovery
    }
}

fn read_all<'f>(
    files: Vec<&'f Named>,
    language: Option<Language>,
    progress: &(dyn Fn() + Sync),
) -> Vec<(&'f Named, io::Result<Source>)> {
    let read_one = |buffer: &mut Vec<u8>, file: &'f Named| {
        progress();
        (file, read(&file.path, language.unwrap_or(Language::of(&file.path)), buffer))
    };
    files.into_par_iter().with_min_len(16).map_init(Vec::new, read_one).collect()
}

impl Update {
    fn extend(&mut self, results: Vec<(&Named, io::Result<Source>)>) {
        for (file, result) in results {
            match result {
                Ok(source) => self.changes.push((file.name.clone(), Some(source))),
                Err(cause) => self.errors.push(ReadError { path: file.path.clone(), cause }),
            }
        }
    }
}
