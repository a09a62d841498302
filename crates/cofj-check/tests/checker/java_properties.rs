//! What `properties.rs` shows for FJ, on random programs of Java's core.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use cofj_check::{Code, Engine, HOT_FILES, Options, prepare};
use cofj_testkit::SourceFile;
use cofj_testkit::java::{mutate, well_typed};
use cofj_testkit::property::for_all;
use cofj_testkit::random::{Tape, mutate_text};

use crate::fixture::{ENGINES, Fixture};

/// Enough other files for all to be loaded cold, and to come between those of the program.
fn padding() -> impl Iterator<Item = SourceFile> {
    (0..=HOT_FILES).map(|n| {
        let folder = ["", "p/", "q/", "z/"][n % 4];
        (format!("{folder}{}x.java", char::from(b'A' + n as u8)), format!("class Padding{n} {{}}"))
    })
}

/// Classes that leave the core, or put the meaning of a name in doubt.
const ODDITIES: &[(&str, &str)] = &[
    ("interface ", "sealed interface "),
    ("{\n", "{\n  class A {} class B {}\n"),
    ("{\n", "{\n  int size() { return 1; }\n"),
    ("\n}\n", "\n}\nclass Object {}\n"),
    ("Object", "String"),
    ("import ", "import static "),
    (" extends ", "<T> extends "),
];

fn disturb(tape: &mut Tape<'_>, files: &mut [SourceFile]) {
    while tape.one_in(3) && !files.is_empty() {
        let text = &mut files[tape.below(files.len())].1;
        match tape.pick(ODDITIES) {
            _ if tape.one_in(3) => mutate_text(tape, text),
            (old, new) => *text = text.replacen(old, new, 1),
        }
    }
}

fn mutant(tape: &mut Tape<'_>) -> Vec<SourceFile> {
    let mut model = well_typed(tape);
    (0..=tape.below(3)).for_each(|_| mutate(tape, &mut model));
    let mut files = model.files();
    disturb(tape, &mut files);
    files
}

#[test]
fn property_generated_java_is_checked_in_full_and_well_typed() {
    for_all(200, |tape| {
        let files = well_typed(tape).files();
        assert_eq!(Fixture::new(Engine::default(), &files).report(), [""; 0], "{files:#?}");
    });
}

#[test]
fn java_mutants_reach_every_code_of_java() {
    let reached = RefCell::new(BTreeSet::new());
    for_all(1000, |tape| {
        let fixture = Fixture::new(Engine::default(), &mutant(tape));
        reached.borrow_mut().extend(fixture.diagnostics().iter().map(|it| it.code));
    });
    let missed =
        Code::ALL.iter().filter(|code| code.is_for_java() && !reached.borrow().contains(code));
    assert_eq!(Vec::from_iter(missed), [&Code::Unsupported; 0]);
}

/// The eager engine solves every site again if any fails, so this also shows that blame misses none.
#[test]
fn property_java_depends_on_neither_tree_nor_hot_set_nor_engine() {
    for_all(300, |tape| {
        let (fan_out, engine, hot) = (2 + tape.below(4), tape.pick(&ENGINES), tape.below(256));
        let mut files = mutant(tape);
        files.extend(padding());
        let expected = Fixture::new(Engine::Eager, &files).report();
        let mut fixture =
            Fixture::with_options(Options { engine, fan_out, ..Options::default() }, &files);
        let heated = files.iter().enumerate().filter(|(index, _)| hot >> (index % 8) & 1 == 1);
        heated.for_each(|(_, (path, _))| fixture.heat(path));
        prepare(&fixture.db, fixture.program, &|_| {});
        assert_eq!(fixture.report(), expected, "{files:#?}");
    });
}

#[test]
fn property_java_incremental_equals_fresh_after_every_edit() {
    for_all(100, |tape| {
        let (fan_out, seed) = (2 + tape.below(4), tape.below(1 << 16));
        let original = well_typed(tape);
        // The program may have used up the tape.
        let bytes: Vec<_> = std::iter::repeat_with({
            let mut random = fastrand::Rng::with_seed(seed as u64);
            move || random.u8(..)
        })
        .take(Tape::LENGTH)
        .collect();
        let (tape, mut model) = (&mut Tape::new(&bytes), original.clone());
        let mut current = BTreeMap::from_iter(model.files().into_iter().chain(padding()));
        let files = Vec::from_iter(current.clone());
        let mut fixture = Fixture::with_options(Options { fan_out, ..Options::default() }, &files);
        assert_eq!(fixture.diagnostics(), []);
        for _ in 0..8 {
            if tape.one_in(4) {
                model = original.clone()
            } else {
                mutate(tape, &mut model)
            }
            let mut files = model.files();
            disturb(tape, &mut files);
            if tape.one_in(4) && !files.is_empty() {
                // The file moves to another package, and leaves its users behind.
                let (path, text) = files.swap_remove(tape.below(files.len()));
                let rest = text
                    .split_once(';')
                    .filter(|_| text.starts_with("package"))
                    .map_or(&*text, |it| it.1);
                let package = tape.pick(&["p", "q", "moved"]);
                files.extend(
                    (!tape.one_in(3))
                        .then(|| (format!("new/{path}"), format!("package {package};{rest}"))),
                );
            }
            let next = BTreeMap::from_iter(files.into_iter().chain(padding()));
            current
                .keys()
                .filter(|path| !next.contains_key(*path))
                .for_each(|path| fixture.remove(path));
            let files = Vec::from_iter(next.clone());
            fixture.set_all(&files);
            assert_eq!(
                fixture.report(),
                Fixture::new(Engine::default(), &files).report(),
                "{current:#?} to {next:#?}"
            );
            current = next;
        }
    });
}

#[test]
fn property_open_java_accepts_every_part_of_a_program() {
    for_all(100, |tape| {
        let kept = tape.below(1 << 16);
        let files = well_typed(tape).files().into_iter().enumerate();
        let files: Vec<_> =
            files.filter(|(index, _)| kept >> (index % 16) & 1 == 1).map(|it| it.1).collect();
        let fixture =
            Fixture::with_options(Options { is_open: true, ..Options::default() }, &files);
        assert_eq!(fixture.report(), [""; 0], "{files:#?}");
    });
}

#[test]
fn java_and_fj_are_two_programs() {
    let files = [
        ("A.java", "class A { A java; B b; }"),
        ("a.fj", "class A { A fj; A get() { return this.fj; } } class B { C c; }"),
        ("C.java", "class C { A get(A a) { return a.java; } }"),
    ];
    let files = files.map(|(path, text)| (path.to_owned(), text.to_owned()));
    for engine in ENGINES {
        let marks = Fixture::new(engine, &files).marks();
        let marks: Vec<_> = marks.iter().map(|(path, _, code)| (&**path, &**code)).collect();
        assert_eq!(marks, [("A.java", "unsupported"), ("a.fj", "unknown-class")]);
    }
}
