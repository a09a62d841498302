//! What `cofj check` prints.

use cofj_testkit::test_data::{program_paths, project_root};
use insta::assert_snapshot;
use serde_json::Value;

use crate::sandbox::{Sandbox, run_in};

const FORMATS: [&str; 5] = ["full", "short", "json", "github", "sarif"];

#[test]
fn wording_of_every_code() {
    let root = project_root().join("test_data");
    assert_snapshot!(run_in(&root, ["check", "wording"], ""));
    assert_snapshot!(
        "wording_of_conflicts",
        run_in(&root, ["check", "--open", "--each", "open"], "")
    );
}

#[test]
fn engines_and_thread_counts_print_the_same_bytes() {
    let root = project_root().join("test_data");
    // Together, the test programs are one program with many duplicates.
    let mut paths = program_paths();
    for each in [&[][..], &["--each"]] {
        let runs = [("contextual", "1"), ("co-contextual", "3"), ("eager", "2")].map(
            |(engine, threads)| {
                paths.reverse();
                let flags = ["check", "--engine", engine, "--threads", threads];
                run_in(
                    &root,
                    flags
                        .into_iter()
                        .chain(each.iter().copied())
                        .chain(paths.iter().map(String::as_str)),
                    "",
                )
            },
        );
        assert!(runs[0].stdout.matches("error[").count() > 100);
        assert!(runs.iter().all(|run| *run == runs[0]));
    }
}

fn two_faults() -> Sandbox {
    Sandbox::new(&[
        (
            "src/Pair.fj",
            "class Pair {\n  Object first;\n  Object größe() { return this.frist; }\n}\n",
        ),
        ("src/Triple.fj", "class Triple extends Pair { Object first; }\n"),
    ])
}

#[test]
fn each_format() {
    let sandbox = two_faults();
    for format in ["short", "json", "github"] {
        assert_snapshot!(format, sandbox.run(&format!("check --format {format}")));
    }
    let sarif: Value = serde_json::from_str(&sandbox.run("check --format sarif").stdout).unwrap();
    let run = &sarif["runs"][0];
    assert_eq!(
        run["tool"]["driver"]["rules"].as_array().unwrap().len(),
        cofj_base::Code::ALL.len()
    );
    assert_snapshot!("sarif_results", serde_json::to_string_pretty(&run["results"]).unwrap());
}

#[test]
fn colors_are_for_terminals_unless_asked_for() {
    let sandbox = two_faults();
    let has_color = |flags: &str| sandbox.run(flags).stdout.contains('\u{1b}');
    assert_eq!(
        ["check", "check --color never", "check --color always"].map(has_color),
        [false, false, true]
    );
}

#[cfg(unix)]
#[test]
fn names_and_source_stay_text_in_every_format() {
    let text = "/* \u{1b}[2J \u{9b}1m \u{202e} ##[error] \u{7} */ new Gone(\"\\\"\") \u{1b}\n::set-output name=x::y";
    let sandbox = Sandbox::new(&[("::error::a\n::warning::\u{1b}[31m\"%0A,b##[x].fj", text)]);
    for format in FORMATS {
        let ran = sandbox.run(&format!("check --format {format}"));
        let printed = ran.stdout.clone() + &ran.stderr;
        assert_eq!(ran.status, 1);
        assert!(
            !printed.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202e}'),
            "{printed:?}"
        );
        assert!(!printed.contains("##["), "{printed}");
        let commands = printed
            .lines()
            .filter(|line| line.trim_start().starts_with("::") && !line.contains("::: "));
        assert!(
            commands.clone().all(|line| format == "github" && line.starts_with("::error title=")),
            "{printed}"
        );
        assert!(
            commands.clone().all(|line| line.split("::").nth(1).unwrap().contains("endColumn")),
            "{printed}"
        );
    }
    let json: Value = serde_json::from_str(&sandbox.run("check --format json").stdout).unwrap();
    assert_eq!(json["diagnostics"][0]["file"], "::error::a\n::warning::\u{1b}[31m\"%0A,b##[x].fj");
    assert!(!sandbox.run_args(["check", "\u{1b}[2J.fj"]).stderr.contains('\u{1b}'));
}

#[test]
fn a_long_line_is_cut_and_keeps_its_column() {
    let padding = "é".repeat(50_000);
    let sandbox = Sandbox::new(&[(
        "long.fj",
        &format!("class A {{}} /* {padding} */ new A().f /* {padding} */"),
    )]);
    assert_snapshot!(sandbox.run("check"));
}
