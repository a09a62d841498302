//! Differences from javac, counted by kind, with the first few examples of each.

use std::collections::BTreeMap;
use std::fmt;

pub(crate) struct Findings {
    title: &'static str,
    /// How many examples of a kind are kept.
    limit: usize,
    kinds: BTreeMap<String, (usize, Vec<String>)>,
}

impl Findings {
    pub(crate) fn new(title: &'static str, limit: usize) -> Findings {
        Findings { title, limit, kinds: BTreeMap::new() }
    }

    pub(crate) fn add(&mut self, kind: &str, example: impl FnOnce() -> String) {
        let (count, examples) = self.kinds.entry(kind.to_owned()).or_default();
        *count += 1;
        if examples.len() < self.limit {
            examples.push(example());
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.kinds.values().map(|(count, _)| count).sum()
    }
}

/// The commonest kind comes first. Without findings it prints nothing.
impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.kinds.is_empty() {
            return Ok(());
        }
        writeln!(f, "{}: {}", self.title, self.count())?;
        let mut kinds = Vec::from_iter(&self.kinds);
        kinds.sort_by_key(|(_, (count, _))| std::cmp::Reverse(count));
        for (kind, (count, examples)) in kinds {
            writeln!(f, "{count:>8}  {kind}")?;
            let mut lines = examples.iter().flat_map(|example| example.lines());
            lines.try_for_each(|line| writeln!(f, "            {line}"))?;
        }
        writeln!(f)
    }
}

/// Such as `3 of 200 (1.500%)`.
pub(crate) fn share(part: usize, whole: usize) -> String {
    match whole {
        0 => "0 of 0".to_owned(),
        _ => format!("{part} of {whole} ({:.3}%)", 100.0 * part as f64 / whole as f64),
    }
}

/// The line of an offset, from 1. As in Java, a lone carriage return ends a line too.
pub(crate) fn line_of(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |&i: &usize| match bytes[i] {
        b'\r' => bytes.get(i + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    };
    1 + (0..offset.min(bytes.len())).filter(ends_line).count()
}

/// Source text on one short line.
pub(crate) fn excerpt(text: &str) -> String {
    const WIDTH: usize = 100;
    let line = Vec::from_iter(text.split_whitespace()).join(" ");
    match line.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
