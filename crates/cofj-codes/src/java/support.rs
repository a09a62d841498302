//! The pages for Java code that could not be checked, or not as it was asked to be.

use crate::{Example, Page, Severity};

pub(crate) const UNSUPPORTED: Page = Page {
    name: "unsupported",
    severity: Severity::Note,
    summary: "Java code needs classes that are missing, or uses a preview feature.",
    explanation: "\
        Without `--class-path`, a package that neither the sources nor the JDK have is taken for a missing\n\
        library. Its classes may have any member and any supertype, and all else in the file is checked.\n\
        The note names them, once for each file. With no JDK, its classes are missing in the same way.",
    example: Some(Example {
        faulty: "class Shop { org.money.Euro price; }",
        mended: "class Euro {} class Shop { Euro price; }",
    }),
};

pub(crate) const NEWER_RELEASE: Page = Page {
    name: "newer-release",
    severity: Severity::Error,
    summary: "The code uses something that came after the release of Java that it is checked as.",
    explanation: "\
        The message names the first release that has it. With `--release 11`, for one, a record is refused,\n\
        since records came with 16. Each feature is reported once in a file.",
    example: None,
};

pub(crate) const PREVIEW_API: Page = Page {
    name: "preview-api",
    severity: Severity::Error,
    summary: "The code uses a class or a member that the JDK has only as a preview.",
    explanation: "\
        A later release may change or remove it. Pass `--enable-preview`, as javac needs too.",
    example: None,
};

pub(crate) const DAMAGED_CLASS_FILE: Page = Page {
    name: "damaged-class-file",
    severity: Severity::Error,
    summary: "A class file that the program needs cannot be read.",
    explanation: "\
        The message names the file, and the jar that it is in. The error stands at the start of the first\n\
        source file. The class may have any member and any supertype, so it causes no other error.",
    example: None,
};

pub(crate) const INTERNAL_ERROR: Page = Page {
    name: "internal-error",
    severity: Severity::Error,
    summary: "cofj has failed to check a part of the program.",
    explanation: "\
        This is a fault in cofj, and says nothing about the code. The other methods and classes are\n\
        checked as usual.",
    example: None,
};
