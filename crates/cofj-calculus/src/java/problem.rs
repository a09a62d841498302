//! Why a question about Java classes has no answer.

use super::Construct;
use crate::Name;

/// The end of a lookup that found nothing to go on with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// More facts are needed.
    Wait,
    /// An error that is reported elsewhere is in the way.
    Silent,
    Problem(Box<Problem>),
}

impl From<Problem> for Stop {
    #[cold]
    fn from(problem: Problem) -> Stop {
        Stop::Problem(Box::new(problem))
    }
}

/// A member, by its class and its index there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declaration {
    Field(Name, usize),
    Method(Name, usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// The class is not among the inputs.
    NoSource(Name),
    NoPackage(Name),
    /// The class, or its member of this name, has a construct that is not checked.
    Unsupported(Construct, Name, Option<Name>),
    /// The class may give a name another meaning than linking took it to have.
    Doubt,

    /// Two imports on demand offer the name.
    Ambiguous(Name, Name),
    NotPublic(Name),
    /// The class has no such member.
    Missing(Name),
    Inaccessible(Declaration),
    /// With the constructor or method, unless it is a default constructor.
    ArgumentCount(Name, Option<Declaration>),
    /// The first type is not in the relation with the second.
    Unrelated(Name, Name),
    AbstractClass(Name),
    AbstractMethod(Declaration),
    BeforeSuper,
    FinalField(Declaration),
    NoSuperclass,
    /// The type, and how many abstract methods it has if it is an interface.
    NotFunctional(Name, Option<usize>),
    LambdaArity(Declaration),

    /// The class is on a cycle of supertypes, or below one.
    Cycle,
    /// A class where an interface must be, or the other way round.
    WrongKind(Name),
    FinalClass(Name),
    RepeatedInterface(Name),
    DuplicateMethod(Declaration),
    OverridesNothing,
    OverridesFinal(Declaration),
    /// The first method overrides the second, with less access.
    WeakerAccess(Declaration, Declaration),
    /// The first method's result is no subtype of the second's.
    WrongResult(Declaration, Declaration),
    Unimplemented(Declaration),
    /// Both methods are inherited, and one of them is a default.
    DefaultClash(Declaration, Declaration),
}

impl Problem {
    /// What is outside the core, if that is the problem and not an error.
    pub fn construct(&self) -> Option<Construct> {
        match self {
            Problem::NoSource(_) | Problem::NoPackage(_) => Some(Construct::NoSource),
            Problem::Unsupported(construct, ..) => Some(*construct),
            _ => None,
        }
    }
}
