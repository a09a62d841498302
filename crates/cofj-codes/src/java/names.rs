//! The pages for Java's names, imports and access (JLS 6 and 7).

use crate::{Example, Page, Severity};

pub(crate) const INACCESSIBLE: Page = Page {
    name: "inaccessible",
    severity: Severity::Error,
    summary: "Java code uses a class or member that it may not.",
    explanation: "\
        A private member is for its own class, and a class or member with no access modifier is for its\n\
        package. A protected member is also for subclasses, on objects of their own class.",
    example: Some(Example {
        faulty: "class Box { private Object item; }\nclass Thief { Object take(Box box) { return box.item; } }",
        mended: "class Box { Object item; }\nclass Thief { Object take(Box box) { return box.item; } }",
    }),
};

pub(crate) const AMBIGUOUS_NAME: Page = Page {
    name: "ambiguous-name",
    severity: Severity::Error,
    summary: "A simple name could mean two Java classes.",
    explanation: "\
        Two imports on demand offer it, or one does and so does `java.lang`, or a single import has the\n\
        name of another import or of a class in the file. Import one by name, or write full names.",
    example: Some(Example {
        faulty: "package app;\nimport lib.Box;\nclass Box {}",
        mended: "package app;\nclass Box {}",
    }),
};
