//! What a Java class declares beyond [`ClassFacts`].
//!
//! A type in these facts is the full name of a class, or a simple name that only the other files
//! can explain. See [`Scope`].

use std::sync::Arc;

use super::{Construct, Scope};
use crate::{ClassFacts, Name, Type};

bitflags::bitflags! {
    /// The modifiers of a declaration, the implied ones included.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Modifiers: u16 {
        const PUBLIC = 1;
        const PROTECTED = 1 << 1;
        const PRIVATE = 1 << 2;
        const ABSTRACT = 1 << 3;
        const DEFAULT = 1 << 4;
        const STATIC = 1 << 5;
        const FINAL = 1 << 6;
        const SEALED = 1 << 7;
        const NON_SEALED = 1 << 8;
        const TRANSIENT = 1 << 9;
        const VOLATILE = 1 << 10;
        const SYNCHRONIZED = 1 << 11;
        const NATIVE = 1 << 12;
        const STRICTFP = 1 << 13;
        /// A method has the annotation `@Override`.
        const OVERRIDE = 1 << 14;

        const ACCESS = Self::PUBLIC.bits() | Self::PROTECTED.bits() | Self::PRIVATE.bits();
    }
}

impl Modifiers {
    /// Orders the four kinds of access, from private to public.
    pub(super) fn reach(self) -> u8 {
        match self & Modifiers::ACCESS {
            Modifiers::PRIVATE => 0,
            Modifiers::PROTECTED => 2,
            Modifiers::PUBLIC => 3,
            _ => 1,
        }
    }

    /// The access, as an adjective.
    pub fn access(self) -> &'static str {
        ["private", "package-private", "protected", "public"][usize::from(self.reach())]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JavaFacts {
    pub scope: Arc<Scope>,
    pub is_interface: bool,
    pub modifiers: Modifiers,
    /// The superclass if one is written, and then the interfaces.
    pub supertypes: Box<[Supertype]>,
    pub is_generic: bool,
    /// An enum, a record or an annotation, of which nothing but the name is known.
    pub opaque: Option<Construct>,
    /// An error in the text may hide members and supertypes.
    pub has_gaps: bool,
    /// The simple names of the member classes.
    pub nested: Box<[Name]>,
    /// In the order of [`ClassFacts::fields`].
    pub fields: Box<[Traits]>,
    /// In the order of [`ClassFacts::methods`], where a constructor is named [`Name::INIT`].
    pub methods: Box<[Traits]>,
    /// How many members are written, of whatever kind.
    pub members: u32,
}

/// A type after `extends` or `implements`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Supertype {
    pub ty: Type,
    pub must_be_interface: bool,
    pub unsupported: Option<Construct>,
}

/// What is known of a member beside its name and its types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traits {
    pub modifiers: Modifiers,
    /// What keeps its uses from being checked.
    pub unsupported: Option<Construct>,
    /// The index of the next method of the same name.
    pub next_namesake: Option<u32>,
}

impl ClassFacts {
    /// The facts that only a Java class has.
    #[inline]
    pub(super) fn as_java(&self) -> &JavaFacts {
        self.java.as_deref().expect("only a Java class has a qualified name")
    }

    pub(super) fn is(&self, modifier: Modifiers) -> bool {
        self.as_java().modifiers.intersects(modifier)
    }

    pub(super) fn is_interface(&self) -> bool {
        self.as_java().is_interface
    }

    pub(super) fn package(&self) -> &Name {
        &self.as_java().scope.package
    }
}
