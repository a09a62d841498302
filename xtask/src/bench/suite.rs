//! The programs that are measured.

use cofj_program::Engine;
use cofj_testkit::workload::{self, HEIGHT, HIERARCHIES, Synthesized};
use cofj_testkit::{SourceFile, test_data};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// One of the paper's twelve.
    Paper,
    Trees,
    /// `prev-super/unique`, larger.
    Scaled,
    OneFile,
    Shape,
}

pub(super) struct Entry {
    /// The same program at ten times the size has the same name with a suffix such as ` x10`.
    pub(super) name: String,
    pub(super) family: Family,
    pub(super) files: Box<dyn Fn() -> Vec<SourceFile>>,
    /// The engines whose edits are timed.
    pub(super) edit_engines: &'static [Engine],
    pub(super) is_quick: bool,
}

/// The program that is scaled, and on which all engines are edited.
pub(super) const BASE: &str = "prev-super/unique";

pub(super) fn scaled_name(name: &str, factor: usize) -> String {
    if factor == 1 { name.to_owned() } else { format!("{name} x{factor}") }
}

/// The name of the same program at ten times the size.
pub(super) fn tenfold_name(name: &str) -> String {
    name.strip_suffix(" x10").map_or_else(|| scaled_name(name, 10), |name| scaled_name(name, 100))
}

fn base(factor: usize) -> Vec<SourceFile> {
    Synthesized::PREV_SUPER_UNIQUE.files(HIERARCHIES * factor, HEIGHT)
}

pub(super) fn entries() -> Vec<Entry> {
    const ALL: &[Engine] = &[Engine::CoContextual, Engine::Contextual, Engine::Eager];
    let mut entries = Vec::new();
    let mut add = |name: String, family, engines: usize, is_quick, files: Box<dyn Fn() -> _>| {
        entries.push(Entry { name, family, files, edit_engines: &ALL[..engines], is_quick });
    };
    for program in Synthesized::all() {
        let name = program.to_string();
        let (engines, is_quick) =
            if name == BASE { (3, true) } else { (1, name == "super/mir-over") };
        add(
            name,
            Family::Paper,
            engines,
            is_quick,
            Box::new(move || program.files(HIERARCHIES, HEIGHT)),
        );
    }
    add(
        "trees".to_owned(),
        Family::Trees,
        3,
        true,
        Box::new(|| test_data::program("examples/trees")),
    );
    for factor in [10, 100] {
        add(scaled_name(BASE, factor), Family::Scaled, 2, false, Box::new(move || base(factor)));
    }
    for factor in [1, 10, 100] {
        let files = Box::new(move || workload::one_file(&base(factor)));
        add(
            scaled_name("one file", factor),
            Family::OneFile,
            usize::from(factor < 100),
            factor == 1,
            files,
        );
    }
    type Shape = fn(usize) -> Vec<SourceFile>;
    let shapes: [(&str, Shape); 4] = [
        ("call chains", |factor| workload::call_chains(1000 * factor)),
        ("wide class", |factor| workload::wide_class(2000 * factor)),
        ("deep hierarchy", |factor| workload::deep_hierarchy(1000 * factor)),
        ("scattered names", |factor| workload::scattered(base(factor))),
    ];
    for (name, shape) in shapes {
        for factor in [1, 10] {
            add(
                scaled_name(name, factor),
                Family::Shape,
                0,
                false,
                Box::new(move || shape(factor)),
            );
        }
    }
    entries
}
