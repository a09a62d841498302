//! `$0` marks the cursor in the members of a class `app.Use`.

use cofj_check::{Database, Options, Program, Span};
use cofj_hir::{File, Language, Source, TextSize, position};
use expect_test::{Expect, expect};

use crate::Analysis;

const LIBRARY: [(&str, &str); 4] = [
    ("Sized.java", "package lib; public interface Sized { Sized size(); }"),
    ("Step.java", "package lib; public interface Step { List apply(List list); }"),
    (
        "List.java",
        "package lib; public class List { private List secret; protected List rest; List local;
           public List(List rest) { this.rest = rest; }
           public List size() { return rest; }
           public List map(Step step, List other) { return secret; } }",
    ),
    ("Stack.java", "package lib; public class Stack extends List implements Sized2 { Stack() { super(null); } }
                    interface Sized2 { Object size(); }"),
];

fn check_each(
    members: &[&str],
    answer: impl Fn(Analysis<'_>, File, TextSize) -> String,
    expect: Expect,
) {
    let mut answers = String::new();
    for members in members {
        let text = format!(
            "package app; import lib.*; import lib.List; class Use extends List {{ Use() {{ super(null); }}\n{members}\n}}"
        );
        let (mut db, plain) = (Database::default(), text.replace("$0", ""));
        let program = Program::new(&db, Options::default());
        let files = LIBRARY.into_iter().chain([("Use.java", plain.as_str())]);
        program.change(
            &mut db,
            files.map(|(path, text)| {
                (path.into(), Some(Source::new(text).in_language(Language::Java)))
            }),
        );
        let (file, at) = (
            program.file(&db, "Use.java").unwrap(),
            TextSize::new(text.find("$0").unwrap() as u32),
        );
        answers += answer(Analysis { db: &db, program }, file, at).trim_end();
        answers += "\n";
    }
    expect.assert_eq(&answers);
}

fn show(analysis: Analysis<'_>, spans: impl IntoIterator<Item = Span>) -> String {
    let show = |Span { file, range }| {
        let (db, at) = (analysis.db, position(analysis.db, file, range.start()));
        format!(
            "{}:{}:{}[{}]",
            file.path(db).trim_end_matches(".java"),
            at.line,
            at.column,
            &file.source(db).text()[range]
        )
    };
    spans.into_iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn hover() {
    let members = [
        "List m() { return re$0st; }",
        "List m(Sta$0ck s) { return s; }",
        "List m() { return map(x -> x$0, null); }",
        "List m() { return map(x -$0> x, null); }",
        "List $0m(Stack s) { return s.size(); }",
    ];
    let hover = |it: Analysis<'_>, file, at| {
        let hover = it.hover(file, at).unwrap();
        format!("{}\n{}", hover.code, hover.requirements.map_or(String::new(), |it| it.to_string()))
    };
    check_each(
        &members,
        hover,
        expect![[r#"
        List rest // in lib.List
        class lib.Stack extends List implements Sized2
        lib.List
        lib.Step
        List m(Stack s) // in app.Use
        requirements U1 is app.Stack, or else lib.Stack
                     U2 is lib.List, which is public
                     U1.size: () → U3
        constraints  U3 <: U2
    "#]],
    );
}

#[test]
fn definition() {
    let members = [
        "List m() { return si$0ze(); }",
        "List m() { return super.re$0st; }",
        "Object m() { return (lib.Sta$0ck) null; }",
        "List m() { return map(x -> x, map(x -> $0x, null)); }",
    ];
    check_each(
        &members,
        |it, file, at| show(it, it.definition(file, at)),
        expect![[r#"
        List:3:24[size]
        List:1:70[rest]
        Stack:1:27[Stack]
        Use:2:35[x]
    "#]],
    );
}

#[test]
fn a_methods_references_span_all_that_meet_in_a_subtype() {
    let members =
        ["List m(Sized other) { return si$0ze(); } Object n(Sized other) { return other.size(); }"];
    check_each(
        &members,
        |it, file, at| show(it, it.references(file, at, true)),
        expect![[r#"
        List:3:24[size] Stack:2:47[size] Use:2:30[size]
    "#]],
    );
}

#[test]
fn rename_is_refused_where_it_could_change_a_meaning() {
    let members = [
        "List m() { return re$0st; }",
        "Sta$0ck m(lib.Stack s) { return s; }",
        "List m(List renamed) { return re$0st; }",
        "List renamed; List m() { return re$0st; }",
        "List m() { return re$0st; } List n() { if (true) return rest; return null; }",
        "List m(List $0a) { return map(renamed -> a, null); }",
    ];
    let rename = |it: Analysis<'_>, file, at| {
        it.rename(file, at, "renamed").map_or_else(|why| why, |spans| show(it, spans))
    };
    check_each(
        &members,
        rename,
        expect![[r#"
        List:1:70[rest] List:2:42[rest] List:3:40[rest] Use:2:19[rest]
        Stack:1:27[Stack] Stack:1:66[Stack] Use:2:1[Stack] Use:2:13[Stack]
        a parameter in `app.Use` is already named `renamed`
        `app.Use` already has a member `renamed`
        `Use.java` has the name `rest` in code that is not checked, which may use this one
        this method already uses the name `renamed`
    "#]],
    );
}

#[test]
fn completion_offers_what_is_accessible() {
    let members = [
        "List m(Stack s) { return s.$0 }",
        "List m() { return map(x -> x.si$0 }",
        "List m(List arg) { return S$0 }",
        "List m() { return this.$0 }",
    ];
    let complete = |it: Analysis<'_>, file, at| {
        it.completions(file, at).0.into_iter().map(|it| it.name).collect::<Vec<_>>().join(" ")
    };
    check_each(
        &members,
        complete,
        expect![[r#"
        size rest map
        rest size map
        m rest size map arg this Sized Sized2 Stack Step
        m rest size map
    "#]],
    );
}

#[test]
fn signature_help() {
    let members = [
        "List m() { return map(null, $0 }",
        "List m(Stack s) { return s.map($0 }",
        "List m() { return new List($0 }",
        "List m() { return new lib.Stack($0 }",
    ];
    let help = |it: Analysis<'_>, file, at| {
        let (signature, active) = it.signature_help(file, at).unwrap();
        format!("{} at {active}", signature.label)
    };
    check_each(
        &members,
        help,
        expect![[r#"
        List map(Step step, List other) at 1
        List map(Step step, List other) at 0
        List(List rest) at 0
        Stack() at 0
    "#]],
    );
}

#[test]
fn outline() {
    let outline = |it: Analysis<'_>, file, _| {
        let class = it.outline(file).remove(0);
        let members =
            class.members.iter().map(|it| format!("{:?} {} {}\n", it.kind, it.name, it.detail));
        format!("{}: {}\n{}", class.name, class.detail, members.collect::<String>())
    };
    check_each(
        &["$0Stack top; List m() { return top; }"],
        outline,
        expect![[r#"
        Use: class app.Use extends List
        Constructor Use 
        Field top Stack
        Method m List
    "#]],
    );
}
