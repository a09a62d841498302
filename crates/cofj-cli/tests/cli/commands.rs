//! Flags, exit statuses, and the commands beside `check`.

use cofj_testkit::test_data::{program, project_root};
use insta::assert_snapshot;
use serde_json::Value;

use crate::sandbox::{Ran, Sandbox, run_in};

const FIGURE_1: &str = "new List().add(1).size() + new LinkedList().add(2).size()";

fn in_test_data(args: &[&str]) -> Ran {
    run_in(&project_root().join("test_data"), args, "")
}

#[test]
fn a_broken_name_in_the_tree_example_is_pointed_at() {
    let sandbox = Sandbox::new(&[]);
    for (path, text) in program("examples/trees") {
        sandbox.write(path, text.replace("this.pred.plus(other)", "this.pred.pluss(other)"));
    }
    let ran = sandbox.run("check --format short");
    assert_eq!(
        ran.stdout,
        "examples/trees/Succ.fj:10:51: error[unknown-method]: class `Nat` has no method `pluss`\n"
    );
    assert_eq!(ran.status, 1);
}

#[test]
fn exit_statuses() {
    let sandbox = Sandbox::new(&[
        ("warning.fj", "class A {} class B {} (B) new A()"),
        ("twin.fj", "class A {}"),
        ("part.fj", "new Missing().m()"),
        ("Saved.java", "class Saved { gone.Gone f; }"),
        ("Main.java", "class Main {}\nnew Main()"),
    ]);
    for (args, status, diagnostics) in [
        ("warning.fj", 0, 1),
        ("warning.fj --allow stupid-cast", 0, 0),
        ("warning.fj --deny stupid-cast --allow hidden-field", 1, 1),
        ("warning.fj twin.fj", 1, 2),
        ("warning.fj twin.fj --each", 0, 1),
        ("part.fj", 1, 1),
        ("part.fj --open", 0, 0),
        ("Main.java", 1, 1),
        ("Main.java --lang fj", 0, 0),
        ("twin.fj --lang java", 0, 0),
        ("Saved.java --open", 0, 0),
        ("Saved.java -cp .", 1, 1),
        ("Saved.java --release 7", 2, 0),
        ("Saved.java --jdk .", 2, 0),
        ("Saved.java --encoding klingon", 2, 0),
        ("Saved.java", 3, 1),
        ("Saved.java --allow unsupported", 0, 0),
        ("Saved.java --lang fj", 1, 1),
        ("Saved.java part.fj", 1, 2),
        ("twin.fj --allow type-mismatch", 2, 0),
        ("twin.fj --deny nonsense", 2, 0),
        ("twin.fj --threads 0", 2, 0),
        ("twin.fj --open --engine contextual", 2, 0),
        ("- --watch", 2, 0),
    ] {
        let ran = sandbox.run(&format!("check --format short {args}"));
        assert_eq!(
            (ran.status, ran.stdout.lines().count()),
            (status, diagnostics),
            "{args}: {ran}"
        );
        assert_eq!(ran.stderr.starts_with("error: "), status == 2, "{args}: {ran}");
    }
}

#[test]
fn stats_go_to_standard_error() {
    let ran = in_test_data(&["check", "--stats", "--format", "short", "cases/running_example.fj"]);
    let counts =
        ran.stderr.lines().find_map(|line| line.strip_prefix("method_requirements")).unwrap();
    assert_eq!(
        (counts.split_whitespace().collect::<Vec<_>>(), ran.stdout.as_str()),
        (vec!["3", "0"], "")
    );
    assert!(ran.stderr.contains("time: read "));
}

#[test]
fn rule_lists_and_explains() {
    assert_eq!(in_test_data(&["rule"]).stdout.lines().count(), cofj_base::Code::ALL.len());
    assert_snapshot!(in_test_data(&["rule", "stupid-cast"]));
    assert_eq!(in_test_data(&["rule", "nonsense"]).status, 2);
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for command in ["", "check", "requirements", "explain", "run", "rule", "completions"] {
        let args: Vec<_> = [command, "--help"].into_iter().filter(|it| !it.is_empty()).collect();
        assert!(in_test_data(&args).stdout.contains("Examples:\n  "), "{command}");
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(in_test_data(&["completions", shell]).stdout.contains("max-steps"), "{shell}");
    }
}

