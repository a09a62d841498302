//! The requirements and constraints that Java adds, and their notation.

use std::fmt::{self, Formatter};
use std::sync::Arc;

use super::Scope;
use crate::notation::{arrow, joined};
use crate::{Name, Type};

/// What a requirement asks of its receiver `T`, and what its signature then holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ask {
    /// `T` is a simple name. The signature is the class that it means in this scope.
    Name(Arc<Scope>),
    /// `T` is a public class. The signature is `T`.
    Public,
    /// `T` is the name of a package.
    Package,
    /// The signature is the superclass of `T`.
    Superclass,
    /// `T` may have the supertypes that it names, and its methods agree with theirs.
    Inherits,
    /// The signature is the field's type.
    Field(Name, Accessor),
    /// The signature is the parameters' types and then the result's.
    Method(Name, Accessor),
    /// The signature is the parameters' types.
    Constructor(Accessor),
    /// `T` is a functional interface that a lambda in this package can implement. The signature is
    /// that of its one abstract method.
    Functional(Name),
}

/// The code that uses a member.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Accessor {
    pub package: Name,
    /// It is forgotten where it is unlikely to matter, so that the uses of all classes of a package
    /// merge. If it does matter, linking fails, and blame finds the use to be right.
    pub class: Option<Name>,
    pub via: Via,
}

/// How a member is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Via {
    /// Through an object, through `new`, or with no receiver.
    Object,
    Super,
    /// With no receiver, among the arguments of `super(..)`.
    Prologue,
    /// As the target of an assignment in a constructor.
    Assignment,
}

/// A constraint between two Java types. None of them binds a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Subtype,
    Castable,
    Same,
}

impl Ask {
    /// The kind of requirement as one word, and the member that it is about.
    pub fn describe(&self) -> (&'static str, Option<&Name>) {
        match self {
            Ask::Name(_) => ("name", None),
            Ask::Public => ("public", None),
            Ask::Package => ("package", None),
            Ask::Superclass => ("extends", None),
            Ask::Inherits => ("inherits", None),
            Ask::Field(name, _) => ("field", Some(name)),
            Ask::Method(name, _) => ("method", Some(name)),
            Ask::Constructor(_) => ("constructor", None),
            Ask::Functional(_) => ("functional", None),
        }
    }

    pub(crate) fn fmt(
        &self,
        receiver: &Type,
        types: &[Type],
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        let list = joined(types, ", ");
        match self {
            Ask::Name(scope) => {
                let name = receiver.to_string();
                let own = Name::qualified(&scope.package, &name);
                let imported = joined(scope.imported(&name), " or ");
                write!(f, "{list} is {own}, or else {imported}")
            }
            Ask::Public => write!(f, "{list} is {receiver}, which is public"),
            Ask::Package => write!(f, "{receiver} is a package"),
            Ask::Superclass => write!(f, "{receiver}.extends: {list}"),
            Ask::Inherits => write!(f, "{receiver} agrees with its supertypes"),
            Ask::Field(name, _) => write!(f, "{receiver}.{name}: {list}"),
            Ask::Method(name, _) => write!(f, "{receiver}.{name}: {}", arrow(types)),
            Ask::Constructor(_) => write!(f, "{receiver}.init({list})"),
            Ask::Functional(_) => write!(f, "{receiver} is functional: {}", arrow(types)),
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Relation::Subtype => "<:",
            Relation::Castable => "casts to",
            Relation::Same => "=",
        })
    }
}
