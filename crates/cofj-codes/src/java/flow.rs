//! The pages for Java's flow analysis (JLS 11.2, 14.11.1, 14.22 and 16).

use crate::{Example, Page, Severity};

pub(crate) const FINAL_FIELD: Page = Page {
    name: "final-field",
    severity: Severity::Error,
    summary: "A final Java field is not assigned exactly once.",
    explanation: "\
        It gets its value from its initializer, from an initializer block, or else on every path through\n\
        each constructor of its own class. That must happen once, and before the field is read. A method,\n\
        a lambda or a subclass cannot assign it.",
    example: Some(Example {
        faulty: "class Box { final Object item; Box(Object item) {} }",
        mended: "class Box { final Object item; Box(Object item) { this.item = item; } }",
    }),
};

pub(crate) const FINAL_VARIABLE: Page = Page {
    name: "final-variable",
    severity: Severity::Error,
    summary: "A final local variable or parameter is assigned when it may have a value.",
    explanation: "\
        Use a new variable, or remove `final`. A resource of `try`, and the parameter of a `catch` with\n\
        several types, are final without the word.",
    example: Some(Example {
        faulty: "class Box { void fill(final int size) { size = 1; } }",
        mended: "class Box { void fill(int size) { size = 1; } }",
    }),
};

pub(crate) const UNASSIGNED_VARIABLE: Page = Page {
    name: "unassigned-variable",
    severity: Severity::Error,
    summary: "A local variable is read where it may have no value.",
    explanation: "\
        A local variable has no default value, so every path to the read must assign it. Of the conditions\n\
        on the way, only constants count: any other may be true or false, whatever was tested before.",
    example: Some(Example {
        faulty: "class Box { int size(boolean big) { int size; if (big) size = 9; return size; } }",
        mended: "class Box { int size(boolean big) { int size = 1; if (big) size = 9; return size; } }",
    }),
};

pub(crate) const NOT_EFFECTIVELY_FINAL: Page = Page {
    name: "not-effectively-final",
    severity: Severity::Error,
    summary: "A lambda, an inner class, a guard or `try` uses a local variable that changes.",
    explanation: "\
        They can use a local variable from outside only if it could be declared `final`, and they cannot\n\
        assign it. Copy the value to a new variable, or keep it in a field. A field that `try` is to close\n\
        must be final.",
    example: Some(Example {
        faulty: "class Box { Object fill(int size) { size++; return new Object() { int all = size; }; } }",
        mended: "class Box { Object fill(int size) { int more = size + 1; return new Object() { int all = more; }; } }",
    }),
};

pub(crate) const UNREACHABLE_CODE: Page = Page {
    name: "unreachable-code",
    severity: Severity::Error,
    summary: "A statement, a `catch` or the end of an initializer can never be reached.",
    explanation: "\
        Nothing runs after `return`, `throw`, `break`, `continue` or a loop that cannot end. A `catch` is\n\
        never reached if an earlier one takes its class, or if that is a checked exception which the `try`\n\
        cannot throw. `if (false)` is allowed, so that code can be switched off.",
    example: Some(Example {
        faulty: "class Box { int size; void fill() { return; size = 1; } }",
        mended: "class Box { int size; void fill() { size = 1; return; } }",
    }),
};

pub(crate) const MISSING_RETURN: Page = Page {
    name: "missing-return",
    severity: Severity::Error,
    summary: "A method or a case of a switch expression can end without a value.",
    explanation: "\
        Every path through a method with a result must end in `return` or `throw`, and every path through\n\
        a switch expression in `yield` or `throw`. An `if` with no `else` can always be skipped, and so can\n\
        a loop unless its condition is the constant `true`.",
    example: Some(Example {
        faulty: "class Box { int size(boolean big) { if (big) return 9; } }",
        mended: "class Box { int size(boolean big) { if (big) return 9; return 1; } }",
    }),
};

pub(crate) const MISSING_CASE: Page = Page {
    name: "missing-case",
    severity: Severity::Error,
    summary: "A switch does not cover every value.",
    explanation: "\
        A switch expression must, and so must a switch statement that has a pattern or `null`, or that selects\n\
        on anything but a number, a string or an enum. It needs a `default`, or a case for each enum constant\n\
        or each permitted subclass of a sealed class. A case with a guard does not count.",
    example: Some(Example {
        faulty: "class Box { int size(int kind) { return switch (kind) { case 1 -> 9; }; } }",
        mended: "class Box { int size(int kind) { return switch (kind) { case 1 -> 9; default -> 1; }; } }",
    }),
};

pub(crate) const DOMINATED_LABEL: Page = Page {
    name: "dominated-label",
    severity: Severity::Error,
    summary: "A label of a switch comes after one that takes all its values.",
    explanation: "\
        The first label that matches is chosen, so the narrower one goes first. No pattern and no `null` may\n\
        follow `default`, and nothing may follow `case null, default`.",
    example: Some(Example {
        faulty: "class Box { void pick(Object it) { switch (it) { case Object all -> {} case Box box -> {} } } }",
        mended: "class Box { void pick(Object it) { switch (it) { case Box box -> {} case Object all -> {} } } }",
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
