//! Properties on the testkit's random programs, which are valid until they are mutated.

use cofj_base::Levels;
use cofj_testkit::java::{mutate, well_typed};
use cofj_testkit::property::for_all;
use cofj_testkit::random::{Tape, mutate_text};

use super::{Files, Fixture};
use crate::JavaOptions;

/// Edits that the generator does not know, most of which put the meaning of a name in doubt.
const ODDITIES: &[(&str, &str)] = &[
    ("interface ", "sealed interface "),
    ("{\n", "{\n  class A {} class B {}\n"),
    ("{\n", "{\n  int size() { return 1; }\n"),
    ("\n}\n", "\n}\nclass Object {}\n"),
    ("Object", "String"),
    ("import ", "import static "),
    (" extends ", "<T> extends "),
];

fn disturb(tape: &mut Tape<'_>, files: &mut Files) {
    while tape.one_in(3) {
        let Some(text) = tape.choose(files.values_mut()) else { return };
        match tape.pick(ODDITIES) {
            _ if tape.one_in(3) => mutate_text(tape, text),
            (old, new) => *text = text.replacen(old, new, 1),
        }
    }
}

/// A file moves to another package or is removed, and leaves its users behind.
fn move_a_file(tape: &mut Tape<'_>, files: &mut Files) {
    let Some(path) = tape.choose(files.keys().cloned()) else { return };
    let text = files.remove(&path).unwrap();
    let rest =
        text.split_once(';').filter(|_| text.starts_with("package")).map_or(&*text, |it| it.1);
    let moved = format!("package {};{rest}", tape.pick(&["p", "q", "moved"]));
    files.extend((!tape.one_in(3)).then(|| (format!("new/{path}"), moved)));
}

#[test]
fn property_generated_java_is_checked_in_full_and_well_typed() {
    for_all(200, |tape| {
        let fixture = Fixture::new(Files::from_iter(well_typed(tape).files()));
        assert_eq!(fixture.codes(), [], "{:#?} {:#?}", fixture.report(), fixture.files);
    });
}

#[test]
fn property_incremental_equals_fresh_after_every_mutation() {
    for_all(100, |tape| {
        let mut random = fastrand::Rng::with_seed(tape.below(1 << 16) as u64);
        let original = well_typed(tape);
        // The program may have used up the tape.
        let bytes: Vec<_> = (0..Tape::LENGTH).map(|_| random.u8(..)).collect();
        let (tape, mut model) = (&mut Tape::new(&bytes), original.clone());
        let mut fixture = Fixture::new(Files::from_iter(model.files()));
        fixture.codes();
        for _ in 0..8 {
            match tape.one_in(4) {
                true => model = original.clone(),
                false => mutate(tape, &mut model),
            }
            let (before, mut files) = (fixture.files.clone(), Files::from_iter(model.files()));
            disturb(tape, &mut files);
            if tape.one_in(4) {
                move_a_file(tape, &mut files);
            }
            fixture.set_all(files);
            assert_eq!(
                fixture.report(),
                fixture.fresh_report(),
                "{before:#?} to {:#?}",
                fixture.files
            );
        }
    });
}

#[test]
fn property_open_java_accepts_every_part_of_a_program() {
    for_all(100, |tape| {
        let kept = tape.below(1 << 16);
        let files = well_typed(tape).files().into_iter().enumerate();
        let files =
            files.filter(|(index, _)| kept >> (index % 16) & 1 == 1).map(|it| it.1).collect();
        let fixture = Fixture::with_setup(JavaOptions::default(), true, Levels::default(), files);
        assert_eq!(fixture.codes(), [], "{:#?} {:#?}", fixture.report(), fixture.files);
    });
}
