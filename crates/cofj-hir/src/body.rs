//! The expression of a method, flat and free of text offsets.

use std::ops::Index;

use cofj_calculus::{Name, Type};
use la_arena::{Arena, Idx, RawIdx};

pub type ExprId = Idx<Expr>;

/// An expression tree. Each expression comes after its parts, so a loop over the arena visits the
/// tree bottom-up, and no reader needs recursion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Body {
    pub exprs: Arena<Expr>,
    pub root: ExprId,
}

impl Body {
    /// Moves the expressions to a block of their size. Shrinking in place would leave the allocator
    /// free to keep all of the old block.
    pub(crate) fn new(exprs: Arena<Expr>, root: ExprId) -> Body {
        let mut exact = Arena::with_capacity(exprs.len());
        exact.alloc_many(exprs.into_iter().map(|(_, expr)| expr));
        Body { exprs: exact, root }
    }
}

/// A value for each expression of a [`Body`]. Unlike `ArenaMap` it has no gaps, so it is filled
/// by pushing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExprMap<T>(Vec<T>);

impl<T> ExprMap<T> {
    pub fn with_capacity(capacity: usize) -> ExprMap<T> {
        ExprMap(Vec::with_capacity(capacity))
    }

    /// Gives the next expression its value.
    #[inline]
    pub fn push(&mut self, id: ExprId, value: T) {
        debug_assert_eq!(id.into_raw().into_u32() as usize, self.0.len());
        self.0.push(value);
    }

    pub fn iter(&self) -> impl Iterator<Item = (ExprId, &T)> {
        (0..).map(|index| ExprId::from_raw(RawIdx::from_u32(index))).zip(&self.0)
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut()
    }
}

impl<T> Default for ExprMap<T> {
    fn default() -> ExprMap<T> {
        ExprMap(Vec::new())
    }
}

impl<T> Index<ExprId> for ExprMap<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: ExprId) -> &T {
        &self.0[id.into_raw().into_u32() as usize]
    }
}

/// An expression `e`. Parentheses leave no trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// A parameter, or [`Name::THIS`].
    Var(Name),
    /// The value is `None` if it does not fit.
    Literal(Option<i64>),
    Field {
        receiver: ExprId,
        name: Name,
    },
    Call {
        receiver: ExprId,
        name: Name,
        args: Box<[ExprId]>,
    },
    New {
        class: Type,
        args: Box<[ExprId]>,
    },
    Cast {
        class: Type,
        operand: ExprId,
    },
    Sum([ExprId; 2]),
    /// An expression with a syntax error, with the class and the parts that could be made out.
    Broken {
        class: Type,
        parts: Box<[ExprId]>,
    },
}

impl Expr {
    /// The expressions directly inside this one, from left to right.
    pub fn parts(&self) -> impl Iterator<Item = ExprId> {
        let (first, rest): (_, &[ExprId]) = match self {
            Expr::Var(_) | Expr::Literal(_) => (None, &[]),
            Expr::Field { receiver, .. } | Expr::Cast { operand: receiver, .. } => {
                (Some(*receiver), &[])
            }
            Expr::Call { receiver, args, .. } => (Some(*receiver), args),
            Expr::New { args: parts, .. } | Expr::Broken { parts, .. } => (None, parts),
            Expr::Sum(operands) => (None, operands),
        };
        first.into_iter().chain(rest.iter().copied())
    }

    /// The class that the expression names.
    pub fn class(&self) -> Option<&Name> {
        match self {
            Expr::New { class, .. } | Expr::Cast { class, .. } | Expr::Broken { class, .. } => {
                class.as_class()
            }
            _ => None,
        }
    }
}

// Most of a large program's memory is expressions.
#[cfg(target_pointer_width = "64")]
const _: () = assert!(size_of::<Expr>() <= 40);
