//! The pages of FJ's codes. Java reports most of them too.

use crate::{Example, Page, Severity};

pub(crate) const SYNTAX_ERROR: Page = Page {
    name: "syntax-error",
    severity: Severity::Error,
    summary: "The text does not follow the grammar.",
    explanation: "\
        The message says what was expected and what was found, or names the Java construct that FJ\n\
        lacks. The other members of the class are still checked.",
    example: Some(Example {
        faulty: "class Box { Object get() { return this } }",
        mended: "class Box { Object get() { return this; } }",
    }),
};

pub(crate) const UNKNOWN_CLASS: Page = Page {
    name: "unknown-class",
    severity: Severity::Error,
    summary: "A class is mentioned but not declared.",
    explanation: "\
        Each mention is reported, in signatures too. Only `Object` and `Int` are built in. Declare the\n\
        class, check the file that declares it along with this one, or mend the name.",
    example: Some(Example {
        faulty: "class Pair {}\nclass Box { Piar item; }",
        mended: "class Pair {}\nclass Box { Pair item; }",
    }),
};

pub(crate) const DUPLICATE_CLASS: Page = Page {
    name: "duplicate-class",
    severity: Severity::Error,
    summary: "Two classes have the same name.",
    explanation: "\
        Uses mean the first declaration, by path and then position, and the others are not checked.\n\
        `Object` cannot be declared. To check files as separate programs, pass `--each`.",
    example: Some(Example {
        faulty: "class Box {}\nclass Box {}",
        mended: "class Box {}\nclass Crate {}",
    }),
};

pub(crate) const CYCLIC_INHERITANCE: Page = Page {
    name: "cyclic-inheritance",
    severity: Severity::Error,
    summary: "A class is its own superclass.",
    explanation: "\
        Every chain of superclasses must end in `Object`. FJ reports each class of the cycle, and Java one.",
    example: Some(Example {
        faulty: "class Hen extends Egg {}\nclass Egg extends Hen {}",
        mended: "class Hen extends Egg {}\nclass Egg {}",
    }),
};

pub(crate) const DUPLICATE_FIELD: Page = Page {
    name: "duplicate-field",
    severity: Severity::Error,
    summary: "A class declares two fields of the same name.",
    explanation: "\
        Uses mean the first. Rename or remove the other.",
    example: Some(Example {
        faulty: "class Pair { Object item; Object item; }",
        mended: "class Pair { Object first; Object second; }",
    }),
};

pub(crate) const DUPLICATE_METHOD: Page = Page {
    name: "duplicate-method",
    severity: Severity::Error,
    summary: "A class declares two methods of the same name.",
    explanation: "\
        FJ has no overloading, so different parameters do not tell methods apart. Uses mean the first. In\n\
        Java, the two methods or constructors also have the same parameter types.",
    example: Some(Example {
        faulty: "class Box {\n  Box with() { return this; }\n  Box with(Box other) { return other; }\n}",
        mended: "class Box {\n  Box with() { return this; }\n  Box withOther(Box other) { return other; }\n}",
    }),
};

pub(crate) const DUPLICATE_PARAMETER: Page = Page {
    name: "duplicate-parameter",
    severity: Severity::Error,
    summary: "Two parameters have the same name.",
    explanation: "\
        Uses mean the first. A constructor may give the parameters that it passes to `super` any names.",
    example: Some(Example {
        faulty: "class Box { Box pick(Box a, Box a) { return a; } }",
        mended: "class Box { Box pick(Box a, Box b) { return a; } }",
    }),
};

pub(crate) const INVALID_CONSTRUCTOR: Page = Page {
    name: "invalid-constructor",
    severity: Severity::Error,
    summary: "A constructor is not the canonical one.",
    explanation: "\
        A constructor has the name of its class. It takes the superclass constructor's parameters and\n\
        then the class's own fields, passes the first group to `super`, and assigns each own field from\n\
        the parameter of that name. A class that writes no constructor has this one. A class cannot have\n\
        a second constructor, and the built-in `Int` has none, so it cannot be created or extended.\n\
        In Java, a constructor need not be canonical, but cannot use its object before `super(...)`.",
    example: Some(Example {
        faulty: "class Box { Object item; Box(Object x) { this.item = x; } }",
        mended: "class Box { Object item; Box(Object item) { this.item = item; } }",
    }),
};

pub(crate) const INVALID_OVERRIDE: Page = Page {
    name: "invalid-override",
    severity: Severity::Error,
    summary: "A method's signature differs from the inherited one.",
    explanation: "\
        A method must repeat the parameter types and the return type of the nearest inherited method of\n\
        its name. FJ has no overloading and no covariant returns. In Java, the return type may be a subtype;\n\
        the access must not be weaker, the inherited method must not be final, `@Override` must override\n\
        something, and the methods that a class inherits must agree with each other.",
    example: Some(Example {
        faulty: "class Shape { Shape copy() { return this; } }\nclass Dot extends Shape { Dot copy() { return this; } }",
        mended: "class Shape { Shape copy() { return this; } }\nclass Dot extends Shape { Shape copy() { return this; } }",
    }),
};

pub(crate) const UNKNOWN_VARIABLE: Page = Page {
    name: "unknown-variable",
    severity: Severity::Error,
    summary: "A variable is not a parameter.",
    explanation: "\
        The only variables are a method's parameters and `this`, and a main expression has none. FJ has\n\
        no implicit `this`, so a field is written `this.f`. In Java, the name is no field either.",
    example: Some(Example {
        faulty: "class Box { Object item; Object get() { return item; } }",
        mended: "class Box { Object item; Object get() { return this.item; } }",
    }),
};

