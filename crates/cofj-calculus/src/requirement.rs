//! Class table requirements (section 3.3).

use crate::{Condition, Constraint, Name, Type, Var};

/// What a [`Requirement`] asks of its receiver `T`, and what its signature then holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Member {
    /// `T.extends: T'`. The signature is `T'`.
    Extends,
    /// `T.init(T̄)`. The signature is `T̄`.
    Constructor,
    /// `T.f: T'`. The signature is `T'`.
    Field(Name),
    /// `T.m: T̄ → T'`. The signature is `T̄` and then `T'`.
    Method(Name),
    /// `(T.m: T̄ → T')opt`: if `T` has the method, it has this signature.
    OptionalMethod(Name),

    // The paper assumes a sane class table. These requirements say what that means.
    /// `T` can be extended: it is not the built-in `Int`, and its superclasses have no cycle.
    Extensible,
    /// `T` has no such field for a subclass to hide.
    NoField(Name),
    /// `T` is the built-in `Int`, not a class of the program. The signature is `T` if it is.
    BuiltIn,
}

/// A class requirement with its condition: `(CReq, cond)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Requirement {
    pub receiver: Type,
    pub member: Member,
    pub signature: Box<[Type]>,
    pub condition: Condition,
}

impl Requirement {
    /// A requirement with the empty condition.
    pub fn new(receiver: Type, member: Member, signature: impl Into<Box<[Type]>>) -> Requirement {
        Requirement { receiver, member, signature: signature.into(), condition: Condition::ALWAYS }
    }

    /// Applies a substitution. Returns `false` if the condition turns out false.
    #[inline]
    pub(crate) fn substitute(&mut self, substitute: &mut impl FnMut(Var) -> Type) -> bool {
        self.receiver.substitute(substitute);
        self.signature.iter_mut().for_each(|ty| ty.substitute(substitute));
        self.condition.is_irrefutable()
            || self.condition.map(substitute).map(|it| self.condition = it).is_some()
    }

    pub(crate) fn for_each_var(&self, visit: &mut impl FnMut(Var)) {
        for ty in std::iter::once(&self.receiver).chain(&self.signature) {
            if let Type::Var(var) = ty {
                visit(*var);
            }
        }
        self.condition.for_each_var(visit);
    }
}

/// Class requirements with their constraints: `CR|S`.
///
/// A variable is determined by an equation or by the signature of a requirement. Unless they have
/// been split by conditions, that requirement comes before all that use the variable, so one pass
/// in order solves them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Requirements {
    /// How many variables there are.
    pub vars: u32,
    /// The classes that must be declared. They are apart from `class` because they are many and
    /// small.
    pub mentioned: Vec<Name>,
    pub class: Vec<Requirement>,
    pub constraints: Vec<Constraint>,
}

/// The place of a requirement or constraint in its [`Requirements`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Item {
    Mention(u32),
    Requirement(u32),
    Constraint(u32),
}

impl Requirements {
    pub fn is_empty(&self) -> bool {
        self.mentioned.is_empty() && self.class.is_empty() && self.constraints.is_empty()
    }

    /// Gives distinct variables distinct new names. Every item keeps its place.
    pub fn rename(&mut self, rename: &mut impl FnMut(Var) -> Type) {
        const KEPT: &str = "renaming variables apart decides no condition";
        for it in &mut self.class {
            assert!(it.substitute(rename), "{KEPT}");
        }
        for it in &mut self.constraints {
            *it = it.map(rename).expect(KEPT);
        }
    }

    /// A variable that occurs nowhere yet.
    #[inline]
    pub fn fresh(&mut self) -> Type {
        self.vars += 1;
        Type::Var(Var(self.vars - 1))
    }
}
