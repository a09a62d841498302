//! Loads the files that a command was given.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use cofj_base::{Change, Database, Source};
use cofj_check::Site;
use cofj_files::{Sources, display_name};
use cofj_program::{Options, Program, Project};

use crate::args::Language;
use crate::progress::Progress;
use crate::report_trouble;

/// Starts the threads that reading and checking use. The current thread is one of them.
pub(crate) fn start_threads(count: Option<u16>) -> anyhow::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, usize::from));
    pool.use_current_thread().build_global().context("cannot start threads")
}

/// Reads every source file at or below the paths. It is an error if one cannot be read, since the
/// others would then get errors that are not theirs.
pub(crate) fn read(
    paths: &[PathBuf],
    language: Option<Language>,
    progress: &Progress,
) -> anyhow::Result<(Sources, Vec<Change>)> {
    let (sources, update) =
        Sources::load(paths.to_vec(), language.map(Into::into), &|| progress.file_read());
    if let Some((last, others)) = update.errors.split_last() {
        others.iter().for_each(report_trouble);
        bail!("{last}");
    }
    Ok((sources, update.changes))
}

pub(crate) fn ensure_some(files: &[Change], paths: &[PathBuf]) -> anyhow::Result<()> {
    if files.is_empty() {
        let paths: Vec<_> = paths.iter().map(|path| format!("`{}`", display_name(path))).collect();
        bail!(
            "found no *.fj, *.fje or *.java file in {}; hidden and ignored files are skipped",
            paths.join(", ")
        );
    }
    Ok(())
}

/// The name under which `-e` is part of the program.
const EXPRESSION: &str = "<expression>";

/// One program, for the commands that look into it.
pub(crate) struct Loaded {
    /// Freeing it just before the process ends would only take time.
    pub(crate) project: ManuallyDrop<Project>,
    pub(crate) program: Program,
}

impl Loaded {
    pub(crate) fn new(
        paths: &[PathBuf],
        expression: Option<&str>,
        language: Option<Language>,
        options: Options,
    ) -> anyhow::Result<Loaded> {
        ensure!(
            expression.is_none() || !matches!(language, Some(Language::Java)),
            "`-e` takes FJ only, since a Java expression has no meaning outside a class"
        );
        start_threads(None)?;
        let progress = Progress::start(paths);
        let (_, mut files) = read(paths, language, &progress)?;
        if !paths.is_empty() {
            ensure_some(&files, paths)?;
        }
        files.extend(expression.map(|text| (EXPRESSION.into(), Some(Source::new(text)))));
        progress.start_checking(&files);
        let mut project = ManuallyDrop::new(Project::new(Database::default(), options, false));
        project.change(files);
        project.prepare(&|bytes| progress.checked(bytes));
        Ok(Loaded { program: project.programs()[0], project })
    }

    /// The part that can be run and explained.
    pub(crate) fn fj(&self) -> cofj_check::Program {
        *self.program.fj(self.project.db())
    }

    /// What `-e` holds.
    pub(crate) fn expression(&self) -> anyhow::Result<Site<'_>> {
        let file = self.program.file(self.project.db(), EXPRESSION);
        file.and_then(|file| Site::main(self.project.db(), file))
            .context("`-e` holds no expression")
    }
}
