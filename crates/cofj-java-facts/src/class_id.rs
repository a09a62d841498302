//! The identity of a class.

use std::fmt;
use std::sync::LazyLock;

use crate::Name;
use crate::interner::Interner;

/// The interned binary name of a class (JLS 13.1), which says nothing of whether it exists. So a
/// class keeps its identity through edits, and a class file's signatures need no lookup.
///
/// A class that a body declares has no binary name here. It is numbered within that body's solver.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ClassId(u32);

macro_rules! predefined {
    ($($constant:ident = $package:ident $name:literal,)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms, reason = "named as the constants")]
        enum Predefined { $($constant,)* }

        impl ClassId {
            $(pub const $constant: ClassId = ClassId(Predefined::$constant as u32);)*
        }

        static CLASSES: LazyLock<Interner<(Name, Name)>> =
            LazyLock::new(|| Interner::with([$((Name::$package, Name::new($name)),)*]));
    };
}

predefined! {
    OBJECT = JAVA_LANG "Object",
    STRING = JAVA_LANG "String",
    CLASS = JAVA_LANG "Class",
    ENUM = JAVA_LANG "Enum",
    RECORD = JAVA_LANG "Record",
    BOOLEAN = JAVA_LANG "Boolean",
    BYTE = JAVA_LANG "Byte",
    SHORT = JAVA_LANG "Short",
    CHARACTER = JAVA_LANG "Character",
    INTEGER = JAVA_LANG "Integer",
    LONG = JAVA_LANG "Long",
    FLOAT = JAVA_LANG "Float",
    DOUBLE = JAVA_LANG "Double",
    VOID = JAVA_LANG "Void",
    NUMBER = JAVA_LANG "Number",
    CLONEABLE = JAVA_LANG "Cloneable",
    COMPARABLE = JAVA_LANG "Comparable",
    ITERABLE = JAVA_LANG "Iterable",
    AUTO_CLOSEABLE = JAVA_LANG "AutoCloseable",
    THROWABLE = JAVA_LANG "Throwable",
    ERROR = JAVA_LANG "Error",
    EXCEPTION = JAVA_LANG "Exception",
    RUNTIME_EXCEPTION = JAVA_LANG "RuntimeException",
    OVERRIDE = JAVA_LANG "Override",
    DEPRECATED = JAVA_LANG "Deprecated",
    FUNCTIONAL_INTERFACE = JAVA_LANG "FunctionalInterface",
    SAFE_VARARGS = JAVA_LANG "SafeVarargs",
    SERIALIZABLE = JAVA_IO "Serializable",
    ITERATOR = JAVA_UTIL "Iterator",
    ANNOTATION = JAVA_LANG_ANNOTATION "Annotation",
    TARGET = JAVA_LANG_ANNOTATION "Target",
    RETENTION = JAVA_LANG_ANNOTATION "Retention",
    REPEATABLE = JAVA_LANG_ANNOTATION "Repeatable",
    DOCUMENTED = JAVA_LANG_ANNOTATION "Documented",
    INHERITED = JAVA_LANG_ANNOTATION "Inherited",
    METHOD_HANDLE = JAVA_LANG_INVOKE "MethodHandle",
    VAR_HANDLE = JAVA_LANG_INVOKE "VarHandle",
}

const LOCAL: u32 = 1 << 31;

impl ClassId {
    /// `name` is the binary name without its package, such as `Map$Entry`.
    pub fn new(package: Name, name: Name) -> ClassId {
        ClassId(CLASSES.number(&(package, name), || (package, name)))
    }

    /// The class that a class file calls `java/util/Map$Entry`.
    pub fn from_internal_name(name: &str) -> ClassId {
        let (package, name) = name.rsplit_once('/').unwrap_or(("", name));
        ClassId::new(Name::new(&package.replace('/', ".")), Name::new(name))
    }

    /// The identity that a member class of this name has, if there is one.
    pub fn member(self, name: Name) -> ClassId {
        let name = [self.binary_name().as_str(), name.as_str()].join("$");
        ClassId::new(self.package(), Name::new(&name))
    }

    pub fn local(index: usize) -> ClassId {
        ClassId(LOCAL | index as u32)
    }

    /// The number of a class that a body declares.
    #[inline]
    pub fn as_local(self) -> Option<usize> {
        (self.0 & LOCAL != 0).then_some((self.0 & !LOCAL) as usize)
    }

    /// A number that no other class has. It is small unless the class is local.
    #[inline]
    pub fn index(self) -> u32 {
        self.0
    }

    /// It is empty for a local class.
    pub fn package(self) -> Name {
        self.parts().0
    }

    /// The binary name without its package. It is empty for a local class.
    pub fn binary_name(self) -> Name {
        self.parts().1
    }

    fn parts(self) -> (Name, Name) {
        if self.as_local().is_some() { Default::default() } else { CLASSES.key(self.0) }
    }
}

/// The binary name, such as `java.util.Map$Entry`.
impl fmt::Display for ClassId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.as_local(), self.parts()) {
            (Some(index), _) => write!(f, "<local {index}>"),
            (None, (Name::EMPTY, name)) => write!(f, "{name}"),
            (None, (package, name)) => write!(f, "{package}.{name}"),
        }
    }
}

impl fmt::Debug for ClassId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
