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

pub(crate) const NO_MATCHING_OVERLOAD: Page = Page {
    name: "no-matching-overload",
    severity: Severity::Error,
    summary: "No method or constructor of this name takes the arguments.",
    explanation: "\
        Several take this many arguments, but none takes their types. The message shows the closest, and\n\
        the argument that rules it out.",
    example: Some(Example {
        faulty: "class Box { void put(int a) {} void put(char a) {} void fill() { put(1.5); } }",
        mended: "class Box { void put(int a) {} void put(char a) {} void fill() { put(1); } }",
    }),
};

pub(crate) const AMBIGUOUS_CALL: Page = Page {
    name: "ambiguous-call",
    severity: Severity::Error,
    summary: "A call fits several methods equally well.",
    explanation: "\
        None of them is more specific than all the others. Cast an argument, or give a lambda's parameters\n\
        their types.",
    example: Some(Example {
        faulty: "class Box { void put(Box a) {} void put(int[] a) {} void fill() { put(null); } }",
        mended: "class Box { void put(Box a) {} void put(int[] a) {} void fill() { put((Box) null); } }",
    }),
};

pub(crate) const INVALID_OPERAND: Page = Page {
    name: "invalid-operand",
    severity: Severity::Error,
    summary: "An operator or a statement cannot take a value of this type.",
    explanation: "\
        Arithmetic takes numbers, logic takes booleans, and `==` takes two values that could be the same.\n\
        `[]` takes an array, `for` an array or an `Iterable`, and `synchronized` and `instanceof` an\n\
        object.",
    example: Some(Example {
        faulty: "class Box { boolean isEmpty(int size) { return !size; } }",
        mended: "class Box { boolean isEmpty(int size) { return size == 0; } }",
    }),
};

pub(crate) const INVALID_ASSIGNMENT: Page = Page {
    name: "invalid-assignment",
    severity: Severity::Error,
    summary: "What is assigned to is no variable.",
    explanation: "\
        Only a local variable, a field or an element of an array can be assigned, incremented or\n\
        decremented.",
    example: Some(Example {
        faulty: "class Box { int size() { return 0; } void grow() { size()++; } }",
        mended: "class Box { int size; void grow() { size++; } }",
    }),
};

pub(crate) const INVALID_METHOD_REFERENCE: Page = Page {
    name: "invalid-method-reference",
    severity: Severity::Error,
    summary: "A method reference does not fit its interface.",
    explanation: "\
        The method is chosen as if it were called with the parameters of the interface's method. After a\n\
        type, an instance method takes the first of them as its receiver.",
    example: Some(Example {
        faulty: "interface Job { void run(); }\nclass Box { void fill() {} Job later() { return Box::fill; } }",
        mended: "interface Job { void run(); }\nclass Box { void fill() {} Job later() { return this::fill; } }",
    }),
};
