//! What an engine finds, before it is put into words. The engines share this vocabulary and the
//! wording, and nothing about how they arrive at it.

use cofj_calculus::Name;
use cofj_hir::ExprId;

/// A fault of one [`Site`](crate::Site).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// Whatever the piece's source map lists.
    Malformed,
    /// An earlier class has the same name. Of the rest, only syntax errors are reported.
    DuplicateClass,
    UnknownSuperclass,
    UnknownFieldClass(usize),
    UnknownConstructorClass(usize),
    Cycle,
    ExtendsInt,
    HiddenField(usize),
    InvalidConstructor,

    UnknownSignatureClass(usize),
    InvalidOverride,
    Returned {
        found: Name,
    },

    UnknownVariable(ExprId),
    UnknownClass(ExprId),
    UnknownMember {
        at: ExprId,
        receiver: Name,
    },
    ArgumentCount {
        at: ExprId,
        receiver: Name,
    },
    Argument {
        at: ExprId,
        receiver: Name,
        index: usize,
        found: Name,
        expected: Name,
    },
    Operand {
        at: ExprId,
        index: usize,
        found: Name,
    },
    NewInt(ExprId),
    /// A literal or `+` in a program that declares its own `Int`.
    OwnInt(ExprId),
    StupidCast {
        at: ExprId,
        from: Name,
    },
}
