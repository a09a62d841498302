//! What a solve finds wrong, worded but with no offsets.

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Name};
use cofj_java_hir::At;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub code: Code,
    pub at: At,
    pub message: String,
    /// A few words to show at the place.
    pub label: Option<String>,
    pub help: Option<String>,
    /// The other end of the conflict.
    pub related: Option<(Place, String)>,
    /// Text that mends the fault if it replaces the place.
    pub fix: Option<String>,
}

/// A place in this file, or a declaration anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Here(At),
    Class(ClassId),
    Field(ClassId, Name),
    /// With its index among the class's methods of that name.
    Method(ClassId, Name, usize),
}

impl Fault {
    pub(crate) fn new(code: Code, at: impl Into<At>, message: impl Into<String>) -> Fault {
        let (at, message) = (at.into(), message.into());
        Fault { code, at, message, label: None, help: None, related: None, fix: None }
    }

    pub(crate) fn label(self, label: impl Into<String>) -> Fault {
        Fault { label: Some(label.into()), ..self }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Fault {
        Fault { help: Some(help.into()), ..self }
    }

    pub(crate) fn related(self, place: Place, message: impl Into<String>) -> Fault {
        Fault { related: Some((place, message.into())), ..self }
    }

    /// Proposes another name for the place, if there is one.
    pub(crate) fn suggest(self, name: Option<&str>) -> Fault {
        let Some(name) = name else { return self };
        Fault { fix: Some(name.to_owned()), ..self.label(format!("did you mean `{name}`?")) }
    }
}
