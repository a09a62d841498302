//! The project's targets, each against the worst of the measurements that it covers.

use std::time::Duration;

use cofj_base::Language;

use super::edits::EditTimes;
use super::first_check::Contender::{self, AsJava, CoContextual, Contextual, Javac, WarmJavac};
use super::suite::{BASE, Family, scaled_name, tenfold_name};
use super::{Results, Row, report};

#[derive(Clone, Copy)]
pub(super) enum Bound {
    AtLeast(f64),
    AtMost(f64),
}

/// A ratio, and where it was measured.
type Ratio = (f64, String);

pub(super) struct Target {
    pub(super) measure: &'static str,
    pub(super) bound: Bound,
    /// The worst ratio in FJ and in Java, where any was measured.
    pub(super) worst: [Option<Ratio>; 2],
}

impl Target {
    pub(super) fn is_met_by(&self, ratio: f64) -> bool {
        match self.bound {
            Bound::AtLeast(bound) => ratio >= bound,
            Bound::AtMost(bound) => ratio <= bound,
        }
    }
}

/// The results of the default engine in one language.
#[derive(Clone, Copy)]
struct View<'r> {
    results: &'r Results,
    language: Language,
}

impl<'r> View<'r> {
    fn ours(self) -> Contender {
        if self.language == Language::Fj { CoContextual } else { AsJava }
    }

    fn only_in(self, language: Language, ratio: impl IntoIterator<Item = Ratio>) -> Vec<Ratio> {
        ratio.into_iter().filter(|_| self.language == language).collect()
    }

    fn twelve(self) -> impl Iterator<Item = &'r Row> {
        self.results.rows.iter().filter(|row| row.family == Family::Paper)
    }

    fn first_checks(self, slow: Contender, fast: Contender) -> Vec<Ratio> {
        let ratio = |row: &Row| {
            Some(row.first_check.time(slow)?.div_duration_f64(row.first_check.time(fast)?))
        };
        self.twelve().filter_map(|row| Some((ratio(row)?, row.name.clone()))).collect()
    }

    /// The edits that leave at most one diagnostic.
    fn small_edits(self, row: &Row) -> impl Iterator<Item = &EditTimes> {
        let edits = match self.language {
            Language::Fj => row.edits.first().map_or(&[][..], |(_, times)| times),
            Language::Java => &row.java_edits,
        };
        edits.iter().filter(|edit| edit.errors <= 1)
    }

    fn edits(
        self,
        rows: impl IntoIterator<Item = &'r Row>,
        ratio: impl Fn(&Row, &EditTimes) -> Option<(Duration, Duration)>,
    ) -> Vec<Ratio> {
        let edits =
            rows.into_iter().flat_map(|row| self.small_edits(row).map(move |edit| (row, edit)));
        let named = |(row, edit): (&Row, &EditTimes)| {
            let (a, b) = ratio(row, edit)?;
            Some((a.div_duration_f64(b), format!("{}, {}", row.name, edit.name)))
        };
        edits.filter_map(named).collect()
    }

    /// For each program that was also measured at ten times its size, what that multiplies.
    fn growth(self, measure: impl Fn(&Row) -> Option<f64>) -> Vec<Ratio> {
        let ratio = |small: &Row| {
            let large = self.results.row(&tenfold_name(&small.name))?;
            Some((measure(large)? / measure(small)?, large.name.clone()))
        };
        self.results.rows.iter().filter_map(ratio).collect()
    }
}

impl Results {
    pub(super) fn row(&self, name: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.name == name)
    }
}

fn times(slow: Option<Duration>, fast: Option<Duration>) -> Option<Ratio> {
    let (slow, fast) = slow.zip(fast)?;
    Some((slow.div_duration_f64(fast), format!("{} / {}", report::time(slow), report::time(fast))))
}

