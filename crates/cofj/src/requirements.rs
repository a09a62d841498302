//! What a part of a program needs from the rest.

use std::fmt;

use cofj_base::Needs;

use crate::Db;

/// A part of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Item<'a> {
    /// A class, and the name of a method that it declares.
    Method(&'a str, &'a str),
    /// A class. One of Java has its full name, or its simple one if no other shares it.
    Class(&'a str),
    /// The file of this path.
    File(&'a str),
}

/// The principal typing of an [`Item`], in the notation of the paper. Class variables are written
/// `U1`, `U2` and so on. It displays as `cofj requirements` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Requirements(Needs);

impl Requirements {
    pub(crate) fn of(
        db: &dyn Db,
        program: cofj_program::Program,
        item: Item<'_>,
    ) -> Option<Requirements> {
        let item = match item {
            Item::Method(class, method) => cofj_base::Item::Method(class, method),
            Item::Class(class) => cofj_base::Item::Class(class),
            Item::File(path) => cofj_base::Item::Files(vec![program.file(db, path)?]),
        };
        program.requirements(db, &item).map(Requirements)
    }

    /// The classes that the item names but does not declare.
    pub fn classes(&self) -> Vec<String> {
        self.0.classes.clone()
    }

    /// The class requirements, such as `List.add: (U1) → U2`, each with its condition.
    pub fn members(&self) -> Vec<String> {
        self.0.requirements.iter().map(|it| it.text.clone()).collect()
    }

    /// The constraints that are not solved yet, such as `U2 <: List`.
    pub fn constraints(&self) -> Vec<String> {
        self.0.constraints.clone()
    }
}

impl fmt::Display for Requirements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
