//! The theorems of the paper's section 5, and the promise of section 6, on random programs.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use cofj_base::{Code, Source};
use cofj_check::{
    Engine, HOT_FILES, Options, Site, expression_types, is_well_typed_by_linking, prepare,
};
use cofj_hir::pieces;
use cofj_testkit::SourceFile;
use cofj_testkit::property::for_all;
use cofj_testkit::random::{Features, Model, Tape, mutate, mutate_text, well_typed};

use crate::fixture::{ENGINES, Fixture};

const FEATURES: Features = Features { int: true };

fn mutant(tape: &mut Tape<'_>) -> Model {
    let mut model = well_typed(tape, FEATURES);
    (0..=tape.below(3)).for_each(|_| mutate(tape, &mut model, FEATURES));
    model
}

/// Deals the classes out to some files, with the main expression last in one of them.
fn deal(tape: &mut Tape<'_>, model: &Model) -> Vec<SourceFile> {
    let count = 1 + tape.below(8);
    let mut files = BTreeMap::<String, String>::new();
    for text in model.class_texts().into_iter().chain(model.main.as_ref().map(ToString::to_string))
    {
        *files.entry(format!("{}.fj", tape.below(count) * 3)).or_default() += &text;
    }
    files.into_iter().collect()
}

/// A mutant, sometimes with syntax errors too.
fn mutant_files(tape: &mut Tape<'_>) -> Vec<SourceFile> {
    let model = mutant(tape);
    let mut files = deal(tape, &model);
    while tape.one_in(4) {
        let index = tape.below(files.len());
        mutate_text(tape, &mut files[index].1);
    }
    files
}

/// Enough other files for all to be loaded cold, between the files of [`deal`].
fn padding() -> impl Iterator<Item = SourceFile> {
    (0..=HOT_FILES).map(|n| (format!("{n}x.fj"), format!("class Padding{n} {{}}")))
}

/// Enough classes for a file to get a subtree of its own.
fn many_classes(stem: usize) -> String {
    (0..40).map(|n| format!("class Many{stem}x{n} {{}}\n")).collect()
}

/// The type of every expression, in the order of the program.
fn types(fixture: &Fixture) -> Vec<String> {
    let Fixture { db, program, .. } = fixture;
    let sites = program
        .files(db)
        .into_iter()
        .flat_map(|file| pieces(db, file))
        .flat_map(|&it| Site::all(db, it));
    sites
        .map(|site| format!("{:?}", Vec::from_iter(expression_types(db, *program, site).iter())))
        .collect()
}

fn has_error(fixture: &Fixture) -> bool {
    fixture.diagnostics().iter().any(|it| it.severity == cofj_base::Severity::Error)
}

/// Linking alone must give the verdict that the diagnostics give.
fn assert_verdict(fixture: &Fixture, files: &impl std::fmt::Debug) {
    assert_eq!(
        is_well_typed_by_linking(&fixture.db, fixture.program),
        !has_error(fixture),
        "{files:#?}"
    );
}

#[test]
fn property_generated_programs_are_well_typed_on_every_engine() {
    for_all(200, |tape| {
        let model = well_typed(tape, FEATURES);
        let files = deal(tape, &model);
        let fixtures = ENGINES.map(|engine| Fixture::new(engine, &files));
        for fixture in &fixtures {
            assert!(
                fixture.diagnostics().iter().all(|it| it.code == Code::HiddenField),
                "{files:#?}"
            );
            assert_verdict(fixture, &files);
            assert_eq!(types(fixture), types(&fixtures[0]), "{files:#?}");
        }
    });
}

#[test]
fn property_engines_agree_on_mutants() {
    for_all(600, |tape| {
        let files = mutant_files(tape);
        let [waiting, eager, oracle] = ENGINES.map(|engine| Fixture::new(engine, &files));
        let expected = (oracle.report(), types(&oracle));
        for fixture in [waiting, eager] {
            assert_eq!((fixture.report(), types(&fixture)), expected, "{files:#?}");
            assert_verdict(&fixture, &files);
        }
    });
}

#[test]
fn mutants_reach_every_code() {
    let reached = RefCell::new(BTreeSet::new());
    for_all(1000, |tape| {
        let (mut files, is_open) = (mutant_files(tape), tape.one_in(2));
        if is_open && files.len() > 1 {
            files.remove(tape.below(files.len()));
        }
        let fixture = Fixture::with_options(Options { is_open, ..Options::default() }, &files);
        reached.borrow_mut().extend(fixture.diagnostics().iter().map(|it| it.code));
    });
    // Only `cofj run` reports a failed cast, and the soundness property reaches it.
    let expected =
        Code::ALL.iter().copied().filter(|&code| code != Code::FailedCast && !code.is_for_java());
    assert_eq!(reached.into_inner(), expected.collect());
}

#[test]
fn property_the_tree_the_hot_set_and_the_threads_change_nothing() {
    let pools = [1, 2, 4]
        .map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for_all(200, |tape| {
        let mut files = mutant_files(tape);
        for (index, (_, text)) in files.iter_mut().enumerate().filter(|_| tape.one_in(6)) {
            text.insert_str(text.rfind("\nclass").map_or(0, |at| at + 1), &many_classes(index));
        }
        // An empty twin, before or after the class that the others were written against.
        if tape.one_in(3) {
            files.push((tape.pick(&["!.fj", "4.fj", "z.fj"]).to_owned(), "class A {}".to_owned()));
        }
        files.extend(padding());
        let expected = Fixture::new(Engine::Contextual, &files).report();
        tape.shuffle(&mut files);
        let options = Options {
            engine: tape.pick(&ENGINES),
            fan_out: 2 + tape.below(4),
            ..Options::default()
        };
        let mut fixture = Fixture::with_options(options, &files);
        files.iter().filter(|_| tape.one_in(4)).for_each(|(path, _)| fixture.heat(path));
        let (db, program) = (fixture.db.clone(), fixture.program);
        pools[tape.below(pools.len())].install(move || prepare(&db, program, &|_| {}));
        assert_eq!(fixture.report(), expected, "{files:#?}");
        assert_verdict(&fixture, &files);
    });
}

