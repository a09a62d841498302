//! `cargo xtask bench-java`: the checker of Java beside warm javac, on the paper's programs and on
//! real code.

mod bodies;
mod input;
mod race;
mod tables;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Context;
use cofj_java_project::JavaSettings;
use cofj_program::{Edits, Engine, Options, open_java};
use cofj_testkit::workload::{HEIGHT, HIERARCHIES, Synthesized};

use self::bodies::BodyEdits;
use self::input::Input;
use self::race::{AtLeast, Race, Times};
use super::edits::{self, EditTimes};
use super::written::Written;
use super::{build_cofj, memory, page, report};
use crate::judge::Judge;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Each an `@FILE` with flags and folders, or a folder, which takes the flags given here
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Write the results into docs/performance.md
    #[arg(long)]
    write_docs: bool,
    /// Picks the bodies that are edited
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Measure only those of the paper's programs whose name holds this text
    #[arg(long, value_name = "TEXT", conflicts_with = "write_docs")]
    only: Option<String>,
    /// The binary for first checks [default: a release build]
    #[arg(long, value_name = "FILE")]
    cofj: Option<PathBuf>,
    #[command(flatten)]
    flags: JavaSettings,
}

/// What was measured on one of the paper's programs.
struct PaperRow {
    name: String,
    first_check: Times,
    edits: Vec<EditTimes>,
}

/// What was measured on one input.
struct InputRow {
    name: String,
    lines: usize,
    first_check: Times,
    peak_kib: u64,
    edits: Option<BodyEdits>,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let jdk = JavaSettings { jdk: args.flags.jdk.clone(), ..JavaSettings::default() };
    let judge = Judge::new(&Default::default(), &jdk)?;
    let inputs = input::read_all(&args.inputs, &args.flags, &judge)?;
    let cofj = args.cofj.clone().map_or_else(build_cofj, Ok)?;
    // These come first, so that an input that we reject ends the run at once.
    let peak = |input: &Input| memory::peak(&input.command(&cofj)).context(input.name.clone());
    let peaks = inputs.iter().map(peak).collect::<anyhow::Result<Vec<_>>>()?;

    let mut race = Race::start(&cofj, &judge)?;
    let mut paper = Vec::new();
    for program in Synthesized::all() {
        if args.only.as_ref().is_none_or(|text| program.to_string().contains(text)) {
            paper.push(measure_paper(program, &mut race, &judge).context(program.to_string())?);
        }
    }
    let mut rows = Vec::new();
    for (input, (_, peak_kib)) in inputs.iter().zip(peaks) {
        let name = || input.name.clone();
        eprintln!("measuring {}", input.name);
        let first_check = race
            .run(input, AtLeast { runs: 2, seconds: 5 }, AtLeast { runs: 3, seconds: 3 })
            .with_context(name)?;
        let edits = bodies::measure(&input.subject, args.seed).with_context(name)?;
        rows.push(InputRow { name: name(), lines: input.lines(), first_check, peak_kib, edits });
    }

    let results = report::machine(&[&judge.jdk.tool("javac")]) + &tables::markdown(&paper, &rows);
    println!("{results}");
    if args.write_docs {
        page::write("bench-java", &results)?;
    }
    Ok(())
}

fn measure_paper(
    program: Synthesized,
    race: &mut Race<'_>,
    judge: &Judge,
) -> anyhow::Result<PaperRow> {
    const SPAN_OF_AN_EDIT: Duration = Duration::from_millis(30);
    eprintln!("measuring {program}");
    let mut files = program.files(HIERARCHIES, HEIGHT);
    let written = Written::new(&[], &files)?;
    let folders = vec![written.folder().join("java")];
    let input = Input::read(program.to_string(), folders, JavaSettings::default(), judge)?;
    let first_check =
        race.run(&input, AtLeast { runs: 2, seconds: 0 }, AtLeast { runs: 11, seconds: 0 })?;

    files.iter_mut().for_each(|(path, _)| *path = path.replace(".fj", ".java"));
    let java = open_java(&input.subject.flags, Edits::Expected)?;
    let options = Options { java, ..edits::options(Engine::CoContextual) };
    let edits = edits::measure(&files, &options, SPAN_OF_AN_EDIT)?;
    Ok(PaperRow { name: input.name, first_check, edits })
}
