//! The pages for the types that Java code writes (JLS 4).

use crate::{Example, Page, Severity};

pub(crate) const INVALID_TYPE: Page = Page {
    name: "invalid-type",
    severity: Severity::Error,
    summary: "A Java type cannot stand here.",
    explanation: "\
        `void` is only a method's result. An array cannot be created of a generic type, and a class\n\
        literal cannot be made of one, since type arguments are not kept at run time.",
    example: Some(Example {
        faulty: "class Box<T> { T[] items = new T[4]; }",
        mended: "class Box<T> { Object[] items = new Object[4]; }",
    }),
};

pub(crate) const INVALID_TYPE_ARGUMENTS: Page = Page {
    name: "invalid-type-arguments",
    severity: Severity::Error,
    summary: "Type arguments do not fit their parameters.",
    explanation: "\
        A generic class or method takes one argument for each of its type parameters. Each is a reference\n\
        type within the parameter's bound.",
    example: Some(Example {
        faulty: "class Box<T> { Box<int> numbers; }",
        mended: "class Box<T> { Box<int[]> numbers; }",
    }),
};

pub(crate) const CANNOT_INFER: Page = Page {
    name: "cannot-infer",
    severity: Severity::Error,
    summary: "A type that was left out cannot be inferred.",
    explanation: "\
        `var` takes the type of the variable's initializer, so there must be one, and it cannot be `null`,\n\
        a lambda or `{...}`. `<>` needs a generic class. Write the type.",
    example: Some(Example {
        faulty: "class Box { void fill() { var item = null; } }",
        mended: "class Box { void fill() { Object item = null; } }",
    }),
};
