//! What a part of a program requires of the rest, written in the paper's notation.

use std::fmt;

/// `T | S | R | CR`
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    /// Only an expression has one.
    pub ty: Option<String>,
    /// Each variable, with its type.
    pub context: Vec<(String, String)>,
    /// The classes that are named but not declared.
    pub classes: Vec<String>,
    pub requirements: Vec<Need>,
    pub constraints: Vec<String>,
    /// Whether solving met an error. The rest then stands for what could still be made out.
    pub has_error: bool,
}

/// A requirement on a class, with the fields of its JSON in `docs/fragments.md`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Need {
    /// All of it, such as `List.add: (U1) → U2`.
    pub text: String,
    pub kind: &'static str,
    pub receiver: String,
    pub name: Option<String>,
    pub signature: Vec<String>,
    /// The conjuncts of its condition.
    pub condition: Vec<String>,
}

impl Needs {
    /// The highest number of a class variable in the requirements and constraints, or else 0.
    pub fn last_variable(&self) -> u32 {
        let lines = self.requirements.iter().map(|it| &it.text).chain(&self.constraints);
        let words = lines.flat_map(|it| it.split(|it: char| !it.is_alphanumeric()));
        let numbers = words.filter_map(|it| it.strip_prefix('U')?.parse::<u32>().ok());
        // A class may be named like a variable, and must leave room for more of them.
        numbers.filter(|&it| it < u32::MAX / 2).max().unwrap_or(0)
    }

    /// A heading and its lines, for each part that has any.
    pub fn sections(&self) -> Vec<(&'static str, Vec<String>)> {
        let sections = [
            ("type", Vec::from_iter(self.ty.clone())),
            ("context", self.context.iter().map(|(name, ty)| format!("{name}: {ty}")).collect()),
            ("classes", self.classes.clone()),
            ("requirements", self.requirements.iter().map(|it| it.text.clone()).collect()),
            ("constraints", self.constraints.clone()),
        ];
        sections.into_iter().filter(|(_, lines)| !lines.is_empty()).collect()
    }

    /// The lines of its `Display`, which are none if nothing is required.
    pub fn lines(&self) -> Vec<String> {
        let mut all = Vec::new();
        for (heading, mut lines) in self.sections() {
            if matches!(heading, "context" | "classes") {
                lines = vec![lines.join(", ")];
            }
            let headings = std::iter::once(heading).chain(std::iter::repeat(""));
            all.extend(headings.zip(lines).map(|(heading, line)| format!("{heading:<13}{line}")));
        }
        all
    }
}

impl fmt::Display for Needs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lines() {
            none if none.is_empty() => writeln!(f, "requires nothing"),
            lines => lines.iter().try_for_each(|line| writeln!(f, "{line}")),
        }
    }
}
