//! Faults that the text of one piece shows without any typing.

use cofj_hir::{DefectKind, Piece, Refusal, Source, SyntaxErrorKind, TextRange, source_map};

use super::Wording;
use crate::{Code, Diagnostic, Span};

impl<'db> Wording<'db> {
    pub(super) fn syntax_errors(&self, piece: Piece<'db>) -> impl Iterator<Item = Diagnostic> {
        let errors = source_map(self.db, piece).errors.iter().map(move |error| {
            let code = match error.kind {
                SyntaxErrorKind::Grammar => Code::SyntaxError,
                SyntaxErrorKind::Encoding => Code::InvalidEncoding,
                SyntaxErrorKind::Depth => Code::LimitExceeded,
            };
            let diagnostic = Diagnostic::new(code, self.span(piece, error.range), &error.message);
            Diagnostic { help: error.help.clone(), ..diagnostic }
        });
        errors.chain(match piece.source(self.db).0 {
            Source::Refused(refusal) => {
                Some(refused(self.span(piece, TextRange::default()), refusal))
            }
            Source::Java(_) | Source::Text(_) => None,
        })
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

fn refused(span: Span, refusal: Refusal) -> Diagnostic {
    let (code, message, help) = match refusal {
        Refusal::TooLarge => (Code::LimitExceeded, "this file is larger than 64 MiB", "split it"),
        Refusal::Binary => (
            Code::InvalidEncoding,
            "this file holds NUL bytes, so it is binary or in UTF-32",
            "if it is source text, save it as UTF-8",
        ),
        Refusal::UnmarkedUtf16 => (
            Code::InvalidEncoding,
            "this file looks like UTF-16 without a byte-order mark",
            "save it as UTF-8",
        ),
    };
    Diagnostic::new(code, span, message).with_help(help)
}
