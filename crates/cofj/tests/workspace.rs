//! The plain door, as a program outside of this repository sees it.

use cofj::{EditError, Item, Severity, Workspace};
use cofj_testkit::test_data;

#[test]
fn a_diagnostic_has_both_ends_of_the_conflict() {
    let mut workspace = Workspace::new();
    workspace.set_file("A.fj", "class Ä { Ä m(Ä a) { return a; } }");
    workspace.set_file("B.fj", "\r\nnew Ä().m(1)");
    let [found] = workspace.diagnostics() else { panic!("{:?}", workspace.diagnostics()) };
    assert_eq!(
        found.to_string(),
        "B.fj:2:11: error[type-mismatch]: argument 1 of `m` must be `Ä`, but is `Int`"
    );
    assert_eq!((found.severity, found.location.range.clone()), (Severity::Error, 13..14));
    assert_eq!(
        (found.related[0].location.path.as_str(), found.related[0].location.start.column),
        ("A.fj", 15)
    );
}

#[test]
fn a_bad_edit_is_refused_and_loses_nothing() {
    let mut workspace = Workspace::new();
    workspace.set_file("A.fj", "class Ä {}");
    assert_eq!(workspace.edit_file("B.fj", 0..0, "x"), Err(EditError::NoSuchFile));
    for (start, end) in [(7, 8), (0, 99), (3, 2)] {
        assert_eq!(workspace.edit_file("A.fj", start..end, "x"), Err(EditError::InvalidRange));
    }
    assert_eq!(workspace.edit_file("A.fj", 0..0, &" ".repeat(64 << 20)), Err(EditError::TooLarge));
    assert_eq!(workspace.text("A.fj"), Some("class Ä {}"));
}

#[test]
fn files_come_and_go() {
    let mut workspace = Workspace::new();
    workspace.set_files(test_data::program("examples/trees"));
    assert_eq!(workspace.diagnostics(), []);
    let zero = workspace.text("examples/trees/Zero.fj").unwrap().to_owned();
    assert!(
        workspace.remove_file("examples/trees/Zero.fj")
            && !workspace.remove_file("examples/trees/Zero.fj")
    );
    assert_eq!(workspace.diagnostics()[0].message, "class `Zero` is not declared");
    workspace.set_file("Elsewhere.fj", &zero);
    assert_eq!(workspace.diagnostics(), []);
}

#[test]
fn types_and_requirements() {
    let mut workspace = Workspace::new();
    let text = "class A { B b; Object m() { return this.b.c; } } class B extends Lib {}";
    workspace.set_file("A.fj", text);
    let types = ["this", "b.c", "c;", "class B"]
        .map(|it| workspace.type_at("A.fj", text.find(it).unwrap()));
    assert_eq!(types, [Some("A"), Some("B"), None, None]);
    let members = |item| workspace.requirements(item).map(|it| it.members());
    assert!(members(Item::Method("A", "m")).unwrap().contains(&"U1.b: U2".to_owned()));
    assert_eq!(members(Item::Class("A")).unwrap(), ["B.c: U1"]);
    assert_eq!(members(Item::File("A.fj")).unwrap(), ["Lib.c: U1", "Lib can be extended"]);
    assert_eq!(
        [Item::Method("A", "n"), Item::Class("A.m"), Item::File("B.fj")].map(members),
        [None, None, None]
    );
}

#[test]
fn a_file_named_java_is_java() {
    let mut workspace = Workspace::new();
    workspace.set_files(test_data::program("examples/java_trees"));
    assert_eq!(workspace.diagnostics(), []);
    let text = "package app; class Box { Box item; Box get() { return item; } }";
    workspace.set_file("Box.java", text);
    let at = text.rfind("item").unwrap();
    assert_eq!(workspace.type_at("Box.java", at), Some("app.Box"));
    let needs = workspace.requirements(Item::Method("app.Box", "get")).unwrap();
    assert_eq!(needs.members(), ["app.Box.item: U1"]);
    workspace.edit_file("Box.java", at..at + 4, "1").unwrap();
    let [error] = workspace.diagnostics() else { panic!("{:?}", workspace.diagnostics()) };
    assert_eq!((error.severity, error.code), (Severity::Error, "type-mismatch"));
    assert_eq!(workspace.type_at("Box.java", at), Some("int"));
}

#[test]
fn the_jdk_is_opened_on_request() {
    let mut workspace = Workspace::new();
    let text = "class A { Object m() { return java.util.List.of(1).get(0); } }";
    workspace.set_file("A.java", text);
    assert_eq!(workspace.diagnostics()[0].severity, Severity::Note);
    assert!(cofj::JavaOptions::open(Some("no such folder".as_ref()), None, None).is_err());
    let Some(jdk) = cofj_java_project::jdk_for_test() else { return };
    workspace.set_java_options(cofj::JavaOptions::open(Some(&jdk.home), None, None).unwrap());
    assert_eq!(workspace.diagnostics(), []);
    assert_eq!(workspace.type_at("A.java", text.find("get").unwrap()), Some("java.lang.Integer"));
}
