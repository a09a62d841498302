//! `$0` marks the cursor.

use cofj_base::{Database, File, Source, Span, TextSize};
use cofj_check::{Options, Program, diagnostics};
use expect_test::{Expect, expect};

use super::Analysis;

const LIBRARY: &str = "\
class List { Int length; List push(Object item, Int times) { return this; } List(Int length) { this.length = length; } }
class Stack extends List { Object top; List push(Object top, Int n) { return this.push(top, n); } }
class Other { Int length; Other push() { return this; } }
";

fn load(library: &str, text: &str) -> (Database, Program, File) {
    let mut db = Database::default();
    let program = Program::new(&db, Options::default());
    program.change(
        &mut db,
        [("lib.fj", library), ("use.fj", text)]
            .map(|(path, text)| (path.into(), Some(Source::new(text)))),
    );
    let file = program.file(&db, "use.fj").unwrap();
    (db, program, file)
}

fn ask<T>(text: &str, question: impl FnOnce(Analysis<'_>, File, TextSize) -> T) -> T {
    let (db, program, file) = load(LIBRARY, &text.replace("$0", ""));
    question(Analysis { db: &db, program }, file, TextSize::new(text.find("$0").unwrap() as u32))
}

/// The span in brackets, with some text around it.
fn show(analysis: Analysis<'_>, Span { file, range }: Span) -> String {
    let text = file.source(analysis.db).text();
    let (start, end) = (usize::from(range.start()), usize::from(range.end()));
    let around = format!(
        "{}[{}]{}",
        &text[start.saturating_sub(6)..start],
        &text[range],
        &text[end..text.len().min(end + 6)]
    );
    around.replace('\n', " ")
}

fn check_each(
    texts: &[&str],
    answer: impl Fn(Analysis<'_>, File, TextSize) -> String,
    expect: Expect,
) {
    let answers = texts.iter().map(|text| format!("{}\n", ask(text, &answer).trim_end()));
    expect.assert_eq(&answers.collect::<String>());
}

#[test]
fn hover() {
    let texts = [
        "class U { Int m(Stack s) { return s.len$0gth; } }",
        "class U { Int m(Stack s) { return $0s.length; } }",
        "class U { Int m(Sta$0ck s) { return 1; } }",
        "class U { Int m() { return 1 $0+ 2; } }",
        "class U { Int $0m(Stack s) { return s.length; } }",
        "class U { Int m() { return this.no$0pe; } }",
    ];
    let hover = |it: Analysis<'_>, file, at| match it.hover(file, at) {
        Some(hover) => format!(
            "{}\n{}",
            hover.code,
            hover.requirements.map_or(String::new(), |it| it.to_string())
        ),
        None => "nothing".to_owned(),
    };
    check_each(
        &texts,
        hover,
        expect![[r#"
        Int length // in List
        Stack s
        class Stack extends List
        Stack(Int length, Object top)
        Int
        Int m(Stack s) // in U
        context      this: U1
        classes      Stack
        requirements Stack.length: U2
                     U1.extends: U3
                     (U3.m: (Stack) → Int)opt
        constraints  U2 <: Int
        nothing
    "#]],
    );
}

#[test]
fn definition() {
    let texts = [
        "new Stack(1, 2).pu$0sh(1, 2)",
        "new Stack(1, 2).length$0",
        "new $0Other(1)",
        "class U { Int m(Int a, Int b) { return b$0; } }",
        "new Obj$0ect()",
    ];
    let definition = |it: Analysis<'_>, file, at| {
        it.definition(file, at).map_or("nowhere".to_owned(), |span| show(it, span))
    };
    check_each(
        &texts,
        definition,
        expect![[r#"
         List [push](Objec
        { Int [length]; List
        class [Other] { Int
        , Int [b]) { re
        nowhere
    "#]],
    );
}

#[test]
fn references_cover_overrides_and_constructors_but_not_namesakes() {
    let references = |it: Analysis<'_>, file, at| {
        it.references(file, at, true).into_iter().map(|span| show(it, span) + "\n").collect()
    };
    check_each(
        &["new Stack(1, 2).pu$0sh(1, 2)", "new List(1).len$0gth"],
        references,
        expect![[r#"
         List [push](Objec
         List [push](Objec
         this.[push](top, 
        1, 2).[push](1, 2)
        { Int [length]; List
        t(Int [length]) { th
         this.[length] = len
        gth = [length]; } } 
        st(1).[length]
    "#]],
    );
}

#[test]
fn renaming_any_name_keeps_the_program_well_typed() {
    let text = "class U extends Stack { Int m(Stack s, Int length) { return ((List) s).push(s, length).length; } }
                new U(1, 2).m(new Stack(1, 2), new Other(3).push().length)";
    let (db, program, _) = load(LIBRARY, text);
    let analysis = Analysis { db: &db, program };
    let mut renamed = 0;
    for file in program.files(&db) {
        for (_, range) in cofj_syntax::tokenize(file.source(&db).text()) {
            let Ok(spans) = analysis.rename(file, range.start(), "fresh") else { continue };
            let mut texts = [LIBRARY.to_owned(), text.to_owned()];
            for span in spans.iter().rev() {
                let range = std::ops::Range::<usize>::from(span.range);
                texts[usize::from(&**span.file.path(&db) == "use.fj")]
                    .replace_range(range, "fresh");
            }
            let (db, program, _) = load(&texts[0], &texts[1]);
            assert_eq!(diagnostics(&db, program), [], "{texts:#?}");
            renamed += usize::from(!spans.is_empty());
        }
    }
    assert!(renamed > 50, "only {renamed} were renamed");
}

#[test]
fn a_rename_that_would_change_a_meaning_is_refused() {
    let refusals = [
        ("new List(1).len$0gth", "top"),
        ("class U extends List { Int si$0ze() { return 1; } }", "push"),
        ("class U extends List { Int f$0; U(Int n, Int f) { super(n); this.f = f; } }", "n"),
        ("new Li$0st(1)", "Other"),
        ("new Li$0st(1)", "class"),
        ("class U { Int m(Int a$0, Int b) { return a; } }", "b"),
        ("new Obj$0ect()", "Top"),
        ("class U { U f$0; U m() { U x = this.f; return x; } }", "g"),
    ];
    let refusals = refusals
        .map(|(text, new)| ask(text, |it, file, at| it.rename(file, at, new)).unwrap_err() + "\n");
    expect![[r#"
        class `Stack` already has a field `top`
        class `List` already has a method `push`
        the constructor of `U` already has a parameter `n`
        there is already a class `Other`
        `class` is not a valid name
        there is already a parameter `b`
        `Object` is not declared in this program
        a syntax error in `use.fj` may hide a use of `f`; mend it first
    "#]]
    .assert_eq(&refusals.concat());
}

#[test]
fn completion_in_half_typed_code() {
    let texts = [
        "class U { Int m(Stack s) { return s.$0 } }",
        "class U { Int m(Stack s) { return s.push(s, 1).le$0\n Int next() { return 1; } }",
        "class U { Int m(Object o) { return this.m(((Other) o).$0",
        "class U { Int m(Other o) { return 1 + o.new$0; } }",
        "new Other(1).$0",
        "class U { U f; U(U f) { super(); this.$0 } }",
        "class U { Int m(Other own) { return o$0; } }",
        "class U { Int m(Other o) { return o.nope.$0 } }",
        "new Other(1) // o.$0",
    ];
    let complete = |it: Analysis<'_>, file, at| {
        format!(
            "{:?}",
            it.completions(file, at).0.into_iter().map(|it| it.detail).collect::<Vec<_>>()
        )
    };
    check_each(
        &texts,
        complete,
        expect![[r#"
            ["Object top", "List push(Object top, Int n)", "Int length"]
            ["Int length", "List push(Object item, Int times)"]
            ["Int length", "Other push()"]
            ["Int length", "Other push()"]
            ["Int length", "Other push()"]
            ["U f"]
            ["Other own", "U this", "class Object", "class Other"]
            []
            []
        "#]],
    );
}

#[test]
fn signature_help_in_half_typed_code() {
    let texts = [
        "class U { Int m(List l) { return l.push($0 } }",
        "class U { Int m(List l) { return l.push(new Stack(1, l), (1 + $0",
        "new List(1).push(new Stack(1, $0",
        "class U extends Stack { U() { super(1, $0) } }",
        "new List(1)$0",
    ];
    let help = |it: Analysis<'_>, file, at| match it.signature_help(file, at) {
        Some((signature, active)) => {
            format!("{} at {}", signature.label, &signature.label[signature.params[active].clone()])
        }
        None => "nothing".to_owned(),
    };
    check_each(
        &texts,
        help,
        expect![[r#"
        List push(Object item, Int times) at Object item
        List push(Object item, Int times) at Int times
        Stack(Int length, Object top) at Object top
        Stack(Int length, Object top) at Object top
        nothing
    "#]],
    );
}

#[test]
fn outline_and_search() {
    let answer = |it: Analysis<'_>, file, _| {
        let members = it
            .outline(file)
            .remove(0)
            .members
            .into_iter()
            .map(|it| format!("{:?} {}\n", it.kind, it.name));
        members
            .chain(it.search("PUS").map(|(class, it)| format!("{class}.{}\n", it.name)))
            .collect()
    };
    check_each(
        &["$0class U { U m() { return this; } U(U f) { this.f = f; } U f; }"],
        answer,
        expect![[r#"
        Method m
        Constructor U
        Field f
        List.push
        Stack.push
        Other.push
    "#]],
    );
}
