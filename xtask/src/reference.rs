//! `cargo xtask docs`: the reference page of the diagnostic codes.

use std::fmt::Write;

use cofj_base::Code;
use cofj_testkit::test_data::project_root;

const PAGE: &str = "docs/diagnostics.md";

pub(crate) fn write() -> anyhow::Result<()> {
    Ok(std::fs::write(project_root().join(PAGE), page())?)
}

fn page() -> String {
    let mut page = "\
<!-- `cargo xtask docs` writes this page from crates/cofj-codes. -->

# Diagnostics

`cofj rule CODE` prints the same text. `--allow CODE` silences a warning or note, and `--deny CODE` makes it an error.

| code | level | meaning |
|---|---|---|
"
    .to_owned();
    for code in Code::ALL {
        _ = writeln!(
            page,
            "| [{code}](#{code}) | {} | {} |",
            code.severity().name(),
            code.summary()
        );
    }
    for code in Code::ALL {
        _ = writeln!(page, "\n## {code}\n\n{}\n{}", code.summary(), code.explanation());
        if let Some(example) = code.example() {
            _ = writeln!(
                page,
                "\n```java\n{}\n```\n\nMended:\n\n```java\n{}\n```",
                example.faulty, example.mended
            );
        }
    }
    page
}

#[test]
fn page_is_up_to_date() {
    let written = std::fs::read_to_string(project_root().join(PAGE)).unwrap();
    assert!(written == page(), "{PAGE} is out of date; run `cargo xtask docs`");
}
