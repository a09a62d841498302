//! A program in a database, with a log of its queries.

use std::sync::{Arc, Mutex};

use cofj_base::{Database, Diagnostic, QueryEvent, Source, Span, position};
use cofj_check::{Engine, Options, Program, diagnostics};
use cofj_testkit::SourceFile;

pub(crate) const ENGINES: [Engine; 3] = [Engine::CoContextual, Engine::Eager, Engine::Contextual];

pub(crate) struct Fixture {
    pub(crate) db: Database,
    pub(crate) program: Program,
    log: Arc<Mutex<Vec<QueryEvent>>>,
}

impl Fixture {
    pub(crate) fn new(engine: Engine, files: &[SourceFile]) -> Fixture {
        Fixture::with_options(Options { engine, ..Options::default() }, files)
    }

    pub(crate) fn with_options(options: Options, files: &[SourceFile]) -> Fixture {
        let log = Arc::<Mutex<Vec<_>>>::default();
        let shared = log.clone();
        let db = Database::observed(move |event| shared.lock().unwrap().push(event));
        let mut fixture = Fixture { program: Program::new(&db, options), db, log };
        fixture.set_all(files);
        fixture
    }

    pub(crate) fn set_all(&mut self, files: &[SourceFile]) {
        let changes =
            files.iter().map(|(path, text)| (path.as_str().into(), Some(Source::new(text))));
        self.program.change(&mut self.db, changes);
    }

    pub(crate) fn set(&mut self, path: &str, text: &str) {
        self.set_all(&[(path.to_owned(), text.to_owned())]);
    }

    pub(crate) fn remove(&mut self, path: &str) {
        self.program.change(&mut self.db, [(path.into(), None)]);
    }

    pub(crate) fn heat(&mut self, path: &str) {
        let file = self.program.file(&self.db, path).unwrap();
        self.program.heat(&mut self.db, file);
    }

    /// Replaces the first occurrence of `old` in a file.
    pub(crate) fn replace(&mut self, path: &str, old: &str, new: &str) {
        let text = self.program.file(&self.db, path).unwrap().source(&self.db).text();
        assert!(text.contains(old), "{path} has no `{old}`");
        self.set(path, &text.replacen(old, new, 1));
    }

    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        diagnostics(&self.db, self.program)
    }

    /// The path, line and code of each diagnostic, sorted like the marks of a test file.
    pub(crate) fn marks(&self) -> Vec<(String, u32, String)> {
        let mark = |it: &Diagnostic| {
            let line = position(&self.db, it.span.file, it.span.range.start()).line;
            (it.span.file.path(&self.db).to_string(), line, it.code.to_string())
        };
        let mut marks: Vec<_> = self.diagnostics().iter().map(mark).collect();
        marks.sort();
        marks
    }

    /// All that the diagnostics say, in a form that can be compared across databases.
    pub(crate) fn report(&self) -> Vec<String> {
        let span = |span: Span| format!("{}@{:?}", span.file.path(&self.db), span.range);
        let line = |it: &Diagnostic| {
            let related = it.related.as_ref().map(|it| (span(it.span), &it.message));
            let fix = it.fix.as_ref().map(|it| (span(it.span), &it.replacement));
            format!("{} {} {:?} {related:?} {fix:?}", span(it.span), it.code, it.full_message())
        };
        self.diagnostics().iter().map(line).collect()
    }

    /// What salsa has done since the last call.
    pub(crate) fn take_log(&self) -> Vec<QueryEvent> {
        std::mem::take(&mut self.log.lock().unwrap())
    }
}
