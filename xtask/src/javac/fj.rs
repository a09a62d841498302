//! FJ against javac, which may differ only as `docs/language.md` says.

use cofj_base::{Code, Database, Diagnostic, Severity, Source};
use cofj_program::{Options, Program};
use cofj_testkit::random::{Features, Tape, mutate, well_typed};

use super::{Judge, Outcome};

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

pub(super) fn compare(tape: &mut Tape<'_>, judge: &mut Judge) -> anyhow::Result<Outcome> {
    let features = Features { int: false };
    let mut model = well_typed(tape, features);
    (0..tape.below(3)).for_each(|_| mutate(tape, &mut model, features));

    let mut db = Database::default();
    let program = Program::new(&db, &Options::default());
    program.change(&mut db, [("Program.fj".into(), Some(Source::new(&model.text())))]);
    let found = program.diagnostics(&db);
    let errors: Vec<_> = found.iter().filter(|it| it.severity == Severity::Error).collect();
    let has_stupid_cast = found.iter().any(|it| it.code == Code::StupidCast);
    let theirs = judge.errors(&[("Program.java".to_owned(), model.java())])?;

    let agreement = match (errors.is_empty(), theirs.is_empty()) {
        (true, true) if !has_stupid_cast => Some("both accept".to_owned()),
        (true, false) if has_stupid_cast => Some("only FJ accepts: a stupid cast".to_owned()),
        (false, false) => Some("both reject".to_owned()),
        (false, true) => errors
            .iter()
            .find_map(|it| allowed_in_java(it))
            .map(|it| format!("only Java accepts: {it}")),
        (true, _) => None,
    };
    Ok(agreement.map(Outcome::Agreed).unwrap_or_else(|| {
        let ours: Vec<_> = found.iter().map(|it| &it.message).collect();
        Outcome::Disagreed(format!("{}cofj: {ours:?}\njavac: {theirs:?}", model.java()))
    }))
}
