//! The programs in `xtask/java`, run on the JDK that is installed.

use cofj_java_project::jdk_for_test;
use expect_test::expect;

use super::*;

/// A judge with a cache of its own, and a subject of one file.
fn set_up(text: &str) -> Option<(tempfile::TempDir, Judge, Subject)> {
    let flags = JavaSettings { jdk: Some(jdk_for_test()?.home), ..JavaSettings::default() };
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("A.java"), text).unwrap();
    let cache = Some(folder.path().join("cache"));
    let judge =
        Judge::new(&Args { cache, examples: 0, only: None, javac_only: true }, &flags).unwrap();
    let subject = Subject::read(&[folder.path().to_owned()], judge.complete(flags)).unwrap();
    Some((folder, judge, subject))
}

#[test]
fn expressions_are_written_in_our_notation() {
    let text = "// Größe 𝒰
        class A<T> {
            class In { In(int... x) {} }
            record R(@Deprecated int a) { R { a = -1; } }
            Object m(java.util.List<? extends T> list, int[] array) {
                try { list.get((array.length)); }
                catch (ClassCastException | ArithmeticException e) { throw e; }
                class Local { int f; }
                Runnable r = (Runnable & java.io.Serializable) java.lang.System::gc;
                return new In(new Local().f) {};
            }
        }";
    let Some((_folder, judge, subject)) = set_up(text) else { return };
    let listing = judge.expressions(&subject).unwrap();
    let line = |Entry { range, form, ty, declaration }: &Entry<'_>| {
        let local = declaration.and_then(|it| it.strip_prefix("local@")?.parse::<usize>().ok());
        let declaration = match local {
            Some(offset) => format!("local at `{}`", &text[offset..offset + 5]),
            None => declaration.unwrap_or("-").to_owned(),
        };
        format!("{} | {form} | {} | {declaration}\n", &text[range.clone()], ty.unwrap_or("-"))
    };
    expect![[r#"
        a = -1 | assignment | int | -
        a | name | int | local at `a) { `
        -1 | literal | int | -
        list.get((array.length)) | call | capture of ? extends T | java.util.List#get(int)
        list | name | java.util.List<? extends T> | local at `list,`
        array.length | field | int | -
        array | name | int[] | local at `array`
        e | name | java.lang.RuntimeException | local at `e) { `
        (Runnable & java.io.Serializable) java.lang.System::gc | cast | java.io.Serializable&java.lang.Runnable | -
        java.lang.System::gc | method reference | java.io.Serializable&java.lang.Runnable | java.lang.System#gc()
        java.lang.System | qualifier | - | java.lang.System
        java.lang | qualifier | - | package java.lang
        java | qualifier | - | package java
        new In(new Local().f) {} | new | <anonymous> | A$In#<init>(int[])
        new Local().f | field | int | Local#f
        new Local() | new | Local | Local#<init>()
    "#]].assert_eq(&listing.files().unwrap()[0].iter().map(line).collect::<String>());
}

#[test]
fn a_verdict_is_asked_for_once() {
    let Some((_folder, judge, subject)) = set_up("class A {\n  int m() { }\n}") else { return };
    let command = |scratch: &_| subject.javac_arguments(&judge, scratch);
    let fresh = Verdicts::open(&judge).unwrap().get("key", command).unwrap();
    let kept = Verdicts::open(&judge).unwrap().get("key", |_| anyhow::bail!("asked")).unwrap();
    for verdict in [fresh, kept] {
        let Verdict::Errors(errors) = verdict else { panic!("{verdict:?}") };
        let errors = Vec::from_iter(errors.iter().map(|it| (it.file, it.line, it.key.as_str())));
        assert_eq!(errors, [(Some(0), 2, "missing.ret.stmt")]);
    }
}

#[test]
fn the_fingerprint_follows_the_text_and_the_flags_and_not_the_folder() {
    let Some((_folder, judge, subject)) = set_up("class A {}") else { return };
    let fingerprint = |subject: &Subject| subject.fingerprint(&judge).unwrap();
    assert_eq!(fingerprint(&subject), fingerprint(&set_up("class A {}").unwrap().2));
    assert_ne!(fingerprint(&subject), fingerprint(&set_up("class A { }").unwrap().2));
    let mut older = subject.clone();
    older.flags.release = Some(11);
    assert_ne!(fingerprint(&subject), fingerprint(&older));
}
