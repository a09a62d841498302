//! Diagnostics as plain values that outlive an edit.

use std::fmt;
use std::ops::Range;

use cofj_base::Span;

use crate::Db;

/// A fault in a program. It displays as `path:line:column: error[code]: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// A stable name such as `unknown-field`.
    pub code: &'static str,
    /// Whether the program is still well typed.
    pub severity: Severity,
    /// What is wrong. The wording may change between releases.
    pub message: String,
    /// Where it is wrong.
    pub location: Location,
    /// A few words to show at the location, such as a near name.
    pub label: Option<String>,
    /// How to mend it.
    pub help: Option<String>,
    /// The other ends of the conflict.
    pub related: Vec<Related>,
}

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is not well typed.
    Error,
    /// The program is well typed, but probably not what was meant.
    Warning,
    /// Something was not checked.
    Note,
}

/// Another place that a [`Diagnostic`] is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// What is there.
    pub message: String,
    /// Where that is.
    pub location: Location,
}

/// A stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The path that the file was set under.
    pub path: String,
    /// In bytes.
    pub range: Range<usize>,
    /// The first character.
    pub start: Position,
    /// Just past the last character.
    pub end: Position,
}

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// From 1. A line ends in LF, CRLF or CR.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
}

impl Location {
    fn new(db: &dyn Db, Span { file, range }: Span) -> Location {
        let [start, end] = [range.start(), range.end()].map(|offset| {
            let cofj_base::Position { line, column } = cofj_base::position(db, file, offset);
            Position { line, column }
        });
        Location { path: file.path(db).to_string(), range: range.into(), start, end }
    }
}

#[salsa::tracked(returns(deref))]
pub(crate) fn located_diagnostics(db: &dyn Db, program: cofj_program::Program) -> Vec<Diagnostic> {
    let related = |it: &cofj_base::Related| Related {
        message: it.message.clone(),
        location: Location::new(db, it.span),
    };
    let convert = |it: &cofj_base::Diagnostic| Diagnostic {
        code: it.code.name(),
        severity: match it.severity {
            cofj_base::Severity::Error => Severity::Error,
            cofj_base::Severity::Warning => Severity::Warning,
            cofj_base::Severity::Note => Severity::Note,
        },
        message: it.message.clone(),
        location: Location::new(db, it.span),
        label: it.label.clone(),
        help: it.help.clone(),
        related: it.related.iter().map(related).collect(),
    };
    program.diagnostics(db).into_iter().map(convert).collect()
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Location { path, start, .. } = &self.location;
        let severity = format!("{:?}", self.severity).to_lowercase();
        write!(
            f,
            "{path}:{}:{}: {severity}[{}]: {}",
            start.line, start.column, self.code, self.message
        )
    }
}
