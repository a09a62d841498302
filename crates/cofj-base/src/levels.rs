//! Which diagnostics are reported, how, and in what order.

use rustc_hash::FxHashMap;

use crate::{Code, Db, Diagnostic, File, Severity, near};

/// What the user has asked of warnings and notes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    /// These are not reported.
    pub allowed: Vec<Code>,
    /// These are errors.
    pub denied: Vec<Code>,
}

impl Levels {
    /// How a code is reported, if at all.
    pub fn severity(&self, code: Code) -> Option<Severity> {
        if code.severity() == Severity::Error || self.denied.contains(&code) {
            Some(Severity::Error)
        } else {
            (!self.allowed.contains(&code)).then_some(code.severity())
        }
    }

    /// Takes all that was found in some files, and returns what is reported, by path and position.
    pub fn report(&self, db: &dyn Db, all: Vec<Diagnostic>) -> Vec<Diagnostic> {
        self.report_with(all, |file| file.path(db), |file| file.source(db).text())
    }

    /// Like [`Levels::report`], for the one file that has this text.
    pub fn report_in_file(&self, text: &str, all: Vec<Diagnostic>) -> Vec<Diagnostic> {
        if all.is_empty() { all } else { self.report_with(all, |_| "", |_| text) }
    }

    fn report_with<'a>(
        &self,
        mut all: Vec<Diagnostic>,
        path: impl Fn(File) -> &'a str,
        text: impl Fn(File) -> &'a str,
    ) -> Vec<Diagnostic> {
        for it in &mut all {
            let text = &text(it.span.file)[it.span.range];
            if it.fix.as_ref().is_some_and(|fix| near::look_the_same(text, &fix.replacement)) {
                it.help = Some(
                    "the two names look the same, but one has its accents as separate characters"
                        .to_owned(),
                );
            }
        }
        all.retain_mut(|it| {
            self.severity(it.code).map(|severity| it.severity = severity).is_some()
        });
        all.sort_by_cached_key(|it| {
            let range = it.span.range;
            (path(it.span.file), range.start(), range.end(), it.code, it.message.clone())
        });
        keep_only_encoding_errors(all)
    }
}

/// The names in a file that was misread cannot be trusted, so it gets that one diagnostic.
fn keep_only_encoding_errors(mut all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut misread = FxHashMap::default();
    for it in all.iter().filter(|it| it.code == Code::InvalidEncoding) {
        misread.entry(it.span.file).or_insert(it.span);
    }
    all.retain(|it| {
        misread
            .get(&it.span.file)
            .is_none_or(|&first| (it.code, it.span) == (Code::InvalidEncoding, first))
    });
    all
}
