//! The pages for Java's declarations (JLS 8 and 9).

use crate::{Example, Page, Severity};

pub(crate) const INVALID_MODIFIER: Page = Page {
    name: "invalid-modifier",
    severity: Severity::Error,
    summary: "The modifiers of a Java declaration are not allowed.",
    explanation: "\
        One is repeated, is not for this kind of declaration, or excludes another. A method has a body\n\
        exactly if it is neither abstract nor native. In an interface, it is abstract unless it is\n\
        `default`, `private` or `static`.",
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
        interfaces. None may be listed twice.",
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
