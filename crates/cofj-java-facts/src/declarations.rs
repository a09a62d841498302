//! Classes and their members, as other code sees them.
//!
//! A class is known in three stages, since each needs the one before of other classes: its
//! [`Outline`] needs no name to be resolved, its [`Parents`] let names be resolved among inherited
//! member classes, and its [`Header`] has whole types.

use crate::{ClassId, Flags, Name, Targets, Ty};

/// What a class's own text says of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outline {
    pub flags: Flags,
    /// The simple name, which is empty for an anonymous class.
    pub name: Name,
    /// The class that directly encloses it.
    pub outer: Option<ClassId>,
    /// How many type parameters it declares itself.
    pub own_params: u16,
}

impl Outline {
    /// The enclosing class, if this is an inner class and so has that one's type parameters too.
    pub fn inner_of(&self) -> Option<ClassId> {
        self.outer.filter(|_| !self.flags.is_static())
    }
}

/// The classes of the direct supertypes, the implied ones included. They may form cycles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Parents<'t> {
    pub classes: &'t [ClassId],
    /// Whether there is one more, which is missing or in error.
    pub has_unknown: bool,
}

/// A class with its type parameters and supertypes. Through headers, no class is its own supertype:
/// one on a cycle has only the superclass [`Ty::ERROR`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Header<'t> {
    pub outline: Outline,
    /// Those of the class that it is an [inner class of](Outline::inner_of), and then its own.
    pub params: &'t [TypeParam<'t>],
    /// The superclass and then the interfaces. An interface starts with `Object`, and only `Object`
    /// has none. Each is a class type, or unknown.
    pub supertypes: &'t [Ty<'t>],
    /// The direct subclasses of a sealed class, each a raw type or unknown.
    pub permits: &'t [Ty<'t>],
    /// The names of a record's components. Each is a field and has an accessor.
    pub components: &'t [Name],
}

impl<'t> Header<'t> {
    #[inline]
    pub fn flags(&self) -> Flags {
        self.outline.flags
    }

    /// How many of the parameters belong to enclosing classes.
    pub fn outer_params(&self) -> usize {
        self.params.len().saturating_sub(self.outline.own_params.into())
    }

    pub fn superclass(&self) -> Option<Ty<'t>> {
        self.supertypes.first().copied()
    }

    pub fn interfaces(&self) -> &'t [Ty<'t>] {
        self.supertypes.get(1..).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeParam<'t> {
    pub name: Name,
    /// `Object` if none is written, and an intersection for several. It never leads back to the
    /// parameter itself other than through type arguments.
    pub bound: Ty<'t>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field<'t> {
    pub owner: ClassId,
    pub name: Name,
    pub flags: Flags,
    pub ty: Ty<'t>,
}

/// A method, or a constructor, which is named [`Name::INIT`] and has a `void` result. It has the
/// parameters that source code passes, and none that a compiler adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Method<'t> {
    pub owner: ClassId,
    pub name: Name,
    pub flags: Flags,
    pub type_params: &'t [TypeParam<'t>],
    /// With variable arity, the last is an array.
    pub params: &'t [Ty<'t>],
    pub result: Ty<'t>,
    pub throws: &'t [Ty<'t>],
}

impl Method<'_> {
    #[inline]
    pub fn is_generic(&self) -> bool {
        !self.type_params.is_empty()
    }

    #[inline]
    pub fn is_varargs(&self) -> bool {
        self.flags.contains(Flags::VARARGS)
    }
}

/// What the meta-annotations of an annotation interface say (JLS 9.6.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AnnotationRules {
    /// `None` without `@Target`.
    pub targets: Option<Targets>,
    pub retention: Retention,
    /// The class that `@Repeatable` names.
    pub container: Option<ClassId>,
    pub is_documented: bool,
    pub is_inherited: bool,
    /// Whether a meta-annotation is missing or in error, so that the rest may be wrong.
    pub is_uncertain: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Retention {
    Source,
    #[default]
    Class,
    Runtime,
}
