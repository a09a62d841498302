//! Loads the files that a command was given.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use cofj_base::{Change, Database, Source};
use cofj_check::Site;
use cofj_files::{Reading, Sources, display_name, load_around};
use cofj_program::{Edits, JavaOptions, JavaSettings, Options, Program, Project, open_java};

use crate::args::{InputArgs, Language};
use crate::progress::Progress;
use crate::report_trouble;

/// Starts the threads that reading and checking use. The current thread is one of them.
pub(crate) fn start_threads(count: Option<u16>) -> anyhow::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, usize::from));
    pool.use_current_thread().build_global().context("cannot start threads")
}

/// The files of a run.
pub(crate) struct Inputs {
    pub(crate) checked: Sources,
    /// Those of the source path.
    pub(crate) supplied: Sources,
    pub(crate) files: Vec<Change>,
    supplied_files: Vec<Change>,
}

impl Inputs {
    /// Reads every source file at or below the paths. It is an error if one cannot be read, since the
    /// others would then get errors that are not theirs.
    pub(crate) fn read(
        paths: &[PathBuf],
        language: Option<Language>,
        args: &InputArgs,
        progress: &Progress,
    ) -> anyhow::Result<Inputs> {
        let encoding = args.encoding.unwrap_or_default();
        let load = |roots, language, reads_ignored| {
            let reading = Reading { language, encoding, reads_ignored };
            let (sources, update) = Sources::load(roots, reading, &|| progress.file_read());
            if let Some((last, others)) = update.errors.split_last() {
                others.iter().for_each(report_trouble);
                bail!("{last}");
            }
            Ok((sources, update.changes))
        };
        let (checked, files) = load(paths.to_vec(), language.map(Into::into), args.no_ignore)?;
        // A source path often leads to generated files, which are ignored.
        let (supplied, supplied_files) =
            load(Sources::folders_of(&args.java.source_path), None, true)?;
        Ok(Inputs { checked, supplied, files, supplied_files })
    }

    /// Lets the source roots of the files that were named on their own stand for the source path.
    pub(crate) fn look_around(&mut self, paths: &[PathBuf], args: &InputArgs) {
        if args.java.source_path.is_empty() {
            let reading =
                Reading { encoding: args.encoding.unwrap_or_default(), ..Reading::default() };
            let (supplied, update) = load_around(paths, &self.files, reading);
            (self.supplied, self.supplied_files) = (supplied, update.changes);
        }
    }

    /// A run with no Java does not even look for a JDK.
    pub(crate) fn open_java(&self, args: &InputArgs, edits: Edits) -> anyhow::Result<JavaOptions> {
        let mut sources = self.files.iter().filter_map(|it| it.1.as_ref());
        let is_needed = edits != Edits::Unlikely
            || args.java != JavaSettings::default()
            || sources.any(|it| it.language() == cofj_base::Language::Java);
        Ok(if is_needed { open_java(&args.java, edits)? } else { JavaOptions::default() })
    }

    /// Hands the files over. Freeing the project just before the process ends would take a good part of
    /// its time.
    pub(crate) fn load_into(&mut self, mut project: Project) -> ManuallyDrop<Project> {
        project.supply(std::mem::take(&mut self.supplied_files));
        project.change(std::mem::take(&mut self.files));
        ManuallyDrop::new(project)
    }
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
    pub(crate) project: ManuallyDrop<Project>,
    pub(crate) program: Program,
}

impl Loaded {
    pub(crate) fn new(
        paths: &[PathBuf],
        expression: Option<&str>,
        language: Option<Language>,
        args: &InputArgs,
        options: Options,
    ) -> anyhow::Result<Loaded> {
        ensure!(
            expression.is_none() || !matches!(language, Some(Language::Java)),
            "`-e` takes FJ only, since a Java expression has no meaning outside a class"
        );
        start_threads(None)?;
        let progress = Progress::start(paths);
        let mut inputs = Inputs::read(paths, language, args, &progress)?;
        if !paths.is_empty() {
            ensure_some(&inputs.files, paths)?;
        }
        inputs.files.extend(expression.map(|text| (EXPRESSION.into(), Some(Source::new(text)))));
        progress.start_checking(&inputs.files);
        let options = Options { java: inputs.open_java(args, Edits::Unlikely)?, ..options };
        let mut project = inputs.load_into(Project::new(Database::default(), options, false));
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
