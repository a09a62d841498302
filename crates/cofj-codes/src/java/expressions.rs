//! The pages for Java's expressions (JLS 15).

use crate::{Example, Page, Severity};

pub(crate) const ABSTRACT_USE: Page = Page {
    name: "abstract-use",
    severity: Severity::Error,
    summary: "Java code creates or calls something abstract.",
    explanation: "\
        `new` needs a class that is not abstract, and `super.m(...)` needs a method with a body.",
    example: Some(Example {
        faulty: "abstract class Shape { Shape copy() { return new Shape(); } }",
        mended: "class Shape { Shape copy() { return new Shape(); } }",
    }),
};

pub(crate) const IMPOSSIBLE_CAST: Page = Page {
    name: "impossible-cast",
    severity: Severity::Error,
    summary: "No Java object could have both types of a cast.",
    explanation: "\
        Two classes must be related. A class and an interface need not be, unless the class is final.",
    example: Some(Example {
        faulty: "class Cat {}\nclass Dog { Dog adopt(Cat cat) { return (Dog) cat; } }",
        mended: "interface Cat {}\nclass Dog { Dog adopt(Cat cat) { return (Dog) cat; } }",
    }),
};

pub(crate) const INVALID_LAMBDA: Page = Page {
    name: "invalid-lambda",
    severity: Severity::Error,
    summary: "A Java lambda does not fit where it stands.",
    explanation: "\
        A lambda is an argument, a returned or assigned value, or the operand of a cast. The type there\n\
        must be an interface with exactly one abstract method, whose parameters the lambda must have.",
    example: Some(Example {
        faulty: "interface Delay { Object force(); }\nclass Box { Object later() { return () -> this; } }",
        mended: "interface Delay { Object force(); }\nclass Box { Delay later() { return () -> this; } }",
    }),
};
