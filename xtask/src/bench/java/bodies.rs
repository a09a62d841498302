//! Times edits to one method's body in real code, in this process.

use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use cofj_syntax::{SyntaxKind, parse_java};

use crate::bench::median;
use crate::judge::Subject;
use crate::ours::{self, Checker, Outcome};

const FILES: usize = 51;
const LATER_EDITS: usize = 5;

/// Over the edited files.
#[derive(Clone, Copy)]
pub(super) struct BodyEdits {
    pub(super) median: Duration,
    pub(super) slowest: Duration,
}

/// Returns `None` if no method has a body.
pub(super) fn measure(subject: &Subject, seed: u64) -> anyhow::Result<Option<BodyEdits>> {
    let mut checker = Checker::load(subject)?;
    accept(checker.check(0..subject.files.len()))?;

    let (sources, mut random) = (ours::sources(subject), fastrand::Rng::with_seed(seed));
    let mut files = Vec::from_iter(0..sources.len());
    random.shuffle(&mut files);
    let place = |file: usize| Some((file, random.choice(body_starts(sources[file].text()))?));
    let mut times = Vec::new();
    for (file, offset) in files.into_iter().filter_map(place).take(FILES) {
        let (before, after) = sources[file].text().split_at(offset);
        let mut edits = Vec::new();
        for edit in 0..=LATER_EDITS {
            let text = format!("{before} int edited${edit} = {edit};{after}");
            let start = Instant::now();
            let outcome = checker.check_edit(file, &text);
            edits.push(start.elapsed());
            accept(outcome).with_context(|| format!("an edit to {}", subject.files[file].name))?;
        }
        times.push(median(edits.split_off(1)));
    }
    let slowest = times.iter().copied().max();
    Ok(slowest.map(|slowest| BodyEdits { median: median(times), slowest }))
}

/// The offset after the `{` of each method's body.
fn body_starts(text: &str) -> Vec<usize> {
    let parse = parse_java(text);
    let nodes = parse.root().descendants().filter_map(|(_, element)| element.into_node());
    let methods = nodes.filter(|it| it.kind() == SyntaxKind::Method);
    let blocks = methods.filter_map(|it| it.children().find(|it| it.kind() == SyntaxKind::Block));
    let braces = blocks.filter_map(|it| it.tokens().find(|it| it.text == "{"));
    braces.map(|it| it.range.end().into()).collect()
}

fn accept(outcome: Outcome) -> anyhow::Result<()> {
    match outcome {
        Outcome::Failed(reason) => bail!("{reason}"),
        Outcome::Checked { errors, is_partial } => match errors.first() {
            Some(error) => bail!("cofj reports `{}`: {}", error.code, error.message),
            None if is_partial => bail!("cofj leaves something unchecked"),
            None => Ok(()),
        },
    }
}
