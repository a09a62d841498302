//! `cargo xtask javac`: cofj's verdicts against javac's, on random programs and their mutants.

use std::collections::BTreeMap;
use std::time::Duration;

use anyhow::{Context, ensure};
use cofj_check::{Code, Database, Diagnostic, Options, Program, Severity, diagnostics};
use cofj_hir::Source;
use cofj_testkit::random::{Features, Tape, mutate, well_typed};

use crate::warm_javac::WarmJavac;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[arg(long, default_value_t = 2000)]
    programs: usize,
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

/// The difference of `docs/language.md` that may make Java accept what has this error in FJ.
fn allowed_in_java(error: &Diagnostic) -> Option<&'static str> {
    let says = |text: &str| error.full_message().contains(text);
    match error.code {
        Code::DuplicateMethod | Code::InvalidOverride if says("no overloading") => {
            Some("overloading")
        }
        Code::InvalidOverride if says("no covariant returns") => Some("a covariant return"),
        Code::UnknownVariable if says("no implicit `this`") => Some("implicit `this`"),
        Code::InvalidConstructor => Some("a constructor that is not canonical"),
        Code::DuplicateClass if says("`Object` is built in") => Some("a class named `Object`"),
        _ => None,
    }
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let (mut javac, folder) = (WarmJavac::start()?, tempfile::tempdir()?);
    let (file, list) = (folder.path().join("Program.java"), folder.path().join("list"));
    std::fs::write(&list, file.as_os_str().as_encoded_bytes())?;
    let mut random = fastrand::Rng::with_seed(args.seed);
    let (mut outcomes, mut disagreements) = (BTreeMap::<String, usize>::new(), 0);
    for _ in 0..args.programs {
        let mut bytes = vec![0; Tape::LENGTH];
        random.fill(&mut bytes);
        let (tape, features) = (&mut Tape::new(&bytes), Features { int: false });
        let mut model = well_typed(tape, features);
        (0..tape.below(3)).for_each(|_| mutate(tape, &mut model, features));

        let mut db = Database::default();
        let program = Program::new(&db, Options::default());
        program.change(&mut db, [("Program.fj".into(), Some(Source::new(&model.text())))]);
        let found = diagnostics(&db, program);
        let errors: Vec<_> = found.iter().filter(|it| it.severity == Severity::Error).collect();
        let has_stupid_cast = found.iter().any(|it| it.code == Code::StupidCast);
        std::fs::write(&file, model.java())?;
        let theirs =
            javac.analyze(&list, Duration::from_secs(60))?.context("javac does not answer")?.errors;

        let outcome = match (errors.is_empty(), theirs.is_empty()) {
            (true, true) if !has_stupid_cast => Some("both accept".to_owned()),
            (true, false) if has_stupid_cast => Some("only FJ accepts: a stupid cast".to_owned()),
            (false, false) => Some("both reject".to_owned()),
            (false, true) => errors
                .iter()
                .find_map(|it| allowed_in_java(it))
                .map(|it| format!("only Java accepts: {it}")),
            (true, _) => None,
        };
        if outcome.is_none() {
            disagreements += 1;
            let ours: Vec<_> = found.iter().map(|it| &it.message).collect();
            println!("{}cofj: {ours:?}\njavac: {theirs:?}\n", model.java());
        }
        *outcomes.entry(outcome.unwrap_or_else(|| "disagree".to_owned())).or_default() += 1;
    }
    outcomes.iter().for_each(|(outcome, count)| println!("{count:>7}  {outcome}"));
    ensure!(disagreements == 0, "cofj and javac disagree on {disagreements} programs");
    Ok(())
}
