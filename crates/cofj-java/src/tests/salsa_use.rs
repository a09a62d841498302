//! Cancellation, snapshots, durability, and class files that fail.

use std::io;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex};

use cofj_base::{Checker, Database, Db, Levels, QueryEvent};
use cofj_classfile::{ClassPath, ClassRoot, Roots};
use salsa::{Cancelled, Database as _, Durability};

use super::{Files, Fixture, files, java};
use crate::{JavaOptions, JavaProgram};

/// Has the one class `lib.Lib`, and calls a function in place of reading it.
struct Library<F>(F);

impl<F: Fn() -> io::Result<Vec<u8>> + Send + Sync> ClassRoot for Library<F> {
    fn packages(&self, _: &str) -> io::Result<Vec<String>> {
        Ok(vec!["lib".to_owned()])
    }

    fn classes(&self, _: &str, package: &str) -> io::Result<Vec<String>> {
        Ok(Vec::from_iter((package == "lib").then(|| "Lib".to_owned())))
    }

    fn read(&self, _: &str, _: &str, _: &str) -> io::Result<Vec<u8>> {
        self.0()
    }

    fn location(&self) -> String {
        "lib.jar".to_owned()
    }
}

fn with_library(read: impl Fn() -> io::Result<Vec<u8>> + Send + Sync + 'static) -> JavaOptions {
    let roots = Roots { class_path: vec![Arc::new(Library(read))], ..Roots::default() };
    JavaOptions { classes: Arc::new(ClassPath::new(roots)), ..JavaOptions::default() }
}

const USES_LIBRARY: &str = "
//- A.java\nclass A { int a = new C().f; }
//- B.java\nclass B {\nvoid before() { int i = false; }\nvoid m() { lib.Lib.run(); }\nvoid after() { int i = false; } }
//- C.java\nclass C { int f; }";

#[test]
fn a_panic_costs_one_unit_and_is_reported_for_it() {
    let options = with_library(|| panic!("on purpose"));
    let mut fixture = Fixture::with_options(options, files(USES_LIBRARY));
    let expected = ["B.java:2 type-mismatch", "B.java:3 internal-error", "B.java:4 type-mismatch"];
    assert_eq!(fixture.marks(), expected);
    assert!(fixture.report()[1].contains("on purpose"));
    // The unit's requirements are unknown, and it is still found when they change.
    fixture.set("Lib.java", "package lib; public class Lib { public static void run() {} }");
    assert_eq!(fixture.marks(), [expected[0], expected[2]]);
}

#[test]
fn a_panic_in_a_fact_is_reported_by_the_units_that_need_it() {
    let mut fixture =
        Fixture::with_options(with_library(|| panic!("on purpose")), files(USES_LIBRARY));
    fixture.remove("B.java");
    assert_eq!(fixture.marks(), [""; 0]);
    fixture.replace("C.java", "int f;", "int f; lib.Lib lib;");
    assert_eq!(fixture.marks(), ["A.java:1 internal-error", "C.java:1 internal-error"]);
    fixture.replace("C.java", "lib.Lib lib;", "");
    assert_eq!(fixture.marks(), [""; 0]);
}

#[test]
fn a_damaged_class_file_is_one_error_that_names_it() {
    let fixture = Fixture::with_options(with_library(|| Ok(b"junk".to_vec())), files(USES_LIBRARY));
    let expected =
        ["A.java:1 damaged-class-file", "B.java:2 type-mismatch", "B.java:4 type-mismatch"];
    assert_eq!(fixture.marks(), expected);
    assert!(fixture.report()[0].contains("lib.jar(lib/Lib.class)"), "{:?}", fixture.report());
}

#[test]
fn a_cancelled_check_loses_no_requirement() {
    let token = Arc::new(Mutex::new(None::<salsa::CancellationToken>));
    let shared = token.clone();
    let options = with_library(move || {
        shared.lock().unwrap().take().inspect(|token| token.cancel());
        Err(io::Error::other("unplugged"))
    });
    let mut fixture = Fixture::with_options(options, files(USES_LIBRARY));
    let snapshot = fixture.db.clone();
    *token.lock().unwrap() = Some(snapshot.cancellation_token());
    let check = AssertUnwindSafe(|| fixture.program.diagnostics(&snapshot).len());
    assert!(Cancelled::catch(check).is_err());
    drop(snapshot);
    // `A` was solved before the cancellation, and `C` was not.
    fixture.replace("C.java", "int f", "long f");
    assert!(fixture.marks().contains(&"A.java:1 type-mismatch".to_owned()));
    assert_eq!(fixture.report(), fixture.fresh_report());
}

#[test]
fn snapshots_on_several_threads_agree_and_solve_once() {
    let class = |n: usize| {
        let methods = (0..40)
            .map(|m| format!("int m{m}(C{} c) {{ return c.m{m}(null) + c.f; }}\n", (n + 1) % 80));
        (format!("C{n}.java"), format!("class C{n} {{ int f;\n{}}}", String::from_iter(methods)))
    };
    let mut fixture = Fixture::new(Files::from_iter((0..80).map(class)));
    for (new, faults, units) in [("long f", 40, 80 * 42), ("char f", 0, 42 + 40)] {
        fixture.set("C7.java", &class(7).1.replace("int f", new));
        let (program, before) = (fixture.program, fixture.program.work(&fixture.db));
        std::thread::scope(|scope| {
            for file in program.files(&fixture.db).into_iter().take(4) {
                let db = fixture.db.clone();
                scope.spawn(move || {
                    assert!(program.expressions(&db, file).iter().all(|it| it.ty.is_some()));
                    assert_eq!(program.diagnostics(&db).len(), faults);
                });
            }
        });
        assert_eq!(program.work(&fixture.db).solved_units - before.solved_units, units);
    }
}

#[salsa::input]
struct Lasting {
    #[returns(copy)]
    value: u32,
}

#[salsa::tracked(returns(copy))]
fn inner(db: &dyn Db, input: Lasting) -> u32 {
    input.value(db)
}

#[salsa::tracked(returns(copy))]
fn outer(db: &dyn Db, input: Lasting) -> u32 {
    inner(db, input)
}

#[test]
fn a_first_edit_revalidates_nothing_of_high_durability() {
    let events = Arc::new(Mutex::new(Vec::new()));
    let log = events.clone();
    let mut db = Database::observed(move |event| log.lock().unwrap().push(event));
    let program = JavaProgram::new(&db, JavaOptions::default(), false, Levels::default());
    let file = |n: usize, text: &str| {
        (format!("C{n}.java").into(), java(&format!("class C{n} {{ {text} }}")))
    };
    program.change(&mut db, (0..300).map(|n| file(n, "")).collect());
    let input = Lasting::builder(1).durability(Durability::HIGH).new(&db);
    assert_eq!((program.diagnostics(&db).len(), outer(&db, input)), (0, 1));

    program.change(&mut db, vec![file(7, "int f = false;"), file(300, "")]);
    events.lock().unwrap().clear();
    assert_eq!((program.diagnostics(&db).len(), outer(&db, input)), (1, 1));
    // The check runs, and `outer` is taken as it is with no look at `inner`.
    assert!(matches!(events.lock().unwrap()[..], [QueryEvent::Ran(_), QueryEvent::Reused(_)]));
}
