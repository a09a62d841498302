//! Both languages in one program.

use cofj_base::{Change, Code, Database, Language, Source};
use cofj_program::{Engine, Options, Program};

fn file(path: &str, text: &str) -> Change {
    (path.into(), Some(Source::new(text).in_language(Language::of(path.as_ref()))))
}

fn load(options: &Options, files: impl IntoIterator<Item = Change>) -> (Database, Program) {
    let mut db = Database::default();
    let program = Program::new(&db, options);
    program.change(&mut db, files);
    (db, program)
}

fn errors(db: &Database, program: Program) -> Vec<(&str, Code)> {
    program.diagnostics(db).into_iter().map(|it| (&**it.span.file.path(db), it.code)).collect()
}

#[test]
fn the_languages_have_their_own_classes_and_share_one_order() {
    let files = [
        file("a.fj", "class A { B b; }"),
        file("b.java", "class A {} class B { A a }"),
        file("c.fj", "new A()"),
    ];
    for engine in [Engine::CoContextual, Engine::Eager, Engine::Contextual] {
        let (db, program) = load(&Options { engine, ..Options::default() }, files.clone());
        let expected = [
            ("a.fj", Code::UnknownClass),
            ("b.java", Code::SyntaxError),
            ("c.fj", Code::ArgumentCount),
        ];
        assert_eq!(errors(&db, program), expected);
        let paths: Vec<_> = program.files(&db).iter().map(|it| &**it.path(&db)).collect();
        assert_eq!(paths, expected.map(|it| it.0));
    }
}

#[test]
fn a_file_that_changes_its_language_is_there_once() {
    let text = Source::new("class A { void m() {} }");
    let [fj, java] = [Language::Fj, Language::Java]
        .map(|it| -> Change { ("A.java".into(), Some(text.clone().in_language(it))) });
    let (mut db, program) = load(&Options::default(), [java.clone(), fj.clone()]);
    for (change, files, faults) in
        [(fj.clone(), 1, 1), (java, 1, 0), (fj, 1, 1), (("A.java".into(), None), 0, 0)]
    {
        program.change(&mut db, [change]);
        assert_eq!((program.file_count(&db), errors(&db, program).len()), (files, faults));
    }
}

#[test]
fn each_fj_codes_example_has_that_fault_until_mended() {
    // The evaluator's tests run the example of a failed cast.
    let checked = Code::ALL.iter().filter(|&&code| code != Code::FailedCast && !code.is_for_java());
    for (code, example) in checked.filter_map(|&code| Some((code, code.example()?))) {
        let codes = |text: &str| {
            let options =
                Options { is_open: code == Code::ConflictingRequirements, ..Options::default() };
            let (db, program) = load(&options, [file("example.fj", text)]);
            let mut codes: Vec<_> = program.diagnostics(&db).iter().map(|it| it.code).collect();
            codes.dedup();
            codes
        };
        assert_eq!((codes(example.faulty), codes(example.mended)), (vec![code], vec![]));
    }
}
