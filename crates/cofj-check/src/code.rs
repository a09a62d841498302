//! Every diagnostic code, declared once. `cofj rule` and `docs/diagnostics.md` come from here.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

/// A program with a code's fault and no other, and the same program mended.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    pub faulty: &'static str,
    pub mended: &'static str,
}

macro_rules! codes {
    ($(
        $code:ident = $name:literal, $severity:ident, $summary:literal,
        $explanation:literal $(, $faulty:literal => $mended:literal)?;
    )*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Code {
            $(#[doc = $summary] $code,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$code,)*];

            pub fn name(self) -> &'static str {
                match self { $(Code::$code => $name,)* }
            }

            /// The severity, unless the user has changed it.
            pub fn severity(self) -> Severity {
                match self { $(Code::$code => Severity::$severity,)* }
            }

            pub fn summary(self) -> &'static str {
                match self { $(Code::$code => $summary,)* }
            }

            pub fn explanation(self) -> &'static str {
                match self { $(Code::$code => $explanation,)* }
            }

            /// There is none for a fault that cannot be shown in a few lines of FJ.
            pub fn example(self) -> Option<Example> {
                match self {
                    $(Code::$code => None$(.or(Some(Example { faulty: $faulty, mended: $mended })))?,)*
                }
            }
        }
    };
}

