//! Java files, of which only the syntax is checked. Each gets a note that says so.

use std::collections::BTreeMap;
use std::sync::Arc;

use cofj_base::{
    Change, Checker, Code, Database, Db, Diagnostic, Expression, File, Item, Levels, Needs,
    Progress, Skipped, Span, TextRange,
};
use salsa::Setter;

/// The Java files of a program.
#[salsa::input(debug, constructor = with_files)]
pub struct JavaProgram {
    levels: Levels,
    by_path: BTreeMap<Arc<str>, File>,
}

impl JavaProgram {
    pub(crate) fn new(db: &dyn Db, levels: Levels) -> JavaProgram {
        JavaProgram::with_files(db, levels, BTreeMap::new())
    }
}

#[salsa::tracked(returns(deref))]
fn java_diagnostics(db: &dyn Db, program: JavaProgram, file: File) -> Vec<Diagnostic> {
    let parse = cofj_syntax::parse_java(file.source(db).text());
    let errors = parse.errors().iter().map(|it| Diagnostic::of_syntax_error(file, 0.into(), it));
    let span = Span { file, range: TextRange::default() };
    let note = Diagnostic::new(Code::Unsupported, span, "only the syntax of Java is checked")
        .with_help("if it holds FJ, pass `--lang fj`");
    let skipped = Some(Box::new(Skipped { construct: "types", packages: Vec::new() }));
    let note = Diagnostic { skipped, ..note };
    program.levels(db).report(db, errors.chain([note]).collect())
}

impl Checker for JavaProgram {
    fn change(&self, db: &mut dyn Db, changes: Vec<Change>) {
        let mut files = self.set_by_path(db).to(BTreeMap::new());
        for (path, source) in changes {
            match (files.get(&path), source) {
                (Some(file), Some(source)) if *file.source(db) == source => {}
                (Some(file), Some(source)) => _ = file.set_source(db).to(source),
                (None, Some(source)) => {
                    _ = files.insert(path.clone(), File::new(db, path, source, true))
                }
                (_, None) => _ = files.remove(&path),
            }
        }
        self.set_by_path(db).to(files);
    }

    fn heat(&self, _: &mut dyn Db, _: File) -> usize {
        0
    }

    fn file(&self, db: &dyn Db, path: &str) -> Option<File> {
        self.by_path(db).get(path).copied()
    }

    fn files(&self, db: &dyn Db) -> Vec<File> {
        self.by_path(db).values().copied().collect()
    }

    fn file_count(&self, db: &dyn Db) -> usize {
        self.by_path(db).len()
    }

    fn prepare(&self, _: &Database, _: Progress<'_>) {}

    fn diagnostics<'db>(&self, db: &'db dyn Db) -> Vec<&'db Diagnostic> {
        self.by_path(db).values().flat_map(|&file| java_diagnostics(db, *self, file)).collect()
    }

    fn class_count(&self, _: &dyn Db) -> usize {
        0
    }

    fn expressions(&self, _: &dyn Db, _: File) -> Vec<Expression> {
        Vec::new()
    }

    fn requirements(&self, _: &dyn Db, _: &Item<'_>) -> Option<Needs> {
        None
    }

    fn span_of(&self, _: &dyn Db, _: &Item<'_>) -> Option<Span> {
        None
    }
}
