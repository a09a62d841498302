//! The pages for Java's flow analysis (JLS 11.2, 14.22 and 16).

use crate::{Example, Page, Severity};

pub(crate) const FINAL_FIELD: Page = Page {
    name: "final-field",
    severity: Severity::Error,
    summary: "A final Java field is not assigned exactly once.",
    explanation: "\
        The constructor of the field's own class must assign it, once, and before it reads it. As with\n\
        javac, that is looked at only when the program has no other error.",
    example: Some(Example {
        faulty: "class Box { final Object item; Box(Object item) {} }",
        mended: "class Box { final Object item; Box(Object item) { this.item = item; } }",
    }),
};

pub(crate) const UNCAUGHT_EXCEPTION: Page = Page {
    name: "uncaught-exception",
    severity: Severity::Error,
    summary: "A checked exception is neither caught nor declared.",
    explanation: "\
        Catch it, or add it to the method's `throws`. A lambda or a method reference may throw only what\n\
        its interface's method declares.",
    example: Some(Example {
        faulty: "class Box { void open() { throw new Exception(); } }",
        mended: "class Box { void open() throws Exception { throw new Exception(); } }",
    }),
};
