//! `--format full`: each diagnostic with excerpts of the source.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::ColorChoice;
use cofj_base::{Diagnostic, Severity, Span};

use super::{Location, Report, inert};

pub(super) fn write(
    report: &Report<'_>,
    color: ColorChoice,
    out: &mut dyn Write,
) -> io::Result<()> {
    let renderer = if color == ColorChoice::Never { Renderer::plain() } else { Renderer::styled() };
    // The renderer would take the time of a whole line to cut it, so excerpts are cut before.
    let renderer = renderer.term_width(10_000);
    // With `--deny unsupported` they are errors, and each is shown.
    let (notes, others): (Vec<_>, Vec<_>) = report
        .diagnostics
        .iter()
        .partition(|it| it.skipped.is_some() && it.severity == Severity::Note);
    others.into_iter().try_for_each(|it| writeln!(out, "{}\n", render(report, it, &renderer)))?;
    super::skipped::write(report, &notes, &renderer, out)
}

fn render(report: &Report<'_>, it: &Diagnostic, renderer: &Renderer) -> String {
    let level = match it.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut group = Group::with_title(level.primary_title(inert(&it.message)).id(it.code.name()));
    let mut excerpts = vec![Excerpt::around(report, it.span)];
    excerpts[0].mark(AnnotationKind::Primary, it.span, it.label.as_deref());
    if let Some(related) = &it.related {
        if !excerpts[0].contains(related.span) {
            excerpts.push(Excerpt::around(report, related.span));
        }
        let last = excerpts.len() - 1;
        excerpts[last].mark(AnnotationKind::Context, related.span, Some(&related.message));
    }
    let corrections: Vec<_> = excerpts.iter().filter_map(Excerpt::correction).collect();
    for excerpt in excerpts {
        group = excerpt.add_to(group);
    }
    let group = group.elements(it.help.as_deref().map(|help| Level::HELP.message(inert(help))));
    let rendered = renderer.render(&[group]);
    corrections.iter().fold(rendered, |text, (wrong, right)| text.replacen(wrong, right, 1))
}

/// The line on which a span starts, or the part of it around that place.
struct Excerpt<'r, 'a> {
    span: Span,
    location: Location<'r>,
    /// The whole file.
    source: &'r str,
    shown: Range<usize>,
    text: String,
    marks: Vec<Annotation<'a>>,
}

const CUT: &str = "...";
/// How many characters are shown before and after the start of a span.
const BEFORE: usize = 100;
const AFTER: usize = 100;

impl<'r, 'a> Excerpt<'r, 'a> {
    fn around(report: &Report<'r>, span: Span) -> Excerpt<'r, 'a> {
        let source = span.file.source(report.db).text();
        let (before, after) = source.split_at(span.range.start().into());
        let bytes = |chars: &mut dyn Iterator<Item = char>, most| {
            chars
                .take_while(|c| !matches!(c, '\n' | '\r'))
                .take(most)
                .map(char::len_utf8)
                .sum::<usize>()
        };
        let shown = before.len() - bytes(&mut before.chars().rev(), BEFORE)
            ..before.len() + bytes(&mut after.chars(), AFTER);
        let cut =
            |next: Option<char>| if matches!(next, None | Some('\n' | '\r')) { "" } else { CUT };
        let (left, right) = (
            cut(source[..shown.start].chars().next_back()),
            cut(source[shown.end..].chars().next()),
        );
        let text = format!("{left}{}{right}", visible(&source[shown.clone()]));
        Excerpt { span, location: report.locate(span), source, shown, text, marks: Vec::new() }
    }

    fn contains(&self, span: Span) -> bool {
        span.file == self.span.file && self.shown.contains(&span.range.start().into())
    }

    fn mark(&mut self, kind: AnnotationKind, span: Span, label: Option<&str>) {
        let is_cut = self.is_cut_at_start();
        let offset = |at: usize| {
            usize::from(is_cut) * CUT.len()
                + visible(&self.source[self.shown.start..at.min(self.shown.end)]).len()
        };
        let range = offset(span.range.start().into())..offset(span.range.end().into());
        self.marks.push(kind.span(range).label(label.map(inert)));
    }

    fn is_cut_at_start(&self) -> bool {
        self.location.start.column as usize > BEFORE + 1
    }

    /// The renderer counts the column in the excerpt. This is its heading, and the true one.
    fn correction(&self) -> Option<(String, String)> {
        let Location { path, start, .. } = self.location;
        let heading = |column: usize| format!("{}:{}:{column}\n", inert(path), start.line);
        self.is_cut_at_start()
            .then(|| (heading(CUT.len() + BEFORE + 1), heading(start.column as usize)))
    }

    fn add_to(self, group: Group<'a>) -> Group<'a> {
        let (path, line) = (inert(self.location.path), self.location.start.line as usize);
        if self.source.is_empty() {
            return group.element(Origin::path(path).line(line).char_column(1));
        }
        group
            .element(Snippet::source(self.text).path(path).line_start(line).annotations(self.marks))
    }
}

/// Tabs are harmless, and the renderer lines its marks up with them.
fn visible(line: &str) -> String {
    line.split('\t').map(inert).collect::<Vec<_>>().join("\t")
}
