//! The pages for Java's packages, imports and modules (JLS 7).

use crate::{Example, Page, Severity};

pub(crate) const INVALID_IMPORT: Page = Page {
    name: "invalid-import",
    severity: Severity::Error,
    summary: "A Java import does not name what it must.",
    explanation: "\
        `import static` needs a static field, method or class of that name. A member class is imported\n\
        through the class that declares it, and not through one that inherits it.",
    example: Some(Example {
        faulty: "package p;\nimport static p.Box.SIZE;\nclass Box { int SIZE; }",
        mended: "package p;\nimport static p.Box.SIZE;\nclass Box { static int SIZE; }",
    }),
};

pub(crate) const INVALID_PACKAGE: Page = Page {
    name: "invalid-package",
    severity: Severity::Error,
    summary: "A Java file cannot be in this package.",
    explanation: "\
        A package and a class cannot have the same full name. A package that another module exports, such\n\
        as `java.util`, takes no further classes.",
    example: Some(Example {
        faulty: "package java.util;\nclass Box {}",
        mended: "package my.util;\nclass Box {}",
    }),
};

pub(crate) const INVALID_MODULE: Page = Page {
    name: "invalid-module",
    severity: Severity::Error,
    summary: "The declaration of a Java module is wrong, or a module does not exist.",
    explanation: "\
        A module is declared in `module-info.java`, and names nothing twice. It requires modules that exist\n\
        and do not need it in turn, and no two of those export one package to it. It exports packages in\n\
        which it has a class.\n\
        \n\
        A service is no enum. Its provider is a public class of the module. That has a public static method\n\
        `provider()`, or else is a subtype of the service with a public constructor without parameters.",
    example: None,
};
