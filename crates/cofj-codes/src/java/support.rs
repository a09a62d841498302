//! The pages for Java code that could not be checked.

use crate::{Example, Page, Severity};

pub(crate) const UNSUPPORTED: Page = Page {
    name: "unsupported",
    severity: Severity::Note,
    summary: "Java code is outside the core that is checked.",
    explanation: "\
        The note names the construct, once for each member that it keeps from being checked. What depends\n\
        on it has an unknown type, which causes no error. A class with no source among the inputs gets\n\
        this note too, since it may be in a library. If the file holds FJ, pass `--lang fj`.",
    example: Some(Example {
        faulty: "class Box { int size() { return 1; } }",
        mended: "class Box { Box self() { return this; } }",
    }),
};
