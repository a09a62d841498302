//! The pages for Java's statements and patterns (JLS 14).

use crate::{Example, Page, Severity};

pub(crate) const INVALID_JUMP: Page = Page {
    name: "invalid-jump",
    severity: Severity::Error,
    summary: "`break`, `continue`, `yield` or `return` has nowhere to go.",
    explanation: "\
        Each needs its loop, switch, label or method around it, and none can leave a lambda, an\n\
        initializer or a switch expression. `return` has a value exactly if the method has a result.",
    example: Some(Example {
        faulty: "class Box { void fill() { break; } }",
        mended: "class Box { void fill() { return; } }",
    }),
};

pub(crate) const INVALID_SWITCH: Page = Page {
    name: "invalid-switch",
    severity: Severity::Error,
    summary: "A switch cannot have this selector or this label.",
    explanation: "\
        A selector is an `int` at most, or an object. A label is a constant of its type, a pattern, `null`\n\
        or `default`, and stands only once.",
    example: Some(Example {
        faulty: "class Box { void pick(int size) { switch (size) { case 1: case 1: } } }",
        mended: "class Box { void pick(int size) { switch (size) { case 1: case 2: } } }",
    }),
};

pub(crate) const INVALID_PATTERN: Page = Page {
    name: "invalid-pattern",
    severity: Severity::Error,
    summary: "A pattern cannot be tested.",
    explanation: "\
        A pattern's type must be one that can be told at run time, where type arguments are not kept. A\n\
        record pattern has one pattern for each component of the record.",
    example: Some(Example {
        faulty: "class Box<T> { boolean holds(Object it) { return it instanceof Box<T>; } }",
        mended: "class Box<T> { boolean holds(Object it) { return it instanceof Box<?>; } }",
    }),
};
