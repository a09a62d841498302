//! The pages for Java's declarations (JLS 8 and 9).

use crate::{Example, Page, Severity};

pub(crate) const INVALID_MODIFIER: Page = Page {
    name: "invalid-modifier",
    severity: Severity::Error,
    summary: "The modifiers of a Java declaration are not allowed.",
    explanation: "\
        One is repeated, is not for this kind of declaration, or excludes another. A method has a body\n\
        exactly if it is neither abstract nor native. In an interface, it is abstract unless it is\n\
        `default`, `private` or `static`. A direct subtype of a sealed class is `final`, `sealed` or\n\
        `non-sealed`.",
    example: Some(Example {
        faulty: "interface Shape { Shape copy() { return this; } }",
        mended: "interface Shape { default Shape copy() { return this; } }",
    }),
};

pub(crate) const INVALID_SUPERTYPE: Page = Page {
    name: "invalid-supertype",
    severity: Severity::Error,
    summary: "A Java class cannot have this supertype.",
    explanation: "\
        A class extends a class that is not final, and implements interfaces. An interface extends\n\
        interfaces. None may be listed twice, have a wildcard for an argument, or be inherited with two\n\
        lists of type arguments. A generic class cannot extend `Throwable`.",
    example: Some(Example {
        faulty: "interface Shape {}\nclass Dot extends Shape {}",
        mended: "interface Shape {}\nclass Dot implements Shape {}",
    }),
};

pub(crate) const MISSING_IMPLEMENTATION: Page = Page {
    name: "missing-implementation",
    severity: Severity::Error,
    summary: "A Java class is left with an abstract method.",
    explanation: "\
        A class that is not abstract must implement every abstract method that it declares or inherits.",
    example: Some(Example {
        faulty: "interface Shape { Shape copy(); }\nclass Dot implements Shape {}",
        mended: "interface Shape { Shape copy(); }\nclass Dot implements Shape { public Dot copy() { return this; } }",
    }),
};

pub(crate) const MISNAMED_FILE: Page = Page {
    name: "misnamed-file",
    severity: Severity::Error,
    summary: "A public Java class is not in a file of its name.",
    explanation: "\
        A public class `Box` must be in `Box.java`. This applies only to files named `*.java`.",
    example: Some(Example { faulty: "public class Box {}", mended: "class Box {}" }),
};

pub(crate) const NAME_CLASH: Page = Page {
    name: "name-clash",
    severity: Severity::Error,
    summary: "Two Java methods differ only in their generic types.",
    explanation: "\
        Type arguments are erased at run time, and a type parameter becomes its bound. Two methods of a\n\
        class, declared or inherited, cannot then be the same unless one overrides the other. Rename one,\n\
        or give both the same parameter types.",
    example: Some(Example {
        faulty: "class Box<T> { void put(T item) {} void put(Object item) {} }",
        mended: "class Box<T> { void put(T item) {} void putAny(Object item) {} }",
    }),
};

pub(crate) const INVALID_PERMITS: Page = Page {
    name: "invalid-permits",
    severity: Severity::Error,
    summary: "A sealed Java class and its subtypes disagree.",
    explanation: "\
        The direct subtypes of a sealed class or interface are exactly those after `permits`, or without\n\
        that list those in its file. There is at least one, and none is local or anonymous. Outside a\n\
        named module, they are all in its package.",
    example: Some(Example {
        faulty: "sealed class Shape permits Dot {}\nfinal class Dot extends Shape {}\nfinal class Line extends Shape {}",
        mended: "sealed class Shape permits Dot, Line {}\nfinal class Dot extends Shape {}\nfinal class Line extends Shape {}",
    }),
};

pub(crate) const INVALID_COMPONENT: Page = Page {
    name: "invalid-component",
    severity: Severity::Error,
    summary: "A component of a Java record cannot have its accessor.",
    explanation: "\
        Each component has a method of its name with no parameters. If the record declares that method, it\n\
        is public, not static and not generic, returns the component's type and has no `throws`. So a\n\
        component cannot be named as such a method of `Object`, like `hashCode`.",
    example: Some(Example {
        faulty: "record Box(int size) { int size() { return size; } }",
        mended: "record Box(int size) { public int size() { return size; } }",
    }),
};

pub(crate) const INVALID_RECEIVER: Page = Page {
    name: "invalid-receiver",
    severity: Severity::Error,
    summary: "A Java parameter named `this` does not describe the receiver.",
    explanation: "\
        An instance method may start its parameters with `this`, of the type of its class. The constructor\n\
        of an inner class may start with `Outer.this`, of the type of the class around it.",
    example: Some(Example {
        faulty: "class Box { void open(Object this) {} }",
        mended: "class Box { void open(Box this) {} }",
    }),
};

pub(crate) const MISSING_MAIN: Page = Page {
    name: "missing-main",
    severity: Severity::Error,
    summary: "A compact Java source file has no `main` method.",
    explanation: "\
        A file with methods or fields outside any class is a program. It needs a method `main` that is\n\
        `void`, is not private, and takes a `String[]` or nothing.",
    example: Some(Example { faulty: "void start() {}", mended: "void main() {}" }),
};
