//! `cargo xtask conformance`: our verdicts beside javac's, on javac's own tests.

mod cases;
mod options;

use std::path::PathBuf;

use anyhow::Context;
use cofj_java_project::JavaSettings;
use indicatif::ProgressIterator;

use self::cases::Case;
use crate::judge::{self, JavacError, Judge, Subject, Verdict, Verdicts};
use crate::ours::{self, Outcome};
use crate::tally::{Placement, Tally};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder of tests, such as OpenJDK's test/langtools/tools/javac
    folder: PathBuf,
    /// The JDK whose javac is the judge
    #[arg(long, value_name = "DIR")]
    jdk: Option<PathBuf>,
    #[command(flatten)]
    judge: judge::Args,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let judge = Judge::new(
        &args.judge,
        &JavaSettings { jdk: args.jdk.clone(), ..JavaSettings::default() },
    )?;
    let folder = args.folder.canonicalize();
    let folder = folder.with_context(|| format!("cannot read {}", args.folder.display()))?;
    let mut cases = cases::find(&folder)?;
    cases.retain(|case| args.judge.selects(&case.name));
    let mut verdicts = Verdicts::open(&judge)?;
    let mut tally = Tally::new(Placement::FirstLine, args.judge.examples);
    for case in cases.iter().progress() {
        let (subject, javac) = match ask_javac(case, &judge, &mut verdicts)? {
            Ok(judged) => judged,
            Err(reason) => {
                tally.set_aside.add(&reason, || case.name.clone());
                continue;
            }
        };
        if args.judge.javac_only {
            continue;
        }
        let ours = ours::check_apart(&subject)?;
        if subject.flags.enable_preview && matches!(ours, Outcome::Checked { is_partial: true, .. })
        {
            tally.set_aside.add("it uses a preview feature", || case.name.clone());
            continue;
        }
        let files =
            subject.files.iter().map(|file| file.name.rsplit('/').next().unwrap_or_default());
        tally.add(&case.name, &Vec::from_iter(files), &javac, &ours);
    }
    if args.judge.javac_only {
        let judged = cases.len() - tally.set_aside.count();
        println!("{}javac has judged {judged} programs", tally.set_aside);
    } else {
        print!("{tally}");
    }
    Ok(())
}

/// The program and javac's errors in it, or the reason why it does not count.
fn ask_javac(
    case: &Case,
    judge: &Judge,
    verdicts: &mut Verdicts<'_>,
) -> anyhow::Result<Result<(Subject, Vec<JavacError>), String>> {
    let subject = match options::flags(&case.options, judge.jdk.version) {
        Ok(flags) => Subject { files: case.files.clone(), flags: judge.complete(flags) },
        Err(reason) => return Ok(Err(reason)),
    };
    let command = |scratch: &_| subject.javac_arguments(judge, scratch);
    let errors = match verdicts.get(subject.fingerprint(judge)?, command)? {
        Verdict::Errors(errors) => errors,
        Verdict::None(reason) => return Ok(Err(reason)),
    };
    // Such programs are many, and their errors are so easy to find that they would flatter us.
    let is_missing = |error: &JavacError| {
        ["cant.resolve", "doesnt.exist", "package.not.visible", "module.not.found"]
            .iter()
            .any(|key| error.key.starts_with(key))
    };
    Ok(if !case.is_meant_to_fail && errors.iter().any(is_missing) {
        Err("it needs classes that the test gets from elsewhere".to_owned())
    } else if errors.first().is_some_and(|error| error.file.is_none()) {
        Err("javac's first error is in no file".to_owned())
    } else {
        Ok((subject, errors))
    })
}
