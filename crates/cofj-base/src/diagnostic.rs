//! A diagnostic, as a value. Rendering it is up to the caller.

use cofj_syntax::{SyntaxError, SyntaxErrorKind};

use crate::{Code, File, Refusal, Severity, TextRange, TextSize};

/// A range of bytes in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub file: File,
    pub range: TextRange,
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
    pub skipped: Option<Box<Skipped>>,
}

/// The full format sums notes up by their packages, or else by their construct.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Skipped {
    /// The kind of thing that was not checked, which is the field `construct` in JSON.
    pub construct: &'static str,
    /// The packages that are missing.
    pub packages: Vec<String>,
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

    /// The error is from parsing the text that starts at `offset` in the file.
    pub fn of_syntax_error(file: File, offset: TextSize, error: &SyntaxError) -> Diagnostic {
        let code = match error.kind {
            SyntaxErrorKind::Grammar => Code::SyntaxError,
            SyntaxErrorKind::Encoding => Code::InvalidEncoding,
            SyntaxErrorKind::Depth => Code::LimitExceeded,
        };
        let span = Span { file, range: error.range + offset };
        Diagnostic { help: error.help.clone(), ..Diagnostic::new(code, span, &error.message) }
    }

    pub fn of_refusal(span: Span, refusal: Refusal) -> Diagnostic {
        let (code, message, help) = match refusal {
            Refusal::TooLarge => {
                (Code::LimitExceeded, "this file is larger than 64 MiB", "split it")
            }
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
    pub fn with_related(self, span: Option<Span>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { related: span.map(|span| Related { span, message: message.into() }), ..self }
    }

    /// Proposes other text for the span.
    pub fn with_suggestion(self, replacement: Option<impl ToString>) -> Diagnostic {
        let Some(replacement) = replacement.map(|it| it.to_string()) else { return self };
        let label = format!("did you mean `{replacement}`?");
        let fix = Fix { title: format!("Change to `{replacement}`"), span: self.span, replacement };
        Diagnostic { fix: Some(fix), ..self.with_label(label) }
    }
}
