//! Class types (section 3.1): `T ::= C | U`.

use crate::Name;

/// A class variable `U`. Each set of requirements numbers its own from zero, so that equal text
/// gives an equal value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

/// A class type `T`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Class(Name),
    Var(Var),
    /// The type of whatever is in error. It fits everywhere and has every member.
    Error,
}

impl Type {
    pub const OBJECT: Type = Type::Class(Name::OBJECT);
    pub const INT: Type = Type::Class(Name::INT);

    pub fn class(name: &str) -> Type {
        Type::Class(Name::new(name))
    }

    #[inline]
    pub fn as_class(&self) -> Option<&Name> {
        match self {
            Type::Class(name) => Some(name),
            Type::Var(_) | Type::Error => None,
        }
    }

    #[inline]
    pub fn is_var(&self) -> bool {
        matches!(self, Type::Var(_))
    }

    /// Applies a substitution in place.
    #[inline]
    pub fn substitute(&mut self, substitute: &mut impl FnMut(Var) -> Type) {
        if let Type::Var(var) = *self {
            *self = substitute(var);
        }
    }

    /// Applies a substitution.
    #[inline]
    pub fn map(&self, substitute: &mut impl FnMut(Var) -> Type) -> Type {
        match self {
            Type::Var(var) => substitute(*var),
            ground => ground.clone(),
        }
    }
}
