//! The targets for FJ, each against the worst of the measurements that it covers.

use std::time::Duration;

use super::edits::EditTimes;
use super::first_check::Contender::{self, CoContextual, Contextual, Javac, WarmJavac};
use super::suite::{BASE, Family, scaled_name, tenfold_name};
use super::{Results, Row, report};

#[derive(Clone, Copy)]
pub(super) enum Bound {
    AtLeast(f64),
    AtMost(f64),
}

/// A ratio, and where it was measured.
pub(super) type Ratio = (f64, String);

pub(super) struct Target {
    pub(super) measure: &'static str,
    pub(super) bound: Bound,
    /// The worst ratio, if any was measured.
    pub(super) worst: Option<Ratio>,
}

impl Target {
    pub(super) fn new(
        measure: &'static str,
        bound: Bound,
        ratios: impl IntoIterator<Item = Ratio>,
    ) -> Target {
        let badness = |it: &Ratio| if matches!(bound, Bound::AtMost(_)) { it.0 } else { -it.0 };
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

impl Results {
    pub(super) fn row(&self, name: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.name == name)
    }

    fn twelve(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.family == Family::Paper)
    }

    fn first_checks(&self, slow: Contender, fast: Contender) -> Vec<Ratio> {
        let ratio = |row: &Row| {
            Some(row.first_check.time(slow)?.div_duration_f64(row.first_check.time(fast)?))
        };
        self.twelve().filter_map(|row| Some((ratio(row)?, row.name.clone()))).collect()
    }

    /// For each program that was also measured at ten times its size, what that multiplies.
    fn tenfold(&self, measure: impl Fn(&Row) -> Option<f64>) -> Vec<Ratio> {
        let ratio = |small: &Row| {
            let large = self.row(&tenfold_name(&small.name))?;
            Some((measure(large)? / measure(small)?, large.name.clone()))
        };
        self.rows.iter().filter_map(ratio).collect()
    }
}

/// Those of the default engine.
fn small_edits(row: &Row) -> impl Iterator<Item = &EditTimes> {
    row.edits.iter().take(1).flat_map(|(_, times)| times).filter(|edit| edit.is_small())
}

fn edits<'r>(
    rows: impl IntoIterator<Item = &'r Row>,
    ratio: impl Fn(&Row, &EditTimes) -> Option<(Duration, Duration)>,
) -> Vec<Ratio> {
    let edits = rows.into_iter().flat_map(|row| small_edits(row).map(move |edit| (row, edit)));
    let named = |(row, edit): (&Row, &EditTimes)| {
        let (a, b) = ratio(row, edit)?;
        Some((a.div_duration_f64(b), format!("{}, {}", row.name, edit.name)))
    };
    edits.filter_map(named).collect()
}

fn times(slow: Option<Duration>, fast: Option<Duration>) -> Option<Ratio> {
    let (slow, fast) = slow.zip(fast)?;
    Some((slow.div_duration_f64(fast), format!("{} / {}", report::time(slow), report::time(fast))))
}

pub(super) fn targets(results: &Results) -> Vec<Target> {
    use Bound::{AtLeast, AtMost};
    let [base, tenfold, largest] = [1, 10, 100].map(|factor| scaled_name(BASE, factor));
    let against_javac =
        |row: &Row, edit: &EditTimes| Some((row.first_check.time(WarmJavac)?, edit.later));
    let memory = |row: &Row, who| row.first_check.memory.get(&who).map(|&kib| kib as f64);
    let round_trip = |name: &str| results.row(name).and_then(|it| it.editor);
    let javac = results.row(&base).and_then(|it| it.first_check.time(WarmJavac));
    let in_files =
        results.rows.iter().filter(|row| matches!(row.family, Family::Paper | Family::Scaled));
    vec![
        Target::new(
            "first check: warm javac / ours",
            AtLeast(5.0),
            results.first_checks(WarmJavac, CoContextual),
        ),
        Target::new(
            "first check: javac command / ours",
            AtLeast(60.0),
            results.first_checks(Javac, CoContextual),
        ),
        Target::new(
            "first check: ours / contextual",
            AtMost(1.5),
            results.first_checks(CoContextual, Contextual),
        ),
        Target::new(
            "later edit: warm javac / ours",
            AtLeast(500.0),
            edits(results.twelve(), against_javac),
        ),
        Target::new(
            "later edit: at 124,003 / at 1,243 classes",
            AtMost(3.0),
            edits(results.row(&largest), |_, edit| {
                let small = small_edits(results.row(&base)?).find(|it| it.name == edit.name)?;
                Some((edit.later, small.later))
            }),
        ),
        Target::new(
            "first edit of a file / first check",
            AtMost(0.2),
            edits(in_files, |row, edit| Some((edit.first, row.first_check.time(CoContextual)?))),
        ),
        Target::new(
            "later edit in one file: warm javac / ours",
            AtLeast(30.0),
            edits(results.row("one file"), against_javac),
        ),
        Target::new(
            "time for 10 times the program",
            AtMost(13.0),
            results.rows.iter().filter_map(|row| Some((row.scaling?, row.name.clone()))),
        ),
        Target::new(
            "memory for 10 times the program",
            AtMost(11.0),
            results.tenfold(|row| memory(row, CoContextual)),
        ),
        Target::new(
            "peak memory at 124,003 classes: ours / javac",
            AtMost(0.2),
            results.row(&largest).and_then(|row| {
                Some((memory(row, CoContextual)? / memory(row, Javac)?, row.name.clone()))
            }),
        ),
        Target::new(
            "memory after 100,000 / after 1,000 edits",
            AtMost(1.2),
            results.growth.map(|[early, late]| {
                (late as f64 / early as f64, format!("{early} to {late} KiB"))
            }),
        ),
        Target::new(
            "edit through `cofj lsp`: warm javac / ours",
            AtLeast(100.0),
            times(javac, round_trip(&base)),
        ),
        Target::new(
            "edit through `cofj lsp`: at 12,403 / at 1,243 classes",
            AtMost(2.0),
            times(round_trip(&tenfold), round_trip(&base)),
        ),
    ]
}
