//! An edit to a hot file costs the same in any program. These tests count queries, not time.

use cofj_base::QueryEvent;
use cofj_check::{Engine, HOT_FILES};
use cofj_testkit::workload::{HEIGHT, Synthesized};

use crate::fixture::Fixture;

/// A file, and text to replace in it.
const EDITS: &[(&str, &str, &str, usize)] = &[
    ("Nat.fj", "Nat succ", "/* more */ Nat succ", 0),
    ("Nat.fj", "return other", "return new Zero().plus(other)", 0),
    ("Nat.fj", "Nat succ", "Nat twice() { return this.plus(this); } Nat succ", 0),
    ("C2_31.fj", "Nat total", "Nat zero() { return new Zero(); } Nat total", 0),
    ("Nat.fj", "return other", "return other.pluss(this)", 1),
    ("Nat.fj", "return other", "return new Suss(this)", 1),
];

fn checked(hierarchies: usize) -> Fixture {
    let fixture = Fixture::new(
        Engine::CoContextual,
        &Synthesized::PREV_SUPER_UNIQUE.files(hierarchies, HEIGHT),
    );
    assert_eq!(fixture.diagnostics(), []);
    fixture
}

/// How many queries the last check ran, and how many it revalidated.
fn cost(fixture: &Fixture, errors: usize) -> (usize, usize) {
    fixture.take_log();
    assert_eq!(fixture.diagnostics().len(), errors);
    let log = fixture.take_log();
    let ran = log.iter().filter(|event| matches!(event, QueryEvent::Ran(_))).count();
    (ran, log.len() - ran)
}

/// The cost of an edit, when it is made for the second time.
fn later_cost(
    fixture: &mut Fixture,
    (path, old, new, errors): (&str, &str, &str, usize),
) -> (usize, usize) {
    let costs = [(); 2].map(|()| {
        fixture.replace(path, old, new);
        let spent = cost(fixture, errors);
        fixture.replace(path, new, old);
        cost(fixture, 0);
        spent
    });
    costs[1]
}

#[test]
fn later_edits_run_and_revalidate_the_same_queries_at_any_size() {
    let (mut small, mut large) = (checked(4), checked(120));
    for &edit in EDITS {
        let (ran, revalidated) = later_cost(&mut small, edit);
        assert_eq!(later_cost(&mut large, edit), (ran, revalidated), "{edit:?}");
        assert!(
            ran > 0 && ran + revalidated < 40,
            "{edit:?} ran {ran} and revalidated {revalidated}"
        );
    }
}

#[test]
fn an_error_in_a_cold_file_is_found_along_one_path() {
    let (ran, revalidated) = later_cost(&mut checked(120), ("Nat.fj", "Nat succ", "Nat next", 1));
    assert!(ran + revalidated < 80, "it ran {ran} and revalidated {revalidated}");
}

#[test]
fn a_new_file_does_not_enter_the_cold_tree() {
    let costs = [4, 120].map(|hierarchies| {
        let mut fixture = checked(hierarchies);
        fixture.set("New.fj", "class New extends Nat {}");
        let added = cost(&fixture, 0);
        fixture.remove("New.fj");
        (added, cost(&fixture, 0))
    });
    assert_eq!(costs[0], costs[1]);
}

#[test]
fn the_first_edit_of_a_file_runs_only_the_path_to_it() {
    let mut fixture = checked(120);
    fixture.replace("C60_7.fj", "Nat total", "/* more */ Nat total");
    let (ran, _) = cost(&fixture, 0);
    assert!(ran < 30, "it ran {ran}");
}

#[test]
fn files_that_turn_cold_again_cost_nothing() {
    let mut fixture = checked(20);
    let mut cost_after = |hierarchies: std::ops::Range<usize>| {
        for path in hierarchies
            .flat_map(|root| (16..16 + HOT_FILES).map(move |place| format!("C{root}_{place}.fj")))
        {
            fixture.replace(&path, "Nat total", "/* more */ Nat total");
            cost(&fixture, 0);
        }
        later_cost(&mut fixture, EDITS[2])
    };
    assert_eq!(cost_after(2..3), cost_after(3..7));
}