#[test]
fn property_classes_link_in_any_order_and_any_files() {
    for_all(200, |tape| {
        let mut model = mutant(tape);
        // Which of two twins is the duplicate does depend on their order.
        let mut seen = BTreeSet::new();
        model.classes.retain(|class| seen.insert(class.name));
        let mut findings = || {
            tape.shuffle(&mut model.classes);
            let files: Vec<_> = deal(tape, &model).into_iter().chain(padding()).collect();
            let options = Options { engine: tape.pick(&ENGINES), fan_out: 2, ..Options::default() };
            let fixture = Fixture::with_options(options, &files);
            let text = |span: cofj_base::Span| &span.file.source(&fixture.db).text()[span.range];
            let findings = fixture
                .diagnostics()
                .iter()
                .map(|it| (it.full_message(), text(it.span).to_owned()));
            let mut findings: Vec<_> = findings.collect();
            findings.sort();
            findings
        };
        assert_eq!(findings(), findings(), "{}", model.text());
    });
}

#[test]
fn property_incremental_equals_fresh_after_every_edit() {
    for_all(100, |tape| {
        let original = well_typed(tape, FEATURES);
        let (mut model, mut homes) = (original.clone(), [0; 16].map(|_| tape.below(6)));
        let lay_out = |model: &Model, homes: &[usize; 16]| {
            let mut files = BTreeMap::from_iter(padding());
            files.insert("0.fj".to_owned(), many_classes(0));
            for (text, home) in model.class_texts().iter().zip(homes.iter().cycle()) {
                *files.entry(format!("{}.fj", home * 3)).or_default() += text;
            }
            *files.entry("9.fj".to_owned()).or_default() +=
                &model.main.as_ref().map_or(String::new(), ToString::to_string);
            files
        };
        let mut files = lay_out(&model, &homes);
        let options = Options {
            engine: tape.pick(&ENGINES),
            fan_out: 2 + tape.below(3),
            ..Options::default()
        };
        let mut fixture = Fixture::with_options(options, &Vec::from_iter(files.clone()));
        fixture.diagnostics();
        for step in 0..12 {
            let old = files.clone();
            let path = tape
                .choose(old.keys().filter(|path| !path.contains('x')))
                .cloned()
                .unwrap_or_default();
            match tape.below(12) {
                0..4 => mutate(tape, &mut model, FEATURES),
                4 | 5 => model = original.clone(),
                6 => homes[tape.below(7)] = tape.below(6),
                _ => {}
            }
            files = lay_out(&model, &homes);
            match tape.below(12) {
                0..3 => mutate_text(tape, files.entry(path).or_default()),
                3 => drop(files.remove(&path)),
                4 => drop(files.insert(
                    format!("{}.fj", tape.below(20)),
                    old.get(&path).cloned().unwrap_or_default(),
                )),
                // A switch of branches touches every file.
                5 => {
                    files.values_mut().for_each(|text| text.insert_str(0, &format!("// {step}\n")))
                }
                // Opening many files turns the hot ones cold.
                6 => padding().for_each(|(path, _)| fixture.heat(&path)),
                _ => {}
            }
            let removed =
                old.keys().filter(|path| !files.contains_key(*path)).map(|path| (path, None));
            let changes =
                files.iter().map(|(path, text)| (path, Some(Source::new(text)))).chain(removed);
            fixture.program.change(
                &mut fixture.db,
                changes.map(|(path, source)| (path.as_str().into(), source)),
            );
            let fresh = Fixture::new(Engine::Contextual, &Vec::from_iter(files.clone()));
            assert_eq!(fixture.report(), fresh.report(), "after step {step}: {files:#?}");
            assert_verdict(&fixture, &files);
        }
    });
}

#[test]
fn property_every_part_of_a_well_typed_program_is_accepted_when_open() {
    for_all(300, |tape| {
        let model = well_typed(tape, FEATURES);
        let texts =
            model.class_texts().into_iter().chain(model.main.as_ref().map(ToString::to_string));
        let files: Vec<_> = texts
            .enumerate()
            .map(|(n, text)| (format!("{n}.fj"), text))
            .filter(|_| !tape.one_in(3))
            .collect();
        for engine in [Engine::CoContextual, Engine::Eager] {
            let fixture = Fixture::with_options(
                Options { engine, is_open: true, ..Options::default() },
                &files,
            );
            assert!(
                fixture.diagnostics().iter().all(|it| it.code == Code::HiddenField),
                "{:#?} {files:#?}",
                fixture.report()
            );
            assert_verdict(&fixture, &files);
        }
    });
}

#[test]
fn property_open_programs_get_the_same_diagnostics_from_any_engine_and_tree() {
    for_all(200, |tape| {
        let mut files = mutant_files(tape);
        files.retain(|_| !tape.one_in(4));
        files.extend(padding());
        let [first, second] = [Engine::CoContextual, Engine::Eager].map(|engine| {
            let options =
                Options { engine, is_open: true, fan_out: 2 + tape.below(4), ..Options::default() };
            let mut fixture = Fixture::with_options(options, &files);
            files.iter().filter(|_| tape.one_in(4)).for_each(|(path, _)| fixture.heat(path));
            fixture.report()
        });
        assert_eq!(first, second, "{files:#?}");
    });
}
