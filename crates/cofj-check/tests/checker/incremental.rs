//! Which queries an edit runs.

use std::collections::HashMap;

use cofj_base::QueryEvent;
use cofj_check::Engine;
use cofj_hir::{items, pieces};
use cofj_testkit::workload::{HEIGHT, Synthesized, one_file, wide_class};
use expect_test::{Expect, expect};
use salsa::Database;
use salsa::plumbing::AsId;

use crate::fixture::Fixture;

/// A checked program of 127 classes, in which `hot` has been opened.
fn checked(hot: &str, as_one_file: bool) -> Fixture {
    let files = Synthesized::PREV_SUPER_UNIQUE.files(4, HEIGHT);
    let mut fixture =
        Fixture::new(Engine::CoContextual, &if as_one_file { one_file(&files) } else { files });
    fixture.heat(hot);
    assert_eq!(fixture.diagnostics(), []);
    fixture.take_log();
    fixture
}

/// Checks again, and shows the queries that ran, each with its class or method.
fn check(fixture: &Fixture, errors: usize, expect: Expect) {
    assert_eq!(fixture.diagnostics().len(), errors);
    let (log, db) = (fixture.take_log(), &fixture.db);
    let mut names = HashMap::new();
    for piece in fixture.program.files(db).into_iter().flat_map(|file| pieces(db, file)) {
        names.insert(piece.as_id(), format!(" {}", piece.name(db)));
        for method in items(db, *piece).class.iter().flat_map(|class| &class.methods) {
            names.insert(method.as_id(), format!(" {}.{}", piece.name(db), method.name(db)));
        }
    }
    let ran = log.into_iter().filter_map(|event| {
        let QueryEvent::Ran(key) = event else { return None };
        let name = names.get(&key.key_index()).map_or("", String::as_str);
        Some(format!("{}{name}\n", db.ingredient_debug_name(key.ingredient_index())))
    });
    expect.assert_eq(&ran.collect::<String>());
}

fn ran(fixture: &Fixture, query: &str, log: &[QueryEvent]) -> usize {
    let is_it = |key: &salsa::DatabaseKeyIndex| {
        fixture.db.ingredient_debug_name(key.ingredient_index()) == query
    };
    log.iter().filter(|event| matches!(event, QueryEvent::Ran(key) if is_it(key))).count()
}

#[test]
fn a_comment_types_nothing_again() {
    let mut fixture = checked("Nat.fj", false);
    fixture.replace("Nat.fj", "Nat succ", "/* one more */ Nat succ");
    check(
        &fixture,
        0,
        expect![[r#"
        pieces
        items Nat
    "#]],
    );
}

#[test]
fn a_body_edit_types_that_one_method() {
    let mut fixture = checked("Nat.fj", false);
    fixture.replace("Nat.fj", "return other", "return new Zero().plus(other)");
    check(
        &fixture,
        0,
        expect![[r#"
        pieces
        items Nat
        method_requirements Nat.plus
        class_requirements Nat
        link
    "#]],
    );
}

#[test]
fn a_body_edit_with_the_same_requirements_links_nothing() {
    let mut fixture = checked("Nat.fj", false);
    fixture.replace("Nat.fj", "plus(Nat other) { return other", "plus(Nat n) { return n");
    check(
        &fixture,
        0,
        expect![[r#"
        pieces
        items Nat
        method_requirements Nat.plus
    "#]],
    );
}

#[test]
fn a_changed_signature_in_nat_types_no_other_class() {
    let mut fixture = checked("Nat.fj", false);
    fixture.replace("Nat.fj", "Nat succ", "Succ succ");
    check(
        &fixture,
        0,
        expect![[r#"
        pieces
        items Nat
        table
        diagnostics
        link
        class_requirements Nat
        method_requirements Nat.succ
    "#]],
    );
}

#[test]
fn a_signature_that_breaks_every_class_links_none_of_them_again() {
    let mut fixture = checked("Nat.fj", false);
    fixture.replace("Nat.fj", "Nat plus", "Nat add");
    assert!(fixture.diagnostics().len() > 120);
    let log = fixture.take_log();
    let runs = ["method_requirements", "class_requirements", "link"];
    assert_eq!(runs.map(|query| ran(&fixture, query, &log)), [1, 1, 1]);
}

#[test]
fn an_edit_in_a_large_file_parses_one_class() {
    let mut fixture = checked("Program.fj", true);
    fixture.replace("Program.fj", "return other", "return new Zero().plus(other)");
    check(
        &fixture,
        0,
        expect![[r#"
        pieces
        items Nat
        method_requirements Nat.plus
        class_requirements Nat
        link
    "#]],
    );
}

#[test]
fn only_a_large_cold_class_has_memos_of_its_own() {
    let files = [Synthesized::PREV_SUPER_UNIQUE.files(4, HEIGHT), wide_class(300)].concat();
    let fixture = Fixture::new(Engine::CoContextual, &files);
    assert_eq!(fixture.diagnostics(), []);
    let log = fixture.take_log();
    let runs = ["items", "method_requirements", "class_requirements"];
    assert_eq!(runs.map(|query| ran(&fixture, query, &log)), [128, 300, 1]);
}

#[test]
fn a_cold_class_of_one_long_method_is_large() {
    let mut files = Synthesized::PREV_SUPER_UNIQUE.files(4, HEIGHT);
    let text =
        format!("class Long {{ Nat m() {{ return new Zero(){}; }} }}", ".succ()".repeat(600));
    files.push(("Long.fj".to_owned(), text));
    let fixture = Fixture::new(Engine::CoContextual, &files);
    assert_eq!(fixture.diagnostics(), []);
    assert_eq!(ran(&fixture, "method_requirements", &fixture.take_log()), 1);
}

#[test]
fn the_neighbours_of_a_duplicate_are_typed_once_and_not_at_every_edit() {
    let mut fixture = checked("Nat.fj", false);
    let twin = fixture.program.file(&fixture.db, "C2_31.fj").unwrap();
    let text = twin.source(&fixture.db).text().to_owned();
    fixture.set("A.fj", &text);
    assert_eq!(fixture.diagnostics().len(), 1);
    assert!(ran(&fixture, "class_requirements", &fixture.take_log()) > 1);
    fixture.replace("A.fj", "Nat total", "Nat zero() { return new Zero(); } Nat total");
    assert_eq!(fixture.diagnostics().len(), 1);
    assert_eq!(ran(&fixture, "class_requirements", &fixture.take_log()), 1);
}
