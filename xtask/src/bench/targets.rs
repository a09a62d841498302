//! The project's targets, each against the worst of the measurements that it covers.

use std::time::Duration;

use super::edits::EditTimes;
use super::first_check::Contender::{self, CoContextual, Contextual, Javac, WarmJavac};
use super::suite::{BASE, Family, scaled_name};
use super::{Results, Row, report};

#[derive(Clone, Copy)]
pub(super) enum Bound {
    AtLeast(f64),
    AtMost(f64),
}

pub(super) struct Target {
    pub(super) measure: &'static str,
    pub(super) bound: Bound,
    /// The worst ratio and where it was measured, if it was.
    pub(super) worst: Option<(f64, String)>,
}

impl Target {
    fn new(
        measure: &'static str,
        bound: Bound,
        ratios: impl IntoIterator<Item = (f64, String)>,
    ) -> Target {
        let badness =
            |it: &(f64, String)| if matches!(bound, Bound::AtMost(_)) { it.0 } else { -it.0 };
        let worst = ratios.into_iter().max_by(|a, b| badness(a).total_cmp(&badness(b)));
        Target { measure, bound, worst }
    }

    pub(super) fn is_met_by(&self, ratio: f64) -> bool {
        match self.bound {
            Bound::AtLeast(bound) => ratio >= bound,
            Bound::AtMost(bound) => ratio <= bound,
        }
    }
}

impl Row {
    /// The default engine's edits that leave at most one error.
    pub(super) fn small_edits(&self) -> impl Iterator<Item = &EditTimes> {
        self.edits.first().into_iter().flat_map(|(_, times)| times).filter(|edit| edit.errors <= 1)
    }

    fn ratio(&self, slow: Contender, fast: Contender) -> Option<(f64, String)> {
        Some((
            self.first_check.time(slow)?.div_duration_f64(self.first_check.time(fast)?),
            self.name.clone(),
        ))
    }

    fn edit_ratios(
        &self,
        ratio: impl Fn(&EditTimes) -> Option<(Duration, Duration)>,
    ) -> Vec<(f64, String)> {
        let named = |edit: &EditTimes| {
            ratio(edit)
                .map(|(a, b)| (a.div_duration_f64(b), format!("{}, {}", self.name, edit.name)))
        };
        self.small_edits().filter_map(named).collect()
    }
}

impl Results {
    pub(super) fn row(&self, name: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.name == name)
    }

    /// Each program that was also measured at ten times its size, with that one.
    fn tenfold(&self) -> impl Iterator<Item = (&Row, &Row)> {
        self.rows.iter().filter_map(|small| {
            let large = match small.name.strip_suffix(" x10") {
                Some(name) => scaled_name(name, 100),
                None => scaled_name(&small.name, 10),
            };
            Some((small, self.row(&large)?))
        })
    }
}

pub(super) fn targets(results: &Results) -> Vec<Target> {
    use Bound::{AtLeast, AtMost};
    let twelve = || results.rows.iter().filter(|row| row.family == Family::Paper);
    let first_checks = |slow, fast| twelve().filter_map(move |row| row.ratio(slow, fast));
    let against_javac =
        |row: &Row| row.edit_ratios(|edit| Some((row.first_check.time(WarmJavac)?, edit.later)));
    let largest = results.row(&scaled_name(BASE, 100));
    let flat = largest.zip(results.row(BASE)).into_iter().flat_map(|(large, small)| {
        large.edit_ratios(|edit| {
            Some((edit.later, small.small_edits().find(|it| it.name == edit.name)?.later))
        })
    });
    let first_edits =
        results.rows.iter().filter(|row| matches!(row.family, Family::Paper | Family::Scaled));
    let first_edits = first_edits.flat_map(|row| {
        row.edit_ratios(|edit| Some((edit.first, row.first_check.time(CoContextual)?)))
    });
    let time = |row: &Row| row.first_check.time(CoContextual).map(|it| it.as_secs_f64());
    let memory = |row: &Row, who| row.first_check.memory.get(&who).map(|&kib| kib as f64);
    let growth = |measure: &dyn Fn(&Row) -> Option<f64>| -> Vec<_> {
        results
            .tenfold()
            .filter_map(|(small, large)| {
                Some((measure(large)? / measure(small)?, large.name.clone()))
            })
            .collect()
    };
    let peak = largest
        .and_then(|row| Some((memory(row, CoContextual)? / memory(row, Javac)?, row.name.clone())));
    let session = results
        .growth
        .map(|[early, late]| (late as f64 / early as f64, format!("{early} to {late} KiB")));
    let (base, tenfold) = (results.row(BASE), results.row(&scaled_name(BASE, 10)));
    let editor = |slow: Option<Duration>, fast: Option<Duration>| {
        let (slow, fast) = slow.zip(fast)?;
        Some((
            slow.div_duration_f64(fast),
            format!("{} / {}", report::time(slow), report::time(fast)),
        ))
    };
    let (round_trip, javac) =
        (base.and_then(|it| it.editor), base.and_then(|it| it.first_check.time(WarmJavac)));
    vec![
        Target::new(
            "first check: warm javac / ours",
            AtLeast(5.0),
            first_checks(WarmJavac, CoContextual),
        ),
        Target::new(
            "first check: javac command / ours",
            AtLeast(60.0),
            first_checks(Javac, CoContextual),
        ),
        Target::new(
            "first check: ours / contextual",
            AtMost(1.5),
            first_checks(CoContextual, Contextual),
        ),
        Target::new(
            "later edit: warm javac / ours",
            AtLeast(500.0),
            twelve().flat_map(against_javac),
        ),
        Target::new("later edit: at 124,003 / at 1,243 classes", AtMost(3.0), flat),
        Target::new("first edit of a file / first check", AtMost(0.2), first_edits),
        Target::new(
            "later edit in one file: warm javac / ours",
            AtLeast(30.0),
            results.row("one file").into_iter().flat_map(against_javac),
        ),
        Target::new("time for 10 times the program", AtMost(13.0), growth(&time)),
        Target::new(
            "memory for 10 times the program",
            AtMost(11.0),
            growth(&|row| memory(row, CoContextual)),
        ),
        Target::new("peak memory at 124,003 classes: ours / javac", AtMost(0.2), peak),
        Target::new("memory after 100,000 / after 1,000 edits", AtMost(1.2), session),
        Target::new(
            "edit through `cofj lsp`: warm javac / ours",
            AtLeast(100.0),
            editor(javac, round_trip),
        ),
        Target::new(
            "edit through `cofj lsp`: at 12,403 / at 1,243 classes",
            AtMost(2.0),
            editor(tenfold.and_then(|it| it.editor), round_trip),
        ),
    ]
}
