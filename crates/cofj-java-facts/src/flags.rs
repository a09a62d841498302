//! Modifiers, and the other yes-or-no facts of a declaration.

bitflags::bitflags! {
    /// In a fact, they include what the language implies: an interface's field is `STATIC`, and so
    /// is a nested enum, record or interface, local ones too. A top-level class is never `STATIC`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u32 {
        const PUBLIC = 1 << 0;
        const PROTECTED = 1 << 1;
        const PRIVATE = 1 << 2;
        const ABSTRACT = 1 << 3;
        const DEFAULT = 1 << 4;
        const STATIC = 1 << 5;
        const SEALED = 1 << 6;
        const NON_SEALED = 1 << 7;
        const FINAL = 1 << 8;
        const TRANSIENT = 1 << 9;
        const VOLATILE = 1 << 10;
        const SYNCHRONIZED = 1 << 11;
        const NATIVE = 1 << 12;
        const STRICTFP = 1 << 13;

        /// An interface, an annotation interface included.
        const INTERFACE = 1 << 14;
        const ANNOTATION = 1 << 15;
        /// An enum class, or an enum constant.
        const ENUM = 1 << 16;
        const RECORD = 1 << 17;
        /// A method of variable arity, or its last parameter.
        const VARARGS = 1 << 18;
        /// An element of an annotation interface that has a default value.
        const HAS_DEFAULT_VALUE = 1 << 19;
        const DEPRECATED = 1 << 20;
        /// A preview API, which needs `--enable-preview`.
        const PREVIEW = 1 << 21;
        /// The language declares it, and the source does not.
        const IMPLICIT = 1 << 22;
        /// It has a syntax error. A broken class may have members that could not be read, and a
        /// broken method other parameters, so nothing is concluded from what they lack.
        const BROKEN = 1 << 23;
        /// A class that a block or an expression declares.
        const LOCAL = 1 << 24;

        const ACCESS = Self::PUBLIC.bits() | Self::PROTECTED.bits() | Self::PRIVATE.bits();
    }

    /// Where an annotation may stand. The names are those of `java.lang.annotation.ElementType`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Targets: u16 {
        const TYPE = 1 << 0;
        const FIELD = 1 << 1;
        const METHOD = 1 << 2;
        const PARAMETER = 1 << 3;
        const CONSTRUCTOR = 1 << 4;
        const LOCAL_VARIABLE = 1 << 5;
        const ANNOTATION_TYPE = 1 << 6;
        const PACKAGE = 1 << 7;
        const TYPE_PARAMETER = 1 << 8;
        const TYPE_USE = 1 << 9;
        const MODULE = 1 << 10;
        const RECORD_COMPONENT = 1 << 11;
    }
}

impl Flags {
    #[inline]
    pub fn is_static(self) -> bool {
        self.contains(Flags::STATIC)
    }

    #[inline]
    pub fn is_abstract(self) -> bool {
        self.contains(Flags::ABSTRACT)
    }

    #[inline]
    pub fn is_final(self) -> bool {
        self.contains(Flags::FINAL)
    }

    #[inline]
    pub fn is_private(self) -> bool {
        self.contains(Flags::PRIVATE)
    }

    #[inline]
    pub fn is_interface(self) -> bool {
        self.contains(Flags::INTERFACE)
    }
}
