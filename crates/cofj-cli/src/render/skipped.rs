//! The few lines that stand for all notes on unsupported Java in `--format full`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use annotate_snippets::{Group, Level, Renderer};
use cofj_base::{Code, Diagnostic};

use super::{Report, inert};

/// How many reasons are listed.
const SHOWN: usize = 8;

pub(super) fn write(
    report: &Report<'_>,
    notes: &[&Diagnostic],
    renderer: &Renderer,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut by_reason = BTreeMap::new();
    for (note, skipped) in notes.iter().filter_map(|it| Some((it, it.skipped.as_ref()?))) {
        let construct = skipped.packages.is_empty().then_some(skipped.construct);
        for reason in skipped.packages.iter().map(String::as_str).chain(construct) {
            by_reason.entry(inert(reason)).or_insert((0, note)).0 += 1;
        }
    }
    if by_reason.is_empty() {
        return Ok(());
    }
    let title = "some of this Java was not checked";
    let title = Level::NOTE.primary_title(title).id(Code::Unsupported.name());
    writeln!(out, "{}", renderer.render(&[Group::with_title(title)]))?;

    let mut rows = Vec::from_iter(by_reason);
    rows.sort_by_key(|&(_, (count, _))| Reverse(count));
    let rest = rows.split_off(rows.len().min(SHOWN));
    let width = rows.iter().map(|(reason, _)| reason.len()).max().unwrap_or(0);
    for (reason, (count, first)) in rows {
        let at = report.locate(first.span);
        let hint = first.label.as_ref().map(|label| format!(" ({label})")).unwrap_or_default();
        let place = inert(&format!("{}:{}:{}{hint}", at.path, at.start.line, at.start.column));
        writeln!(out, "{count:>7}  {reason:<width$}  first at {place}")?;
    }
    if !rest.is_empty() {
        let reasons: Vec<_> = rest.iter().map(|it| it.0.as_str()).collect();
        writeln!(
            out,
            "{:>7}  {}",
            rest.iter().map(|it| it.1.0).sum::<usize>(),
            reasons.join(", ")
        )?;
    }
    let helps = notes.iter().flat_map(|it| &it.help).flat_map(|it| it.split("; "));
    for help in BTreeSet::from_iter(helps) {
        writeln!(out, "  = help: {}", inert(help))?;
    }
    writeln!(
        out,
        "  = help: `--format short` lists each note, and `--allow unsupported` silences them\n"
    )
}
