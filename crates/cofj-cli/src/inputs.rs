//! Loads the files that a command was given.

use std::path::PathBuf;

use anyhow::{Context, bail};
use cofj_check::Change;
use cofj_files::{Sources, display_name};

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