codes! {
    SyntaxError = "syntax-error", Error, "The text does not follow the grammar.",
    "The message says what was expected and what was found, or names the Java construct that FJ\n\
     lacks. The other members of the class are still checked.",
    "class Box { Object get() { return this } }"
        => "class Box { Object get() { return this; } }";

    UnknownClass = "unknown-class", Error, "A class is mentioned but not declared.",
    "Each mention is reported, in signatures too. Only `Object` and `Int` are built in. Declare the\n\
     class, check the file that declares it along with this one, or mend the name.",
    "class Pair {}\nclass Box { Piar item; }" => "class Pair {}\nclass Box { Pair item; }";

    DuplicateClass = "duplicate-class", Error, "Two classes have the same name.",
    "Uses mean the first declaration, by path and then position, and the others are not checked.\n\
     `Object` cannot be declared. To check files as separate programs, pass `--each`.",
    "class Box {}\nclass Box {}" => "class Box {}\nclass Crate {}";

    CyclicInheritance = "cyclic-inheritance", Error, "A class is its own superclass.",
    "Every chain of superclasses must end in `Object`. FJ reports each class of the cycle, and Java one.",
    "class Hen extends Egg {}\nclass Egg extends Hen {}" => "class Hen extends Egg {}\nclass Egg {}";

    DuplicateField = "duplicate-field", Error, "A class declares two fields of the same name.",
    "Uses mean the first. Rename or remove the other.",
    "class Pair { Object item; Object item; }" => "class Pair { Object first; Object second; }";

    DuplicateMethod = "duplicate-method", Error, "A class declares two methods of the same name.",
    "FJ has no overloading, so different parameters do not tell methods apart. Uses mean the first. In\n\
     Java, the two methods or constructors also have the same parameter types.",
    "class Box {\n  Box with() { return this; }\n  Box with(Box other) { return other; }\n}"
        => "class Box {\n  Box with() { return this; }\n  Box withOther(Box other) { return other; }\n}";

    DuplicateParameter = "duplicate-parameter", Error, "Two parameters have the same name.",
    "Uses mean the first. A constructor may give the parameters that it passes to `super` any names.",
    "class Box { Box pick(Box a, Box a) { return a; } }"
        => "class Box { Box pick(Box a, Box b) { return a; } }";

    InvalidConstructor = "invalid-constructor", Error, "A constructor is not the canonical one.",
    "A constructor has the name of its class. It takes the superclass constructor's parameters and\n\
     then the class's own fields, passes the first group to `super`, and assigns each own field from\n\
     the parameter of that name. A class that writes no constructor has this one. A class cannot have\n\
     a second constructor, and the built-in `Int` has none, so it cannot be created or extended.\n\
     In Java, a constructor need not be canonical, but cannot use its object before `super(...)`.",
    "class Box { Object item; Box(Object x) { this.item = x; } }"
        => "class Box { Object item; Box(Object item) { this.item = item; } }";

    InvalidOverride = "invalid-override", Error, "A method's signature differs from the inherited one.",
    "A method must repeat the parameter types and the return type of the nearest inherited method of\n\
     its name. FJ has no overloading and no covariant returns. In Java, the return type may be a subtype;\n\
     the access must not be weaker, the inherited method must not be final, `@Override` must override\n\
     something, and the methods that a class inherits must agree with each other.",
    "class Shape { Shape copy() { return this; } }\nclass Dot extends Shape { Dot copy() { return this; } }"
        => "class Shape { Shape copy() { return this; } }\nclass Dot extends Shape { Shape copy() { return this; } }";

    UnknownVariable = "unknown-variable", Error, "A variable is not a parameter.",
    "The only variables are a method's parameters and `this`, and a main expression has none. FJ has\n\
     no implicit `this`, so a field is written `this.f`. In Java, the name is no field either.",
    "class Box { Object item; Object get() { return item; } }"
        => "class Box { Object item; Object get() { return this.item; } }";

    UnknownField = "unknown-field", Error, "A class has no such field.",
    "The field is looked up in the receiver's static type and its superclasses. To reach a field of\n\
     a subclass, cast the receiver.",
    "class Box { Object item; Object get() { return this.itme; } }"
        => "class Box { Object item; Object get() { return this.item; } }";

    UnknownMethod = "unknown-method", Error, "A class has no such method.",
    "The method is looked up in the receiver's static type and its superclasses. To reach a method of\n\
     a subclass, cast the receiver.",
    "class Box { Box open(Object box) { return box.open(box); } }"
        => "class Box { Box open(Object box) { return ((Box) box).open(box); } }";

    ArgumentCount = "argument-count", Error, "A call or `new` has too many or too few arguments.",
    "`new` takes one argument for each field, the inherited ones first.",
    "class Box { Object item; }\nnew Box()" => "class Box { Object item; }\nnew Box(new Object())";

    TypeMismatch = "type-mismatch", Error, "An expression's class is not a subclass of the one needed.",
    "This applies to arguments, to the operands of `+` and to returned expressions. In a program\n\
     that declares its own class `Int`, it also applies to every literal and `+`.",
    "class Box { Object item; Box inner() { return this.item; } }"
        => "class Box { Object item; Box inner() { return (Box) this.item; } }";

    StupidCast = "stupid-cast", Warning, "A cast is between unrelated classes.",
    "Neither class is a subclass of the other, so the cast fails whenever it is evaluated. The rule\n\
     T-SCast accepts it all the same, and it has its target type.",
    "class Cat {}\nclass Dog {}\n(Dog) new Cat()" => "class Cat {}\nclass Dog {}\n(Object) new Cat()";

    HiddenField = "hidden-field", Warning, "A field has the name of an inherited one.",
    "Objects then have both fields, and the nearest declaration above the receiver's static type\n\
     counts. The co-contextual rules allow this, while Igarashi, Pierce and Wadler's FJ does not.",
    "class Box { Object item; }\nclass Crate extends Box { Object item; }"
        => "class Box { Object item; }\nclass Crate extends Box { Object extra; }";

    ConflictingRequirements = "conflicting-requirements", Error, "No missing class could satisfy two uses.",
    "Only `cofj check --open` reports this. It assumes that the missing classes exist, and shows two\n\
     uses that they cannot both allow, whatever they declare.",
    "class App {\n  Object one(Lib lib) { return lib.run(); }\n  Object two(Lib lib) { return lib.run(this); }\n}"
        => "class App {\n  Object one(Lib lib) { return lib.run(this); }\n  Object two(Lib lib) { return lib.run(this); }\n}";

    FailedCast = "failed-cast", Error, "A cast failed during evaluation.",
    "Only `cofj run` reports this. The value's class is not a subclass of the cast's, which is the one\n\
     way in which a well-typed program can get stuck.",
    "class Cat {}\n(Cat) new Object()" => "class Cat {}\n(Cat) (Object) new Cat()";

    LimitExceeded = "limit-exceeded", Error, "A file, an expression or an evaluation is too large.",
    "A file may have 64 MiB. An expression may be 4,096 levels deep, counting nesting and chains of\n\
     calls alike. Split the file, or move part of the expression into a method. `cofj run` also reports\n\
     this when it runs out of steps, or when a number or value grows too large.";

    InvalidEncoding = "invalid-encoding", Error, "A file's bytes are not text.",
    "A file must be UTF-8, or UTF-16 with a byte-order mark. Other bytes are accepted only inside\n\
     comments. The file gets no other diagnostic until it is saved as UTF-8.";

    Unsupported = "unsupported", Note, "Java code is outside the core that is checked.",
    "The note names the construct, once for each member that it keeps from being checked. What depends\n\
     on it has an unknown type, which causes no error. A class with no source among the inputs gets\n\
     this note too, since it may be in a library. If the file holds FJ, pass `--lang fj`.",
    "class Box { int size() { return 1; } }" => "class Box { Box self() { return this; } }";

    Inaccessible = "inaccessible", Error, "Java code uses a class or member that it may not.",
    "A private member is for its own class, and a class or member with no access modifier is for its\n\
     package. A protected member is also for subclasses, on objects of their own class.",
    "class Box { private Object item; }\nclass Thief { Object take(Box box) { return box.item; } }"
        => "class Box { Object item; }\nclass Thief { Object take(Box box) { return box.item; } }";

    AmbiguousName = "ambiguous-name", Error, "A simple name could mean two Java classes.",
    "Two imports on demand offer it, or one does and so does `java.lang`, or a single import has the\n\
     name of another import or of a class in the file. Import one by name, or write full names.",
    "package app;\nimport lib.Box;\nclass Box {}" => "package app;\nclass Box {}";

    InvalidModifier = "invalid-modifier", Error, "The modifiers of a Java declaration are not allowed.",
    "One is repeated, is not for this kind of declaration, or excludes another. A method has a body\n\
     exactly if it is neither abstract nor native. In an interface, it is abstract unless it is\n\
     `default`, `private` or `static`.",
    "interface Shape { Shape copy() { return this; } }"
        => "interface Shape { default Shape copy() { return this; } }";

    InvalidSupertype = "invalid-supertype", Error, "A Java class cannot have this supertype.",
    "A class extends a class that is not final, and implements interfaces. An interface extends\n\
     interfaces. None may be listed twice.",
    "interface Shape {}\nclass Dot extends Shape {}" => "interface Shape {}\nclass Dot implements Shape {}";

    MissingImplementation = "missing-implementation", Error, "A Java class is left with an abstract method.",
    "A class that is not abstract must implement every abstract method that it declares or inherits.",
    "interface Shape { Shape copy(); }\nclass Dot implements Shape {}"
        => "interface Shape { Shape copy(); }\nclass Dot implements Shape { public Dot copy() { return this; } }";

    AbstractUse = "abstract-use", Error, "Java code creates or calls something abstract.",
    "`new` needs a class that is not abstract, and `super.m(...)` needs a method with a body.",
    "abstract class Shape { Shape copy() { return new Shape(); } }"
        => "class Shape { Shape copy() { return new Shape(); } }";

    ImpossibleCast = "impossible-cast", Error, "No Java object could have both types of a cast.",
    "Two classes must be related. A class and an interface need not be, unless the class is final.",
    "class Cat {}\nclass Dog { Dog adopt(Cat cat) { return (Dog) cat; } }"
        => "interface Cat {}\nclass Dog { Dog adopt(Cat cat) { return (Dog) cat; } }";

    InvalidLambda = "invalid-lambda", Error, "A Java lambda does not fit where it stands.",
    "A lambda is an argument, a returned or assigned value, or the operand of a cast. The type there\n\
     must be an interface with exactly one abstract method, whose parameters the lambda must have.",
    "interface Delay { Object force(); }\nclass Box { Object later() { return () -> this; } }"
        => "interface Delay { Object force(); }\nclass Box { Delay later() { return () -> this; } }";

    FinalField = "final-field", Error, "A final Java field is not assigned exactly once.",
    "The constructor of the field's own class must assign it, once, and before it reads it. As with\n\
     javac, that is looked at only when the program has no other error.",
    "class Box { final Object item; Box(Object item) {} }"
        => "class Box { final Object item; Box(Object item) { this.item = item; } }";

    MisnamedFile = "misnamed-file", Error, "A public Java class is not in a file of its name.",
    "A public class `Box` must be in `Box.java`. This applies only to files named `*.java`.",
    "public class Box {}" => "class Box {}";
}

impl Code {
    /// Whether only Java has this code. Its example is then Java, and otherwise FJ.
    pub fn is_for_java(self) -> bool {
        self >= Code::Unsupported
    }

    pub fn from_name(name: &str) -> Option<Code> {
        Code::ALL.iter().copied().find(|code| code.name() == name)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
