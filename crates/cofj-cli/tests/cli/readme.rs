//! Runs the commands that the README and the docs show, and compares their output.
//!
//! In a `console` block, a line that starts with `$ ` is a command, and the lines after it are all
//! that it prints. A `console jdk` block needs a JDK.

use std::path::Path;
use std::process::Command;

use cofj_java_project::jdk_for_test;
use cofj_testkit::test_data::project_root;

use crate::sandbox::COFJ;

#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    let root = project_root();
    let docs = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([root.join("README.md")]);
    let path = format!(
        "{}:{}",
        Path::new(COFJ).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let (mut count, has_jdk) = (0, jdk_for_test().is_some());
    for page in pages.map(|page| std::fs::read_to_string(page).unwrap()) {
        let blocks = page.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        let blocks = blocks.filter(|block| has_jdk || !block.starts_with(" jdk"));
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            // That builds the binary which this test already has.
            let command = command.replace("cargo run -q --release --bin cofj --", "cofj");
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("({command}) 2>&1")]).current_dir(&root).env("PATH", &path);
            let printed =
                String::from_utf8(shell.env_remove("CLICOLOR_FORCE").output().unwrap().stdout)
                    .unwrap();
            assert_eq!(printed.trim_end(), shown.trim_end(), "{command}");
            count += 1;
        }
    }
    assert!(count >= 8, "only {count} commands were found");
}
