//! The results as Markdown tables.

use std::fmt::Write;
use std::process::Command;
use std::time::Duration;

use anyhow::Context;
use cofj_program::Engine;
use cofj_testkit::test_data::project_root;

use super::edits::EditTimes;
use super::first_check::{Contender, Outcome};
use super::suite::{BASE, Family};
use super::targets::{Bound, targets};
use super::{Results, Row};

/// Three significant digits.
pub(super) fn number(value: f64) -> String {
    format!("{value:.*}", if value < 10.0 { 2 } else { usize::from(value < 100.0) })
}

pub(super) fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{} s", number(seconds)),
        seconds @ 0.001.. => format!("{} ms", number(seconds * 1e3)),
        seconds => format!("{} µs", number(seconds * 1e6)),
    }
}

fn table(
    out: &mut String,
    title: &str,
    head: Vec<String>,
    rows: impl IntoIterator<Item = Vec<String>>,
) {
    _ = writeln!(out, "\n### {title}\n\n| {} |\n|{}", head.join(" | "), "---|".repeat(head.len()));
    rows.into_iter().for_each(|row| _ = writeln!(out, "| {} |", row.join(" | ")));
}

pub(super) fn markdown(results: &Results) -> String {
    let mut out = format!("Measured on {}.\n", machine());
    if results.retakes > 0 {
        _ = writeln!(out, "Rounds that were repeated for stolen time: {}.", results.retakes);
    }
    results.missing.iter().for_each(|missing| _ = writeln!(out, "\n{missing}"));
    target_table(&mut out, results);
    first_check_table(&mut out, results);
    scaling_table(&mut out, results);
    let by_size = results.rows.iter().filter(|row| row.family != Family::Paper || row.name == BASE);
    let default =
        by_size.clone().filter_map(|row| Some((row.name.clone(), &row.edits.first()?.1[..])));
    edit_table(&mut out, "Edits, co-contextual: later (first)", default.collect());
    let java = by_size.clone().filter(|row| !row.java_edits.is_empty());
    let java = java.map(|row| (row.name.clone(), &row.java_edits[..]));
    edit_table(&mut out, "Edits, as Java: later (first)", java.collect());
    let others =
        by_size.flat_map(|row| row.edits.iter().map(move |(engine, times)| (row, engine, times)));
    let others = others.filter(|(_, engine, _)| **engine != Engine::CoContextual);
    let others = others.map(|(row, engine, times)| {
        (format!("{}, {}", format!("{engine:?}").to_lowercase(), row.name), &times[..])
    });
    edit_table(&mut out, "Edits, other engines: later (first)", others.collect());
    out
}

fn target_table(out: &mut String, results: &Results) {
    let rows = targets(results).into_iter().map(|target| {
        let bound = match target.bound {
            Bound::AtLeast(bound) => format!("at least {bound}"),
            Bound::AtMost(bound) => format!("at most {bound}"),
        };
        let cells = target.worst.iter().flat_map(|worst| match worst {
            Some((ratio, place)) if target.is_met_by(*ratio) => [number(*ratio), place.clone()],
            Some((ratio, place)) => [format!("**{}, missed**", number(*ratio)), place.clone()],
            None => Default::default(),
        });
        [target.measure.to_owned(), bound].into_iter().chain(cells).collect()
    });
    let head = ["ratio", "target", "worst in FJ", "where", "worst in Java", "where"];
    table(out, "Targets", head.map(str::to_owned).into(), rows);
}

fn first_check_table(out: &mut String, results: &Results) {
    let head = ["program", "classes"].into_iter().chain(Contender::ALL.map(Contender::name));
    let head =
        head.chain(["peak MiB: ours, as Java, contextual, javac"]).map(str::to_owned).collect();
    let row = |row: &Row| {
        let outcomes =
            Contender::ALL.map(|contender| match row.first_check.outcomes.get(&contender) {
                Some(Outcome::Time(it)) => time(*it),
                Some(Outcome::Capped) => format!("over {} s", results.cap.as_secs()),
                Some(Outcome::Failed) => "fails".to_owned(),
                None => "missing".to_owned(),
            });
        let memory: Vec<_> =
            row.first_check.memory.values().map(|kib| (kib >> 10).to_string()).collect();
        [row.name.clone(), row.classes.to_string()]
            .into_iter()
            .chain(outcomes)
            .chain([memory.join(", ")])
            .collect()
    };
    table(out, "First check", head, results.rows.iter().map(row));
}

fn scaling_table(out: &mut String, results: &Results) {
    let scaled = results.rows.iter().filter(|row| !row.scaling.is_empty());
    let cells = |row: &Row| {
        [row.name.clone()].into_iter().chain(row.scaling.values().copied().map(number)).collect()
    };
    let rows: Vec<_> = scaled.map(cells).collect();
    if !rows.is_empty() {
        let head = ["program", "FJ", "Java"].map(str::to_owned).into();
        table(out, "First check / that of a tenth of the program", head, rows);
    }
}

fn edit_table(out: &mut String, title: &str, columns: Vec<(String, &[EditTimes])>) {
    let Some(&(_, edits)) = columns.first() else { return };
    let head = ["edit", "diagnostics"]
        .map(str::to_owned)
        .into_iter()
        .chain(columns.iter().map(|it| it.0.clone()));
    let rows = edits.iter().map(|edit| {
        let cells =
            columns.iter().map(|(_, times)| match times.iter().find(|it| it.name == edit.name) {
                Some(it) => format!("{} ({})", time(it.later), time(it.first)),
                None => String::new(),
            });
        [edit.name.to_owned(), edit.errors.to_string()].into_iter().chain(cells).collect()
    });
    table(out, title, head.collect(), rows);
}

fn machine() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpuinfo.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let version = |program: &str, flag: &str| {
        let printed =
            String::from_utf8(Command::new(program).arg(flag).output().ok()?.stdout).ok()?;
        let number = printed.split([' ', ',', '\n']).rfind(|it| {
            it.matches('.').count() > 1 && it.starts_with(|c: char| c.is_ascii_digit())
        })?;
        Some(format!("{program} {number}"))
    };
    let tools = [version("rustc", "-V"), version("javac", "-version"), version("ecj", "-version")];
    let (model, os) = (model.map_or(std::env::consts::ARCH, |it| it.1), std::env::consts::OS);
    format!(
        "{cores} cores of {model} under {os}, with {}",
        tools.into_iter().flatten().collect::<Vec<_>>().join(", ")
    )
}

/// Replaces the end of the performance page, from its marker on.
pub(super) fn write_page(tables: &str) -> anyhow::Result<()> {
    const MARKER: &str =
        "<!-- `cargo xtask bench --write-docs` writes the rest of this page. -->\n";
    let path = project_root().join("docs/performance.md");
    let page = std::fs::read_to_string(&path)?;
    let (prose, _) = page.split_once(MARKER).context("the page has lost its marker")?;
    Ok(std::fs::write(&path, format!("{prose}{MARKER}\n{tables}"))?)
}
