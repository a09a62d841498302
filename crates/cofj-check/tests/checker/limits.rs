//! The stated limits, on a thread with the default stack of 2 MiB.

use cofj_base::{Code, MAX_FILE_SIZE};
use cofj_check::Engine;
use cofj_testkit::workload;

use crate::fixture::{ENGINES, Fixture};

fn codes(engine: Engine, text: String) -> Vec<Code> {
    let check = move || {
        let fixture = Fixture::new(engine, &[("big.fj".to_owned(), text)]);
        fixture.diagnostics().iter().map(|it| it.code).collect()
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap()
}

const NATURALS: &str =
    "class Nat { Nat succ() { return new Succ(this); } } class Succ extends Nat { Nat pred; }";

#[test]
fn a_numeral_4000_deep_checks() {
    let numeral =
        |zero: &str| format!("{NATURALS} {}{zero}{}", "new Succ(".repeat(4000), ")".repeat(4000));
    for engine in ENGINES {
        assert_eq!(codes(engine, numeral("new Nat()")), []);
        assert_eq!(codes(engine, numeral("new Object()")), [Code::TypeMismatch]);
    }
}

#[test]
fn a_chain_of_4000_calls_checks_and_a_longer_one_is_refused() {
    let chain = |calls| format!("{NATURALS} new Nat(){}", ".succ()".repeat(calls));
    for engine in ENGINES {
        assert_eq!(codes(engine, chain(4095)), []);
        assert_eq!(codes(engine, chain(4096)), [Code::LimitExceeded]);
    }
}

#[test]
fn a_million_open_parentheses_are_one_error() {
    assert_eq!(codes(Engine::default(), "(".repeat(1_000_000)), [Code::LimitExceeded]);
}

#[test]
fn a_text_over_the_size_limit_is_one_error() {
    assert_eq!(codes(Engine::default(), " ".repeat(MAX_FILE_SIZE + 1)), [Code::LimitExceeded]);
}

#[test]
fn a_chain_of_10_000_classes_checks() {
    let text = workload::one_file(&workload::deep_hierarchy(10_000)).remove(0).1;
    assert_eq!(codes(Engine::default(), text), []);
}

#[test]
fn a_cycle_of_10_000_classes_is_reported_on_each() {
    let text =
        (0..10_000).map(|n| format!("class C{n} extends C{} {{}}\n", (n + 1) % 10_000)).collect();
    assert_eq!(codes(Engine::default(), text), [Code::CyclicInheritance; 10_000]);
}

#[test]
fn long_chains_give_the_same_answers_on_every_engine() {
    let mut text = workload::one_file(&workload::deep_hierarchy(40)).remove(0).1;
    text += "class Side extends D20 { Nat f; Object own3() { return this.own30(); } D30 up() { return this; } }
             class Below extends Side { Nat f; D5 up2() { return (D25) new Below(this.f); } }
             class Tail extends Loop0 { Object m() { return this.at7().nothing(); } }";
    text.extend((0..30).map(|n| {
        format!(
            "class Loop{n} extends Loop{} {{ D0 at{n}() {{ return this.at0(); }} }}\n",
            (n + 1) % 30
        )
    }));
    use Code::*;
    let expected = [
        InvalidOverride,
        UnknownMethod,
        TypeMismatch,
        HiddenField,
        StupidCast,
        ArgumentCount,
        UnknownMethod,
    ];
    for engine in ENGINES {
        assert_eq!(codes(engine, text.clone()), [&expected[..], &[CyclicInheritance; 30]].concat());
    }
}
