//! Long chains and deep expressions, on a thread with the default stack of 2 MiB.

use cofj_base::Code;

use super::{Files, Fixture};

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn codes(text: String) -> Vec<Code> {
    on_small_stack(|| Fixture::new(Files::from([("Big.java".to_owned(), text)])).codes())
}

#[test]
fn java_has_the_same_limits_on_an_expression() {
    let method = |body: String| {
        format!(
            "interface F {{ F f(); }} class N {{ N(N n) {{}} N n() {{ return n(); }} Object m() {{ return {body}; }} }}"
        )
    };
    let nested = |open: &str, depth, close: &str| {
        method(format!("{}null{}", open.repeat(depth), close.repeat(depth)))
    };
    assert_eq!(codes(nested("new N(", 4000, ")")), []);
    assert_eq!(codes(nested("(F) () -> ", 2000, "")), []);
    assert_eq!(codes(nested("(", 1_000_000, "")), [Code::LimitExceeded]);
    assert_eq!(codes(method(format!("this{}", ".n()".repeat(4000)))), []);
}

#[test]
fn a_chain_or_cycle_of_classes_checks() {
    const LAST: usize = 300;
    let classes = |last: &str| {
        let chain = (0..LAST)
            .map(|n| format!("class C{n} extends C{} {{ Object m() {{ return m(); }} }}\n", n + 1));
        chain
            .chain([format!("class C{LAST} {last} {{ C{LAST} up(C0 low) {{ return low; }} }}")])
            .collect()
    };
    assert_eq!(codes(classes("")), []);
    assert_eq!(codes(classes("extends C0")), [Code::CyclicInheritance]);
}

#[test]
fn a_chain_of_5000_constants_is_solved_and_repaired_in_linear_work() {
    const LAST: usize = 5000;
    on_small_stack(|| {
        let link = |n: usize| {
            (format!("K{n}.java"), format!("interface K{n} {{ int K = K{}.K; }}", n + 1))
        };
        let mut fixture = Fixture::new((0..LAST).map(link).collect());
        fixture.set("A.java", "class A { byte b = K0.K; }");
        fixture.set("Last.java", &format!("interface K{LAST} {{ int K = 1; }}"));
        assert_eq!(fixture.marks(), [""; 0]);
        for (old, new) in [("1", "300"), ("300", "K0.K")] {
            let cost = fixture.cost(|it| it.replace("Last.java", old, new));
            assert!(cost.solved_facts < LAST + 10, "{cost:?}");
            assert_eq!(fixture.marks(), ["A.java:1 type-mismatch"]);
        }
    });
}

/// Looking for `Object` leads from each class to the member classes of all the others.
#[test]
fn classes_that_all_import_each_other_are_not_solved_in_every_order() {
    const COUNT: usize = 30;
    let imports = String::from_iter((0..COUNT).map(|n| format!("import static p.C{n}.*;")));
    let class =
        |n| (format!("C{n}.java"), format!("package p; {imports} class C{n} extends Object {{}}"));
    let fixture = Fixture::new((0..COUNT).map(class).collect());
    assert_eq!(fixture.codes(), []);
    assert!(fixture.program.work(&fixture.db).solved_facts < 3 * COUNT * COUNT);
}

#[test]
fn a_method_has_room_for_255_parameters() {
    let method = |modifier: &str, ty: &str, count: usize| {
        let params = Vec::from_iter((0..count).map(|n| format!("{ty} p{n}")));
        codes(format!("class Wide {{ {modifier} void m({}) {{}} }}", params.join(", ")))
    };
    assert_eq!(method("static", "int", 255), []);
    assert_eq!(method("", "int", 255), [Code::LimitExceeded]);
    assert_eq!(method("", "long", 127), []);
    assert_eq!(method("static", "long", 128), [Code::LimitExceeded]);
}
