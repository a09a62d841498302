//! What is refused, and what needs a later release. Each text has exactly one fault.

use expect_test::{expect, expect_file};

use super::lowered;
use crate::lower;

/// `errors.txt` has a line for each text, with its error indented below it. A line that starts with
/// `#` says what surrounds the texts after it, where `$` stands for each. `¶` is a line break.
#[test]
fn each_fault_is_one_error() {
    let (mut report, mut frame) = (String::new(), "$");
    for line in include_str!("errors.txt").lines().filter(|it| !it.starts_with("    ")) {
        report += &format!("{line}\n");
        if let Some(next) = line.strip_prefix("# ") {
            frame = next;
        } else if !line.is_empty() {
            let text = frame.replace('$', line).replace('¶', "\n");
            let (file, _) = lowered(&text, 25);
            let [error] = &file.errors[..] else { panic!("{line}: {:#?}", file.errors) };
            let (code, shown) = (error.code.name(), text[error.range].replace('\n', "¶"));
            let help = error.help.as_ref().map(|it| format!("; {it}")).unwrap_or_default();
            report += &format!("    {code} «{shown}» {}{help}\n", error.message);
        }
    }
    expect_file!["errors.txt"].assert_eq(&report);
}

#[test]
fn a_compact_file_needs_an_identifier_for_a_name() {
    let errors = |stem| lower("void main() {}", cofj_java_facts::Name::new(stem), 25).errors.len();
    assert_eq!(["Main", "", "my-file", "int"].map(errors), [0, 0, 1, 1]);
}

#[test]
fn older_releases_read_newer_words_as_names() {
    let texts = [
        (8, "class _ { int _(_ _) { int _[]; return _._; } }"),
        (9, "class var { var a, b[]; var m(var p) { var x, y[]; } }"),
        (13, "class yield { void m() { yield(1); yield y; } }"),
        (15, "class record { record[] r; }"),
        (16, "class sealed<permits> { sealed s; permits p; }"),
        (20, "import a.B;; import a.C;"),
    ];
    for (release, text) in texts {
        let [old, new] = [release, release + 1].map(|it| lowered(text, it).0);
        assert_eq!((old.errors, old.novelties), (Vec::new(), Vec::new()), "{text}");
        assert_ne!(new.errors, [], "{text}");
    }
}

#[test]
fn the_first_use_of_each_newer_feature_is_noted() {
    let text = r#"import module a; void main() {}
        sealed interface I { private void m() { enum E {} try (r) {} f(new A<>() {}, "\s", """
        """, (var a) -> a, o instanceof A a, o instanceof R(var b)); int _ = switch (x) { case 1, 2 -> 0; };
        switch (o) { case null: case A a: } } }
        record R() { R(int a) { f(); this(); } } record Second() {}"#;
    let rows = |text: &str, release| {
        let (file, _) = lowered(text, release);
        assert_eq!(file.errors, []);
        let row = |it: &crate::Novelty| {
            format!("{} {}: {}\n", it.release, it.feature, text[it.range].lines().next().unwrap())
        };
        file.novelties.iter().map(row).collect::<Vec<_>>()
    };
    let at = |release, text| {
        rows(text, release).into_iter().filter(move |it| release > 8 || it.starts_with("9 "))
    };
    expect![[r#"
        9 private methods of interfaces: m
        9 resources that are declared before their `try`: r
        9 anonymous classes with `<>`: <>
        9 modules: module
        25 module imports: module
        25 methods and fields outside a class: main
        17 sealed classes: sealed
        16 local enums and interfaces: enum
        15 `\s` escapes: \s
        15 text blocks: """
        11 `var` parameters of lambdas: a
        16 patterns after `instanceof`: A a
        21 record patterns: (var b)
        22 unnamed variables: _
        14 switch expressions: switch (x) { case 1, 2 -> 0; }
        14 cases with several labels: ,
        14 cases with `->`: ->
        21 `null` cases: null
        21 patterns in a switch: A a
        16 records: record
        25 statements before `this(..)` or `super(..)`: this();
    "#]]
    .assert_eq(&at(8, text).chain(at(8, "module m {}")).chain(at(10, text)).collect::<String>());
    assert_eq!([24, 25].map(|it| rows(text, it).len()), [3, 0]);
}
