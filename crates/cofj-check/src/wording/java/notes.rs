//! The notes on what was not checked: at most one for each member, and one for each header.

use cofj_calculus::Name;
use cofj_calculus::java::{Construct, Problem};
use cofj_hir::{Piece, TextRange, source_map};
use rustc_hash::FxHashSet;

use crate::wording::{Wording, near};
use crate::{Code, Diagnostic, Skipped, Span};

#[derive(Default)]
pub(super) struct Notes<'db> {
    /// A member by its index, or else the header.
    noted: FxHashSet<(Piece<'db>, Option<usize>)>,
    notes: Vec<Diagnostic>,
    on_imports: Vec<Diagnostic>,
}

impl<'db> Notes<'db> {
    /// Adds a note at the span, unless the member there has one.
    pub(super) fn add(
        &mut self,
        wording: &mut Wording<'db>,
        piece: Piece<'db>,
        span: Span,
        word: impl FnOnce(&mut Wording<'db>) -> Diagnostic,
    ) {
        let (source, at) =
            (&source_map(wording.db, piece).java, span.range.start() - piece.start(wording.db));
        let around = |ranges: &[TextRange]| {
            let index = ranges.partition_point(|it| it.end() <= at);
            ranges.get(index).is_some_and(|it| it.contains(at)).then_some(index)
        };
        let member = around(&source.members);
        if around(&source.imports).is_some() {
            self.on_imports.push(word(wording));
        } else if self.noted.insert((piece, member)) {
            let mut note = word(wording);
            note.skipped.iter_mut().for_each(|it| it.is_member = member.is_some());
            self.notes.push(note);
        }
    }

    /// An import is noted only if nothing else in its file is, since its uses say more.
    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
        let files: FxHashSet<_> = self.notes.iter().map(|it| it.span.file).collect();
        self.notes.extend(self.on_imports.into_iter().filter(|it| !files.contains(&it.span.file)));
        self.notes
    }
}

/// `detail` is what stands in the message for the construct's name.
pub(super) fn note(span: Span, construct: Construct, detail: Option<String>) -> Diagnostic {
    let message = format!("not checked: {}", detail.as_deref().unwrap_or(construct.name()));
    let skipped = Some(Skipped { construct: construct.name(), is_member: false });
    Diagnostic { skipped, ..Diagnostic::new(Code::Unsupported, span, message) }
}

impl Wording<'_> {
    pub(super) fn note(&mut self, span: Span, problem: &Problem) -> Diagnostic {
        let construct = problem.construct().unwrap_or(Construct::NoSource);
        let detail = match problem {
            Problem::NoSource(class) => return self.no_source(span, class),
            Problem::NoPackage(name) => format!("package `{name}` has no source among the inputs"),
            Problem::Unsupported(_, class, Some(member)) if *member != Name::INIT => {
                format!("{} (`{}.{member}`)", construct.name(), class.simple())
            }
            Problem::Unsupported(_, class, _) => {
                format!("{} (`{}`)", construct.name(), class.simple())
            }
            _ => return note(span, construct, None),
        };
        note(span, construct, Some(detail))
    }

    fn no_source(&mut self, span: Span, class: &Name) -> Diagnostic {
        let (package, simple) = (class.package(), class.simple());
        let outer = package.rsplit('.').next().unwrap_or_default();
        if outer.starts_with(char::is_uppercase) {
            let construct = Construct::NestedClasses;
            return note(
                span,
                construct,
                Some(format!("{} (`{outer}.{simple}`)", construct.name())),
            );
        }
        let detail = format!("class `{simple}` has no source among the inputs");
        let diagnostic = note(span, Construct::NoSource, Some(detail));
        if span.file.source(self.db).text()[span.range] != *simple {
            return diagnostic;
        }
        let (table, package) = (self.table, Name::new(package));
        let is_declared =
            |name: &Name| table.get(&Name::qualified(&package, name.as_str())).is_some();
        let near = self
            .near_classes
            .entry(class.clone())
            .or_insert_with(|| near::typo(simple, is_declared));
        diagnostic.with_suggestion(near.as_ref())
    }
}