#[test]
fn requirements_of_each_kind_of_fragment() {
    let sandbox = Sandbox::new(&[
        (
            "a.fj",
            "class A extends Base { B b; Int size() { return this.b.next.size(); } Object bad() { return x; } }",
        ),
        ("b.fj", "class B { Lib lib; Object get() { return this.lib.next().get(); } }"),
    ]);
    let runs: [&[&str]; 9] = [
        &["-e", FIGURE_1],
        &["-e", "x.m(x, this)", "--format", "json"],
        &["a.fj", "--item", "A.size"],
        &["b.fj", "--item", "B"],
        &["b.fj"],
        &["a.fj", "--item", "A.bad"],
        &["-e", "x.m().equals(x.m(x))"],
        &["-e", "x."],
        &["a.fj", "--item", "A.other"],
    ];
    let shown = runs.map(|args| {
        format!("$ {}\n{}\n", args.join(" "), sandbox.run_args(["requirements"].iter().chain(args)))
    });
    assert_snapshot!(shown.concat());
}

#[test]
fn explain_shows_rules_merges_and_removes() {
    let sandbox = Sandbox::new(&[(
        "a.fj",
        "class A { B b; }\nclass B extends A { A up() { return this.b; } }\n",
    )]);
    assert_snapshot!(sandbox.run("explain a.fj"));
    let json: Value =
        serde_json::from_str(&sandbox.run("explain a.fj --item B.up --format json").stdout)
            .unwrap();
    let rules: Vec<_> = json["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| step["rule"].as_str().unwrap())
        .collect();
    assert_eq!(rules, ["TC-Var", "TC-Field", "TC-Method"]);
    assert_eq!(json["steps"][1]["typing"]["requirements"][0]["text"], "U1.b: U2");
}

#[test]
fn explain_marks_the_step_that_fails_and_refuses_what_is_too_large() {
    let ran = in_test_data(&["explain", "-e", "new Object().f"]);
    assert_eq!((ran.status, ran.stdout.matches("fails").count()), (1, 1));
    let ran = in_test_data(&["explain", "examples/trees"]);
    assert!(ran.status == 2 && ran.stderr.contains("--item"), "{ran}");
}

#[test]
fn the_picture_in_the_docs_is_what_explain_draws() {
    let picture =
        std::fs::read_to_string(project_root().join("docs/images/derivation.svg")).unwrap();
    assert!(in_test_data(&["explain", "-e", FIGURE_1, "--format", "svg"]).stdout == picture);
}

#[test]
fn run_prints_a_value_or_says_why_not() {
    let sandbox = Sandbox::new(&[
        (
            "box.fj",
            "class Box { Object item;\n  Box spin() { return this.spin(); }\n  Box twice() { return new Box(new Pair(this, this)); } }\nclass Pair { Box a; Box b; }",
        ),
        ("main.fj", "(Int) new Box(1 + 2).item"),
        ("other.fj", "(Box) new Box(1).item"),
    ]);
    let huge = format!("new Box(0){}", ".twice()".repeat(40));
    let runs: [&[&str]; 8] = [
        &["box.fj", "main.fj", "--trace"],
        &["box.fj", "other.fj"],
        &["box.fj", "-e", "new Box(0).spin()", "--max-steps", "1000"],
        &["box.fj", "-e", &huge],
        &["box.fj", "-e", "new Box()"],
        &[".", "-e", "new Box(7)"],
        &["."],
        &["box.fj"],
    ];
    let shown = runs.map(|args| {
        format!("$ {:.60}\n{}\n", args.join(" "), sandbox.run_args(["run"].iter().chain(args)))
    });
    assert_snapshot!(shown.concat());
}
