//! Java's results as Markdown tables, and its targets.

use super::race::Times;
use super::{InputRow, PaperRow};
use crate::bench::edits::EditTimes;
use crate::bench::report::{edit_table, number, table, target_table, time};
use crate::bench::suite::BASE;
use crate::bench::targets::Bound::AtLeast;
use crate::bench::targets::Target;

impl Times {
    fn ratio(self) -> f64 {
        self.javac.div_duration_f64(self.ours)
    }

    fn cells(self) -> [String; 3] {
        [time(self.ours), time(self.javac), number(self.ratio())]
    }
}

impl PaperRow {
    /// Of the later edits that the target covers.
    fn slowest_edit(&self) -> Option<&EditTimes> {
        self.edits.iter().filter(|it| it.is_small()).max_by_key(|it| it.later)
    }
}

pub(super) fn markdown(paper: &[PaperRow], inputs: &[InputRow]) -> String {
    let mut out = String::new();
    target_table(&mut out, targets(paper, inputs));
    if !inputs.is_empty() {
        input_table(&mut out, inputs);
    }
    paper_table(&mut out, paper);
    let base = paper.iter().filter(|row| row.name == BASE);
    let columns = base.map(|row| (row.name.clone(), &row.edits[..])).collect();
    edit_table(&mut out, "Edits: later (first)", columns);
    out
}

fn targets(paper: &[PaperRow], inputs: &[InputRow]) -> Vec<Target> {
    let java_base = inputs.iter().filter(|row| row.name == "java.base");
    let java_base = java_base.map(|row| (row.first_check.ratio(), row.name.clone()));
    let first_checks = paper.iter().map(|row| (row.first_check.ratio(), row.name.clone()));
    let edits = paper.iter().filter_map(|row| {
        let edit = row.slowest_edit()?;
        let ratio = row.first_check.javac.div_duration_f64(edit.later);
        Some((ratio, format!("{}, {}", row.name, edit.name)))
    });
    vec![
        Target::new("first check of `java.base`: warm javac / ours", AtLeast(4.0), java_base),
        Target::new("first check of the twelve: warm javac / ours", AtLeast(4.0), first_checks),
        Target::new("later edit of the twelve: warm javac / ours", AtLeast(500.0), edits),
    ]
}

fn input_table(out: &mut String, inputs: &[InputRow]) {
    let edit = "later edit to a body: median (slowest file)";
    let head = ["input", "lines", "first check", "warm javac", "ratio", "our peak MiB", edit];
    let rows = inputs.iter().map(|row| {
        let edits = row.edits.map(|it| format!("{} ({})", time(it.median), time(it.slowest)));
        let rest = [(row.peak_kib >> 10).to_string(), edits.unwrap_or_default()];
        [&[row.name.clone(), row.lines.to_string()][..], &row.first_check.cells(), &rest].concat()
    });
    table(out, "Real code", head.map(str::to_owned).into(), rows);
}

fn paper_table(out: &mut String, paper: &[PaperRow]) {
    let head = ["program", "first check", "warm javac", "ratio", "slowest later edit"];
    let rows = paper.iter().map(|row| {
        let edit = row.slowest_edit().map(|it| time(it.later)).unwrap_or_default();
        [row.name.clone()].into_iter().chain(row.first_check.cells()).chain([edit]).collect()
    });
    table(out, "The paper's twelve programs", head.map(str::to_owned).into(), rows);
}
