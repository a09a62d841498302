//! Faults that the text of one piece shows without any typing.

use cofj_base::{Code, Diagnostic, Source, TextRange};
use cofj_hir::{DefectKind, Piece, source_map};

use super::Wording;

impl<'db> Wording<'db> {
    pub(super) fn syntax_errors(&self, piece: Piece<'db>) -> impl Iterator<Item = Diagnostic> {
        let (file, start) = (piece.file(self.db), piece.start(self.db));
        let errors = source_map(self.db, piece).errors.iter();
        let refusal = match piece.source(self.db).0 {
            Source::Refused(refusal) => {
                Some(Diagnostic::of_refusal(self.span(piece, TextRange::default()), refusal))
            }
            _ => None,
        };
        errors.map(move |error| Diagnostic::of_syntax_error(file, start, error)).chain(refusal)
    }

    pub(super) fn defects(&self, piece: Piece<'db>) -> impl Iterator<Item = Diagnostic> {
        source_map(self.db, piece).defects.iter().map(move |defect| {
            let (class, name) = (piece.name(self.db), &defect.name);
            let (code, message, help) = match defect.kind {
                DefectKind::Object => (
                    Code::DuplicateClass,
                    "class `Object` is built in".to_owned(),
                    "remove this declaration",
                ),
                DefectKind::Field => (
                    Code::DuplicateField,
                    format!("class `{class}` already has a field `{name}`"),
                    "rename or remove one of them",
                ),
                DefectKind::Method => (
                    Code::DuplicateMethod,
                    format!("class `{class}` already has a method `{name}`"),
                    "FJ has no overloading; rename one of them",
                ),
                DefectKind::Parameter => (
                    Code::DuplicateParameter,
                    format!("there is already a parameter `{name}`"),
                    "rename one of them",
                ),
                DefectKind::Constructor if name != class => (
                    Code::InvalidConstructor,
                    format!(
                        "`{name}` has no return type, and class `{class}` already has a constructor"
                    ),
                    "if it is a method, write its return type before its name",
                ),
                DefectKind::Constructor => (
                    Code::InvalidConstructor,
                    format!("class `{class}` already has a constructor"),
                    "FJ has no overloading; remove this one",
                ),
            };
            Diagnostic::new(code, self.span(piece, defect.range), message)
                .with_related(defect.first.map(|first| self.span(piece, first)), "declared here")
                .with_help(help)
        })
    }

    pub(super) fn duplicate_class(&self, piece: Piece<'db>) -> Option<Diagnostic> {
        let name = piece.name(self.db);
        let span = self.span(piece, source_map(self.db, piece).class.name);
        let first = self.class_span(name)?;
        let help = if first.file == span.file {
            "rename or remove one of them"
        } else {
            "rename one of them; if each file is a program of its own, pass `--each`"
        };
        let message = format!("class `{name}` is already declared");
        Some(
            Diagnostic::new(Code::DuplicateClass, span, message)
                .with_related(Some(first), "declared here")
                .with_help(help),
        )
    }
}