pub(super) fn targets(results: &Results) -> Vec<Target> {
    use Bound::{AtLeast, AtMost};
    let mut targets = Vec::new();
    let mut target = |measure, bound, ratios: &dyn Fn(View<'_>) -> Vec<Ratio>| {
        let badness = |it: &Ratio| if matches!(bound, AtMost(_)) { it.0 } else { -it.0 };
        let worst = [Language::Fj, Language::Java].map(|language| {
            ratios(View { results, language })
                .into_iter()
                .max_by(|a, b| badness(a).total_cmp(&badness(b)))
        });
        targets.push(Target { measure, bound, worst });
    };
    let [base, tenfold, largest] = [1, 10, 100].map(|factor| scaled_name(BASE, factor));
    let against_javac =
        |row: &Row, edit: &EditTimes| Some((row.first_check.time(WarmJavac)?, edit.later));
    let memory = |row: &Row, who| row.first_check.memory.get(&who).map(|&kib| kib as f64);
    let round_trip = |name: &str| results.row(name).and_then(|it| it.editor);

    target("first check: warm javac / ours", AtLeast(5.0), &|it| {
        it.first_checks(WarmJavac, it.ours())
    });
    target("first check: javac command / ours", AtLeast(60.0), &|it| {
        it.first_checks(Javac, it.ours())
    });
    target("first check: ours / contextual on FJ", AtMost(1.5), &|it| {
        it.first_checks(it.ours(), Contextual)
    });
    target("later edit: warm javac / ours", AtLeast(500.0), &|it| {
        it.edits(it.twelve(), against_javac)
    });
    target("later edit: at 124,003 / at 1,243 classes", AtMost(3.0), &|it| {
        it.edits(it.results.row(&largest), |_, edit| {
            Some((
                edit.later,
                it.small_edits(results.row(&base)?).find(|it| it.name == edit.name)?.later,
            ))
        })
    });
    target("first edit of a file / first check", AtMost(0.2), &|it| {
        let rows = it
            .results
            .rows
            .iter()
            .filter(|row| matches!(row.family, Family::Paper | Family::Scaled));
        it.edits(rows, |row, edit| Some((edit.first, row.first_check.time(it.ours())?)))
    });
    target("later edit in one file: warm javac / ours", AtLeast(30.0), &|it| {
        it.edits(it.results.row("one file"), against_javac)
    });
    target("time for 10 times the program", AtMost(13.0), &|it| {
        let ratio = |row: &Row| Some((*row.scaling.get(&it.ours())?, row.name.clone()));
        results.rows.iter().filter_map(ratio).collect()
    });
    target("memory for 10 times the program", AtMost(11.0), &|it| {
        it.growth(|row| memory(row, it.ours()))
    });
    target("peak memory at 124,003 classes: ours / javac", AtMost(0.2), &|it| {
        let ratio =
            |row: &Row| Some((memory(row, it.ours())? / memory(row, Javac)?, row.name.clone()));
        results.row(&largest).and_then(ratio).into_iter().collect()
    });
    target("memory after 100,000 / after 1,000 edits", AtMost(1.2), &|it| {
        let ratio = |[early, late]: [u64; 2]| {
            (late as f64 / early as f64, format!("{early} to {late} KiB"))
        };
        it.only_in(Language::Fj, results.growth.map(ratio))
    });
    target("edit through `cofj lsp`: warm javac / ours", AtLeast(100.0), &|it| {
        let javac = results.row(&base).and_then(|it| it.first_check.time(WarmJavac));
        it.only_in(Language::Fj, times(javac, round_trip(&base)))
    });
    target("edit through `cofj lsp`: at 12,403 / at 1,243 classes", AtMost(2.0), &|it| {
        it.only_in(Language::Fj, times(round_trip(&tenfold), round_trip(&base)))
    });
    target("parsing `java.base` on one thread: ours / warm javac", AtLeast(1.0), &|it| {
        let ratio = results.parser.map(|speed| {
            let [ours, javac] = [speed.ours, speed.javac].map(report::number);
            (speed.ours / speed.javac, format!("{ours} / {javac} MB/s"))
        });
        it.only_in(Language::Java, ratio)
    });
    targets
}
