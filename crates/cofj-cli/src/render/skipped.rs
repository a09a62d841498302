//! The few lines that stand for all notes on unsupported Java in `--format full`.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use annotate_snippets::{Group, Level, Renderer};
use cofj_check::{Code, Diagnostic};

use super::{Report, inert};

/// How many constructs are listed.
const SHOWN: usize = 8;

pub(super) fn write(
    report: &Report<'_>,
    notes: &[&Diagnostic],
    renderer: &Renderer,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut by_construct = BTreeMap::new();
    let mut unchecked = 0;
    for (note, skipped) in notes.iter().filter_map(|it| Some((it, it.skipped?))) {
        by_construct.entry(skipped.construct).or_insert((0, note)).0 += 1;
        unchecked += usize::from(skipped.is_member);
    }
    if by_construct.is_empty() {
        return Ok(());
    }
    let title = match report.is_whole.then(|| report.project.java_member_count()) {
        Some(members) => format!("{} of {members} Java members were checked", members - unchecked),
        None => "some of this Java was not checked".to_owned(),
    };
    let title = Level::NOTE.primary_title(title).id(Code::Unsupported.name());
    writeln!(out, "{}", renderer.render(&[Group::with_title(title)]))?;

    let mut rows = Vec::from_iter(by_construct);
    rows.sort_by_key(|&(_, (count, _))| Reverse(count));
    let rest = rows.split_off(rows.len().min(SHOWN));
    let width = rows.iter().map(|(construct, _)| construct.len()).max().unwrap_or(0);
    for (construct, (count, first)) in rows {
        let at = report.locate(first.span);
        let hint = first.label.as_ref().map(|label| format!(" ({label})")).unwrap_or_default();
        let place = inert(&format!("{}:{}:{}{hint}", at.path, at.start.line, at.start.column));
        writeln!(out, "{count:>7}  {construct:<width$}  first at {place}")?;
    }
    if !rest.is_empty() {
        let constructs: Vec<_> = rest.iter().map(|it| it.0).collect();
        writeln!(
            out,
            "{:>7}  {}",
            rest.iter().map(|it| it.1.0).sum::<usize>(),
            constructs.join(", ")
        )?;
    }
    writeln!(
        out,
        "  = help: `--format short` lists each note, and `--allow unsupported` silences them\n"
    )
}
