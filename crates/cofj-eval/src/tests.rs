use std::cell::Cell;
use std::fmt::Write;

use cofj_base::{Code, Database, Severity, Source};
use cofj_check::{Options, Program, Site, diagnostics, expression_types};
use cofj_testkit::property::for_all;
use cofj_testkit::random::{Features, mutate, well_typed};
use cofj_testkit::{SourceFile, test_data};
use expect_test::{Expect, expect};

use crate::{Reduction, evaluate};

fn load(files: &[SourceFile]) -> (Database, Program) {
    let mut db = Database::default();
    let program = Program::new(&db, Options::default());
    program.change(
        &mut db,
        files.iter().map(|(path, text)| (path.as_str().into(), Some(Source::new(text)))),
    );
    (db, program)
}

fn is_well_typed(db: &Database, program: Program) -> bool {
    diagnostics(db, program).iter().all(|it| it.severity != Severity::Error)
}

/// The trace if there is one, and then the value or the diagnostic.
fn run(files: &[SourceFile], max_steps: u64, is_traced: bool) -> String {
    let (db, program) = load(files);
    assert!(is_well_typed(&db, program), "{:?}", diagnostics(&db, program));
    let mut out = String::new();
    let mut trace =
        |it: Reduction<'_>| writeln!(out, "{}: {} -> {}", it.rule, it.redex, it.result).is_ok();
    let result = evaluate(
        &db,
        program,
        Site::mains(&db, program)[0],
        max_steps,
        is_traced.then_some(&mut trace as _),
    );
    out + &match result {
        Ok(value) => value.text(200).unwrap_or_else(|start| format!("{}...", &start[..40])),
        Err(it) => format!(
            "{} at `{}`: {}",
            it.code,
            &it.span.file.source(&db).text()[it.span.range],
            it.message
        ),
    }
}

fn check(text: &str, max_steps: u64, expect: Expect) {
    expect.assert_eq(&run(&[("main.fj".to_owned(), text.to_owned())], max_steps, max_steps < 100));
}

#[test]
fn examples_have_the_values_that_they_state() {
    for path in
        test_data::fj_program_paths().into_iter().filter(|path| path.starts_with("examples/"))
    {
        let files = test_data::program(&path);
        let stated = files
            .iter()
            .flat_map(|(_, text)| text.lines())
            .find_map(|it| it.strip_prefix("// Evaluates to: "));
        assert_eq!(Some(run(&files, 1_000_000, false).as_str()), stated, "{path}");
    }
}

#[test]
fn arguments_are_evaluated_first_and_from_left_to_right() {
    check(
        "class P { Int a; Int b; Int first(Int unused) { return this.a; } }
         ((P) (Object) new P(1 + 2, 4)).first(5 + 6)",
        10,
        expect![[r#"
            R-Add: 1 + 2 -> 3
            R-Cast: (Object) new P(3, 4) -> new P(3, 4)
            R-Cast: (P) new P(3, 4) -> new P(3, 4)
            R-Add: 5 + 6 -> 11
            R-Invk: new P(3, 4).first(11) -> the body of P.first
            R-Field: new P(3, 4).a -> 3
            3"#]],
    );
}

#[test]
fn fields_follow_the_static_type_and_methods_the_dynamic_one() {
    check(
        "class Base { Int f; Int get() { return this.f; } Int who() { return 10; } }
         class Derived extends Base { Int f; Int who() { return 20; } }
         class All { Int a; Int b; Int c; Int d;
           All of(Derived d) { return new All(d.f, ((Base) d).f, d.get(), ((Base) d).who()); } }
         new All(0, 0, 0, 0).of(new Derived(1, 2))",
        100,
        expect!["new All(2, 1, 1, 20)"],
    );
}

#[test]
fn the_example_of_a_failed_cast_fails_until_mended() {
    let example = Code::FailedCast.example().unwrap();
    check(
        example.faulty,
        100,
        expect!["failed-cast at `(Cat) new Object()`: cannot cast `new Object()` to `Cat`"],
    );
    check(example.mended, 100, expect!["new Cat()"]);
}

#[test]
fn endless_recursion_ends_in_a_message() {
    const LOOP: &str =
        "class L { L tail() { return this.tail(); } L deep() { return this.deep().tail(); }
                                  L grow(Object o) { return this.grow(new Box(o)); } }
                        class Box { Object item; }";
    check(
        &format!("{LOOP} new L().tail()"),
        2,
        expect![[r#"
        R-Invk: new L().tail() -> the body of L.tail
        R-Invk: new L().tail() -> the body of L.tail
        limit-exceeded at `this.tail()`: evaluation has not ended after 2 steps"#]],
    );
    check(
        &format!("{LOOP} new L().deep()"),
        2_000_000,
        expect!["limit-exceeded at `this.deep()`: calls are nested more than 1000000 deep"],
    );
    check(
        &format!("{LOOP} new L().grow(0)"),
        300_000,
        expect![
            "limit-exceeded at `this.grow(new Box(o))`: evaluation has not ended after 300000 steps"
        ],
    );
}

#[test]
fn huge_numbers_and_values_end_in_a_message() {
    check(
        "9223372036854775807 + 1",
        100,
        expect![
            "limit-exceeded at `9223372036854775807 + 1`: this number is larger than 9223372036854775807"
        ],
    );
    check(
        "9223372036854775808",
        100,
        expect![
            "limit-exceeded at `9223372036854775808`: this number is larger than 9223372036854775807"
        ],
    );
    let doubled = format!(
        "class T {{ Object l; Object r; T twice() {{ return new T(this, this); }} }} new T(0, 0){}",
        ".twice()".repeat(90)
    );
    check(&doubled, 100, expect!["new T(new T(new T(new T(new T(new T(new ..."]);
}

#[test]
fn property_a_well_typed_program_sticks_only_at_a_cast_and_keeps_its_type() {
    let (values, failed_casts) = (Cell::new(0), Cell::new(0));
    for_all(500, |tape| {
        let features = Features { int: true };
        let mut model = well_typed(tape, features);
        // A mutant that the checker accepts must be as safe as the original.
        if tape.one_in(2) {
            mutate(tape, &mut model, features);
        }
        let (db, program) = load(&[("main.fj".to_owned(), model.text())]);
        if !is_well_typed(&db, program) {
            return;
        }
        let main = Site::mains(&db, program)[0];
        match evaluate(&db, program, main, 300, None) {
            Ok(value) => {
                let static_type = &expression_types(&db, program, main)
                    [main.method(&db).unwrap().def(&db).body.root];
                assert!(
                    model.is_subclass(value.class().as_str(), static_type.as_str()),
                    "{}",
                    model.text()
                );
                values.set(values.get() + 1);
            }
            Err(it) if it.code == Code::FailedCast => failed_casts.set(failed_casts.get() + 1),
            Err(it) => {
                assert_eq!(it.code, Code::LimitExceeded, "{}: {}", it.message, model.text())
            }
        }
    });
    assert!(
        values.get() > 100 && failed_casts.get() > 10,
        "{values:?} values and {failed_casts:?} failed casts"
    );
}
