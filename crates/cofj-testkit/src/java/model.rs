//! The syntax of a generated program, in which a type is the class that it is meant to name.

use std::ops::Range;

pub(super) type Name = &'static str;

/// An index into [`Model::classes`]. No class is ever removed, so it stays valid.
pub(super) type Id = usize;

pub(super) const OBJECT: Id = 0;
/// A class that no file declares.
pub(super) const GONE: Id = 1;

// The pools are small, and fields share names with variables, so that names collide.
pub(super) const PACKAGES: [Name; 4] = ["p", "q", "", "p.r"];
pub(super) const CLASSES: [Name; 10] = ["A", "B", "C", "D", "E", "F", "G", "H", "I", "J"];
pub(super) const FIELDS: [Name; 3] = ["f", "g", "h"];
pub(super) const METHODS: [Name; 5] = ["m", "n", "k", "get", "f"];
pub(super) const VARIABLES: [Name; 7] = ["x", "y", "f", "z", "g", "u", "v"];

/// A Java program, well-typed or not.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) classes: Vec<Class>,
    pub(super) units: Vec<Unit>,
}

/// A file. It is in the package of its classes, and is left out if it has none.
#[derive(Clone, Debug, Default)]
pub(super) struct Unit {
    pub(super) stem: Name,
    pub(super) imports: Vec<Import>,
    /// The classes that this file writes with their package.
    pub(super) qualified: Vec<Id>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Import {
    Single(Id),
    OnDemand(Name),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Class {
    pub(super) unit: Option<usize>,
    pub(super) package: Name,
    pub(super) modifiers: Modifiers,
    pub(super) is_interface: bool,
    pub(super) name: Name,
    pub(super) superclass: Option<Id>,
    /// What a class implements, or an interface extends.
    pub(super) interfaces: Vec<Id>,
    pub(super) fields: Vec<Variable>,
    pub(super) constructor: Option<Constructor>,
    pub(super) methods: Vec<Method>,
    pub(super) breaks: Breaks,
}

/// A field or a parameter.
#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub(super) modifiers: Modifiers,
    pub(super) ty: Id,
    pub(super) name: Name,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Constructor {
    pub(super) modifiers: Modifiers,
    pub(super) params: Vec<Variable>,
    pub(super) super_args: Option<Vec<Expr>>,
    pub(super) assignments: Vec<Assignment>,
    pub(super) breaks: Breaks,
}

#[derive(Clone, Debug)]
pub(super) struct Assignment {
    pub(super) through_this: bool,
    pub(super) field: Name,
    pub(super) value: Expr,
}

#[derive(Clone, Debug)]
pub(super) struct Method {
    pub(super) modifiers: Modifiers,
    pub(super) result: Id,
    pub(super) name: Name,
    pub(super) params: Vec<Variable>,
    pub(super) body: Option<Expr>,
    pub(super) breaks: Breaks,
}

#[derive(Clone, Debug)]
pub(super) enum Expr {
    Null,
    This,
    /// A variable, or a field with no receiver.
    Name(Name),
    Field(Receiver, Name),
    Call(Receiver, Name, Vec<Expr>),
    New(Id, Vec<Expr>),
    Cast(Id, Box<Expr>),
    Parens(Box<Expr>),
    Lambda(Lambda),
}

#[derive(Clone, Debug)]
pub(super) enum Receiver {
    Implicit,
    Super,
    Value(Box<Expr>),
}

#[derive(Clone, Debug)]
pub(super) struct Lambda {
    /// Whether the types of the parameters are written.
    pub(super) is_typed: bool,
    pub(super) params: Vec<Variable>,
    pub(super) body: Box<Expr>,
}

/// One bit for each place where a declaration could go on in a new line, reused in a cycle.
pub(super) type Breaks = u8;

/// Keywords and `@Override` as they are written, so that they can be illegal or repeated.
#[derive(Clone, Debug, Default)]
pub(super) struct Modifiers(pub(super) Vec<Name>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Access {
    Private,
    Package,
    Protected,
    Public,
}

impl Access {
    pub(super) const ALL: [Access; 4] =
        [Access::Public, Access::Package, Access::Protected, Access::Private];

    fn keyword(self) -> Option<Name> {
        match self {
            Access::Private => Some("private"),
            Access::Package => None,
            Access::Protected => Some("protected"),
            Access::Public => Some("public"),
        }
    }
}

impl Modifiers {
    pub(super) fn of(access: Access) -> Modifiers {
        Modifiers(Vec::from_iter(access.keyword()))
    }

    pub(super) fn with(mut self, word: Name, wanted: bool) -> Modifiers {
        self.0.extend(wanted.then_some(word));
        self
    }

    pub(super) fn has(&self, word: Name) -> bool {
        self.0.contains(&word)
    }

    pub(super) fn set(&mut self, word: Name, wanted: bool) {
        self.0.retain(|&other| other != word);
        self.0.extend(wanted.then_some(word));
    }

    pub(super) fn toggle(&mut self, word: Name) {
        self.set(word, !self.has(word));
    }

    pub(super) fn access(&self) -> Access {
        let is_written = |access: &Access| access.keyword().is_some_and(|word| self.has(word));
        Access::ALL.into_iter().find(is_written).unwrap_or(Access::Package)
    }

    pub(super) fn set_access(&mut self, access: Access) {
        self.0.retain(|word| !["public", "protected", "private"].contains(word));
        self.0.splice(0..0, access.keyword());
    }
}

impl Model {
    pub(super) fn empty() -> Model {
        let sourceless = |package, name| Class {
            package,
            name,
            modifiers: Modifiers::of(Access::Public),
            ..Class::default()
        };
        Model {
            classes: vec![sourceless("java.lang", "Object"), sourceless("", "Gone")],
            units: Vec::new(),
        }
    }

    /// The classes that have source.
    pub(super) fn declared(&self) -> Range<Id> {
        GONE + 1..self.classes.len()
    }

    pub(super) fn classes_in(&self, unit: usize) -> impl Iterator<Item = &Class> {
        self.classes.iter().filter(move |class| class.unit == Some(unit))
    }

    pub(super) fn add_unit(&mut self, stem: Name) -> usize {
        self.units.push(Unit { stem, ..Unit::default() });
        self.units.len() - 1
    }
}

impl Class {
    pub(super) fn is_concrete(&self) -> bool {
        !self.is_interface && !self.modifiers.has("abstract")
    }

    pub(super) fn is_public(&self) -> bool {
        self.modifiers.has("public")
    }

    pub(super) fn method(&self, name: Name) -> Option<&Method> {
        self.methods.iter().find(|method| method.name == name)
    }
}

impl Variable {
    pub(super) fn plain(ty: Id, name: Name) -> Variable {
        Variable { modifiers: Modifiers::default(), ty, name }
    }
}

pub(super) fn types(variables: &[Variable]) -> Vec<Id> {
    variables.iter().map(|variable| variable.ty).collect()
}
