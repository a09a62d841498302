//! A diagnostic, as a value. Rendering it is up to the caller.

use cofj_hir::{Db, File, Piece, TextRange};

use crate::{Code, Severity};

/// A range of bytes in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub file: File,
    pub range: TextRange,
}

impl Span {
    /// The span of a range from a piece's source map.
    pub fn new(db: &dyn Db, piece: Piece<'_>, range: TextRange) -> Span {
        Span { file: piece.file(db), range: range + piece.start(db) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// A few words to show at the span.
    pub label: Option<String>,
    /// The other end of the conflict.
    pub related: Option<Related>,
    pub help: Option<String>,
    pub fix: Option<Fix>,
    /// What a note with the code [`Code::Unsupported`] is about.
    pub skipped: Option<Skipped>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skipped {
    pub construct: &'static str,
    /// Whether it is in a member, as opposed to an import or the header of a class.
    pub is_member: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
}

/// A replacement that mends the fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub replacement: String,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        let (severity, message) = (code.severity(), message.into());
        Diagnostic {
            code,
            severity,
            message,
            span,
            label: None,
            related: None,
            help: None,
            fix: None,
            skipped: None,
        }
    }

    /// The message, the label and the help on a line each, for a display with no other place for
    /// them.
    pub fn full_message(&self) -> String {
        let help = self.help.as_ref().map(|help| format!("help: {help}"));
        let lines = [Some(self.message.clone()), self.label.clone(), help];
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
    }

    pub fn with_label(self, label: impl Into<String>) -> Diagnostic {
        Diagnostic { label: Some(label.into()), ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// A built-in class has no declaration to point at, so the span is optional.
    pub(crate) fn with_related(self, span: Option<Span>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { related: span.map(|span| Related { span, message: message.into() }), ..self }
    }

    /// Proposes other text for the span.
    pub(crate) fn with_suggestion(self, replacement: Option<impl ToString>) -> Diagnostic {
        let Some(replacement) = replacement.map(|it| it.to_string()) else { return self };
        let label = format!("did you mean `{replacement}`?");
        let fix = Fix { title: format!("Change to `{replacement}`"), span: self.span, replacement };
        Diagnostic { fix: Some(fix), ..self.with_label(label) }
    }
}