pub(crate) const UNKNOWN_FIELD: Page = Page {
    name: "unknown-field",
    severity: Severity::Error,
    summary: "A class has no such field.",
    explanation: "\
        The field is looked up in the receiver's static type and its superclasses. To reach a field of\n\
        a subclass, cast the receiver.",
    example: Some(Example {
        faulty: "class Box { Object item; Object get() { return this.itme; } }",
        mended: "class Box { Object item; Object get() { return this.item; } }",
    }),
};

pub(crate) const UNKNOWN_METHOD: Page = Page {
    name: "unknown-method",
    severity: Severity::Error,
    summary: "A class has no such method.",
    explanation: "\
        The method is looked up in the receiver's static type and its superclasses. To reach a method of\n\
        a subclass, cast the receiver.",
    example: Some(Example {
        faulty: "class Box { Box open(Object box) { return box.open(box); } }",
        mended: "class Box { Box open(Object box) { return ((Box) box).open(box); } }",
    }),
};

pub(crate) const ARGUMENT_COUNT: Page = Page {
    name: "argument-count",
    severity: Severity::Error,
    summary: "A call or `new` has too many or too few arguments.",
    explanation: "\
        `new` takes one argument for each field, the inherited ones first.",
    example: Some(Example {
        faulty: "class Box { Object item; }\nnew Box()",
        mended: "class Box { Object item; }\nnew Box(new Object())",
    }),
};

pub(crate) const TYPE_MISMATCH: Page = Page {
    name: "type-mismatch",
    severity: Severity::Error,
    summary: "An expression's class is not a subclass of the one needed.",
    explanation: "\
        This applies to arguments, to the operands of `+` and to returned expressions. In a program\n\
        that declares its own class `Int`, it also applies to every literal and `+`.",
    example: Some(Example {
        faulty: "class Box { Object item; Box inner() { return this.item; } }",
        mended: "class Box { Object item; Box inner() { return (Box) this.item; } }",
    }),
};

pub(crate) const STUPID_CAST: Page = Page {
    name: "stupid-cast",
    severity: Severity::Warning,
    summary: "A cast is between unrelated classes.",
    explanation: "\
        Neither class is a subclass of the other, so the cast fails whenever it is evaluated. The rule\n\
        T-SCast accepts it all the same, and it has its target type.",
    example: Some(Example {
        faulty: "class Cat {}\nclass Dog {}\n(Dog) new Cat()",
        mended: "class Cat {}\nclass Dog {}\n(Object) new Cat()",
    }),
};

pub(crate) const HIDDEN_FIELD: Page = Page {
    name: "hidden-field",
    severity: Severity::Warning,
    summary: "A field has the name of an inherited one.",
    explanation: "\
        Objects then have both fields, and the nearest declaration above the receiver's static type\n\
        counts. The co-contextual rules allow this, while Igarashi, Pierce and Wadler's FJ does not.",
    example: Some(Example {
        faulty: "class Box { Object item; }\nclass Crate extends Box { Object item; }",
        mended: "class Box { Object item; }\nclass Crate extends Box { Object extra; }",
    }),
};

pub(crate) const CONFLICTING_REQUIREMENTS: Page = Page {
    name: "conflicting-requirements",
    severity: Severity::Error,
    summary: "No missing class could satisfy two uses.",
    explanation: "\
        Only `cofj check --open` reports this. It assumes that the missing classes exist, and shows two\n\
        uses that they cannot both allow, whatever they declare.",
    example: Some(Example {
        faulty: "class App {\n  Object one(Lib lib) { return lib.run(); }\n  Object two(Lib lib) { return lib.run(this); }\n}",
        mended: "class App {\n  Object one(Lib lib) { return lib.run(this); }\n  Object two(Lib lib) { return lib.run(this); }\n}",
    }),
};

pub(crate) const FAILED_CAST: Page = Page {
    name: "failed-cast",
    severity: Severity::Error,
    summary: "A cast failed during evaluation.",
    explanation: "\
        Only `cofj run` reports this. The value's class is not a subclass of the cast's, which is the one\n\
        way in which a well-typed program can get stuck.",
    example: Some(Example {
        faulty: "class Cat {}\n(Cat) new Object()",
        mended: "class Cat {}\n(Cat) (Object) new Cat()",
    }),
};

pub(crate) const LIMIT_EXCEEDED: Page = Page {
    name: "limit-exceeded",
    severity: Severity::Error,
    summary: "A file, an expression or an evaluation is too large.",
    explanation: "\
        A file may have 64 MiB. An expression may be 4,096 levels deep, counting nesting and chains of\n\
        calls alike. Split the file, or move part of the expression into a method. `cofj run` also reports\n\
        this when it runs out of steps, or when a number or value grows too large.",
    example: None,
};

pub(crate) const INVALID_ENCODING: Page = Page {
    name: "invalid-encoding",
    severity: Severity::Error,
    summary: "A file's bytes are not text.",
    explanation: "\
        A file must be UTF-8, or UTF-16 with a byte-order mark. Other bytes are accepted only inside\n\
        comments. The file gets no other diagnostic until it is saved as UTF-8.",
    example: None,
};
