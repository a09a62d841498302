//! Whole programs with known answers, on every engine.

use cofj_base::Code;
use cofj_check::{HOT_FILES, Options, is_well_typed_by_linking};
use cofj_testkit::test_data;
use cofj_testkit::workload::{HEIGHT, HIERARCHIES, Naming, Scheme, Synthesized};

use crate::fixture::{ENGINES, Fixture};

#[test]
fn test_data_gives_exactly_its_marks() {
    let paths = test_data::fj_program_paths();
    assert!(paths.len() > 60, "the test data has gone missing");
    for path in paths {
        let files = test_data::program(&path);
        let marks = test_data::marks(&files);
        let is_well_typed = marks.iter().all(|it| it.2 == "stupid-cast" || it.2 == "hidden-field");
        let is_open = path.starts_with("open/");
        let reports = ENGINES.map(|engine| {
            let fixture =
                Fixture::with_options(Options { engine, is_open, ..Options::default() }, &files);
            assert_eq!(fixture.marks(), marks, "{path} on {engine:?}: {:#?}", fixture.report());
            let verdict = is_well_typed_by_linking(&fixture.db, fixture.program);
            assert!(is_open || verdict == is_well_typed, "{path} on {engine:?}");
            fixture.report()
        });
        assert!(reports.iter().all(|report| *report == reports[0]), "{path}: {reports:#?}");
    }
}

#[test]
fn a_duplicate_is_not_trusted_where_its_facts_were_already_used() {
    // The users link with the later twin, in the cold tree, before the earlier one is seen.
    let user = |n: usize| {
        (format!("m{n}.fj"), format!("class User{n} {{ Object m(Twin t) {{ return t.f; }} }}"))
    };
    let files: Vec<_> = (0..40)
        .map(user)
        .chain([("n.fj".to_owned(), "class Twin { Object f; }".to_owned())])
        .collect();
    for engine in ENGINES {
        let mut fixture = Fixture::new(engine, &files);
        assert_eq!(fixture.diagnostics(), []);
        fixture.set("a.fj", "class Twin {}");
        let codes: Vec<_> = fixture.diagnostics().iter().map(|it| it.code).collect();
        assert_eq!(
            codes,
            [&[Code::UnknownField; 40][..], &[Code::DuplicateClass]].concat(),
            "{engine:?}"
        );
    }
}

/// A few files are loaded hot, and cold ones are linked in another way.
#[test]
fn test_data_gives_the_same_diagnostics_in_cold_files() {
    for path in test_data::fj_program_paths() {
        let options = Options { is_open: path.starts_with("open/"), ..Options::default() };
        let mut files = test_data::program(&path);
        let expected = Fixture::with_options(options.clone(), &files).report();
        files.extend((0..=HOT_FILES).map(|n| (format!("empty{n}.fj"), String::new())));
        assert_eq!(Fixture::with_options(options, &files).report(), expected, "{path}");
    }
}

#[test]
fn the_main_expression_after_a_cold_duplicate_is_checked() {
    let padding = (0..=HOT_FILES).map(|n| (format!("pad{n}.fj"), String::new()));
    let twins = [("a.fj", "class Twin {}"), ("b.fj", "class Twin {} new Object().f")];
    let twins = twins.map(|(path, text)| (path.to_owned(), text.to_owned()));
    let fixture = Fixture::with_options(Options::default(), &Vec::from_iter(padding.chain(twins)));
    let codes: Vec<_> = fixture.diagnostics().iter().map(|it| it.code).collect();
    assert_eq!(codes, [Code::DuplicateClass, Code::UnknownField]);
}

#[test]
fn no_fix_makes_a_class_extend_itself_or_int() {
    let text = "class Abc extends Abd {} class Two extends Imt {} class Three extends Abb {}";
    let fixture =
        Fixture::with_options(Options::default(), &[("a.fj".to_owned(), text.to_owned())]);
    let fixes: Vec<_> = fixture
        .diagnostics()
        .iter()
        .map(|it| it.fix.as_ref().map(|fix| &*fix.replacement))
        .collect();
    assert_eq!(fixes, [None, None, Some("Abc")]);
}

#[test]
fn the_papers_twelve_programs_are_well_typed() {
    for program in Synthesized::all() {
        let files = program.files(HIERARCHIES, HEIGHT);
        assert_eq!(files.len(), 1243);
        // Every class but the 40 roots hides `count`, and all but the first hierarchy's hide `prev`.
        let hidden = match (program.naming, program.scheme) {
            (Naming::Unique | Naming::Mirrored, _) => 0,
            (_, Scheme::Super) => 40 * 30,
            _ => 40 * 30 + 39 * 30,
        };
        for engine in ENGINES {
            let fixture = Fixture::new(engine, &files);
            assert!(fixture.diagnostics().iter().all(|it| it.code == Code::HiddenField));
            assert_eq!(fixture.diagnostics().len(), hidden, "{program} on {engine:?}");
            assert!(
                is_well_typed_by_linking(&fixture.db, fixture.program),
                "{program} on {engine:?}"
            );
        }
    }
}
