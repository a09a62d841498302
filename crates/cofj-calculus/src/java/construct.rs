//! What lies outside the object core.

macro_rules! constructs {
    ($($construct:ident = $name:literal,)*) => {
        /// A part of Java that is not checked.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Construct {
            $($construct,)*
        }

        impl Construct {
            /// A noun in the plural.
            pub fn name(self) -> &'static str {
                match self { $(Construct::$construct => $name,)* }
            }
        }
    };
}

constructs! {
    Annotations = "annotations",
    Arrays = "arrays",
    ClassLiterals = "class literals",
    ClasslessImports = "imports in a file with no class",
    CompactFiles = "compact source files",
    Enums = "enums",
    Exceptions = "exceptions",
    FieldInitializers = "field initializers",
    Generics = "generics",
    Initializers = "initializer blocks",
    IntersectionCasts = "intersection casts",
    MethodReferences = "method references",
    Modules = "modules",
    NativeMethods = "native methods",
    NestedClasses = "nested classes",
    NoSource = "classes with no source",
    ObjectMethods = "`Object`'s methods",
    Operators = "operators",
    Overloads = "overloads",
    Primitives = "primitives",
    Qualifiers = "qualified `this` and `super`",
    ReceiverParameters = "receiver parameters",
    Records = "records",
    SealedClasses = "sealed classes",
    Statements = "statements",
    Statics = "statics",
    Strings = "strings",
    SwitchExpressions = "switch expressions",
    Var = "`var` parameters",
    Varargs = "varargs",
}
