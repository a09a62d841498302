//! `cofj check`.

use std::mem::ManuallyDrop;

use cofj_check::{Options, Project};

use crate::args::{CheckArgs, Format};
use crate::progress::Progress;
use crate::render::Report;
use crate::stats::Stats;
use crate::{Status, inputs, note, output};

pub(crate) fn run(args: &CheckArgs) -> anyhow::Result<Status> {
    inputs::start_threads(args.threads)?;
    let (mut stats, db) = Stats::new(args.stats);
    let progress = Progress::start(&args.paths);
    let (sources, files) = inputs::read(&args.paths, args.lang, &progress)?;
    inputs::ensure_some(&files, &args.paths)?;
    progress.start_checking(&files);
    stats.lap("read");

    let options = Options {
        engine: args.engine.into(),
        allowed: args.allow.clone(),
        denied: args.deny.clone(),
        ..Options::default()
    };
    // The process is about to end, and freeing all of this would take a good part of its time.
    let _sources = ManuallyDrop::new(sources);
    let mut project = ManuallyDrop::new(Project::new(db, options, args.each));
    project.change(files);
    project.prepare(&|bytes| progress.checked(bytes));
    let report = Report::of(&project);
    drop(progress);
    stats.lap("check");

    output(|out| report.write(args.format, out))?;
    if args.format == Format::Full {
        note(&report.summary);
    }
    stats.lap("print");
    stats.print(project.db());
    Ok(report.summary.status())
}
