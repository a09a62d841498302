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

pub(crate) const STATIC_CONTEXT: Page = Page {
    name: "static-context",
    severity: Severity::Error,
    summary: "Java code needs an object, and has none.",
    explanation: "\
        A static method, a static initializer and a static class have no `this`. They cannot use instance\n\
        members, type parameters or local variables of the code around them, or create its inner classes,\n\
        except through an object.",
    example: Some(Example {
        faulty: "class Box { int size; static int get() { return size; } }",
        mended: "class Box { int size; int get() { return size; } }",
    }),
};

pub(crate) const DUPLICATE_VARIABLE: Page = Page {
    name: "duplicate-variable",
    severity: Severity::Error,
    summary: "A local variable has the name of another.",
    explanation: "\
        A local variable, a pattern's binding and a lambda's parameter may hide a field, but no other\n\
        local variable or parameter of their method.",
    example: Some(Example {
        faulty: "class Box { void fill(int size) { int size = 0; } }",
        mended: "class Box { void fill(int size) { int count = 0; } }",
    }),
};

pub(crate) const FORWARD_REFERENCE: Page = Page {
    name: "forward-reference",
    severity: Severity::Error,
    summary: "An initializer reads a variable that has no value yet.",
    explanation: "\
        Fields are initialized from top to bottom, so an initializer cannot name its own field or a later\n\
        one. The constants of an enum are created before its other static fields.",
    example: Some(Example {
        faulty: "class Box { int area = side * side; int side = 2; }",
        mended: "class Box { int side = 2; int area = side * side; }",
    }),
};
