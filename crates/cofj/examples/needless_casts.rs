//! A lint of its own salsa database, with cofj as its front end.
//!
//! ```sh
//! cargo run --example needless_casts -- test_data/cases/casts.fj
//! ```

use std::ops::Range;

use cofj::{Db, ExpressionKind, File, Program};

#[salsa::db]
#[derive(Clone, Default)]
struct Linter {
    storage: salsa::Storage<Self>,
}

#[salsa::db]
impl salsa::Database for Linter {}

#[salsa::db]
impl Db for Linter {}

/// The casts to the class that the operand has anyway.
#[salsa::tracked]
fn needless_casts(db: &dyn Db, program: Program, file: File) -> Vec<Range<usize>> {
    let expressions = program.expressions(db, file);
    let casts = expressions.iter().filter(|it| it.kind == ExpressionKind::Cast);
    casts
        .filter(|cast| cast.class == expressions[cast.parts[0]].class)
        .map(|cast| cast.range.clone())
        .collect()
}

fn main() -> std::io::Result<()> {
    let mut db = Linter::default();
    let program = Program::new(&db);
    let read = |path: String| Ok((path.clone(), std::fs::read_to_string(path)?));
    program.set_files(
        &mut db,
        std::env::args().skip(1).map(read).collect::<std::io::Result<Vec<_>>>()?,
    );
    for file in program.files(&db) {
        for range in needless_casts(&db, program, file) {
            println!("{}: needless cast `{}`", file.path(&db), &file.text(&db)[range.clone()]);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Mutex};

    use cofj_testkit::workload::{HEIGHT, Synthesized};
    use salsa::{Cancelled, Database, DatabaseKeyIndex, EventKind};

    use super::*;

    /// Each query that ran (`true`) or was revalidated.
    type Log = Arc<Mutex<Vec<(DatabaseKeyIndex, bool)>>>;

    fn logging() -> (Linter, Program, Log) {
        let log = Log::default();
        let shared = log.clone();
        let record = move |event: salsa::Event| match event.kind {
            EventKind::WillExecute { database_key } => {
                shared.lock().unwrap().push((database_key, true))
            }
            EventKind::DidValidateMemoizedValue { database_key } => {
                shared.lock().unwrap().push((database_key, false))
            }
            _ => {}
        };
        let db = Linter { storage: salsa::Storage::new(Some(Box::new(record))) };
        let program = Program::new(&db);
        (db, program, log)
    }

    #[test]
    fn the_lint_runs_again_only_if_a_type_in_its_file_changes() {
        let (mut db, program, log) = logging();
        program.set_file(
            &mut db,
            "Use.fj",
            "class Use { Box get(Box box) { return (Box) box.item; } }",
        );
        let mut lint_with = |class: &str| {
            program.set_file(&mut db, "Box.fj", class);
            let found = needless_casts(&db, program, program.file(&db, "Use.fj").unwrap()).len();
            let is_lint = |key: DatabaseKeyIndex| {
                db.ingredient_debug_name(key.ingredient_index()) == "needless_casts"
            };
            (found, log.lock().unwrap().drain(..).filter(|&(key, ran)| ran && is_lint(key)).count())
        };
        assert_eq!(lint_with("class Box { Box item; }"), (1, 1));
        assert_eq!(lint_with("class Box { Box item; Box unrelated() { return this; } }"), (1, 0));
        assert_eq!(lint_with("class Box { Object item; }"), (0, 1));
    }

    #[test]
    fn an_edit_costs_the_tool_the_same_in_any_program() {
        let costs = [3, 60].map(|hierarchies| {
            let (mut db, program, log) = logging();
            program.set_files(&mut db, Synthesized::PREV_SUPER_UNIQUE.files(hierarchies, HEIGHT));
            for method in ["one", "two"] {
                let after_brace =
                    program.file(&db, "Nat.fj").unwrap().text(&db).find('{').unwrap() + 1;
                let method = format!("Nat {method}() {{ return (Nat) this; }}");
                program.edit_file(&mut db, "Nat.fj", after_brace..after_brace, &method).unwrap();
                log.lock().unwrap().clear();
                assert_eq!(program.diagnostics(&db), []);
                assert!(
                    !needless_casts(&db, program, program.file(&db, "Nat.fj").unwrap()).is_empty()
                );
            }
            log.lock().unwrap().len()
        });
        assert_eq!(costs[0], costs[1]);
    }

    #[test]
    fn a_write_cancels_the_checker_on_another_thread() {
        let (mut db, program, _) = logging();
        program.set_file(&mut db, "Main.fj", "new Object()");
        let reader = db.clone();
        let checking = std::thread::spawn(move || {
            let check = std::panic::AssertUnwindSafe(|| {
                loop {
                    program.diagnostics(&reader);
                }
            });
            Cancelled::catch(check)
        });
        program.set_file(&mut db, "Main.fj", "new Missing()");
        assert!(matches!(checking.join().unwrap(), Err(Cancelled::PendingWrite)));
        assert_eq!(program.diagnostics(&db).len(), 1);
    }
}
