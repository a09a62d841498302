//! Each case renames to `renamed`, unless it says otherwise.

use cofj_base::{File, TextSize};
use expect_test::expect;

use super::{check_each, check_with, show, with_jdk};
use crate::Analysis;

fn to(new: &str) -> impl Fn(Analysis<'_>, File, TextSize) -> String {
    move |it, file, at| it.rename(file, at, new).map_or_else(|why| why, |spans| show(it, spans))
}

#[test]
fn all_that_must_share_the_name_is_renamed() {
    let members = [
        "List m() { return re$0st; }",
        "Sta$0ck m(lib.Stack s) { return s; }",
        "List m() { return re$0st; } List n() { if (true) return rest; return null; }",
        "public List si$0ze() { return null; } Step step = List::size;",
        "class A { $0A() {} A(int a) { this(); } } Object f = new A() {};",
        "record R(int $0a) { R(int a) { this.a = a; } public int a() { return a; } } int m(R r) { return r.a(); }",
        "record R(int a) { R { $0a++; } } int m(R r) { return r.a(); }",
        "<$0T> T m(T t) { return t; }",
        "void m(int $0a) { int b = a; } void n() { a++; int renamed; }",
        "List m(List renamed) { return this.re$0st; }",
        "package app; import static lib.Box.count; class Use { int f = cou$0nt; }",
    ];
    check_each(
        &members,
        to("renamed"),
        expect![[r#"
        List:1:70[rest] List:2:42[rest] List:3:40[rest] Use:2:19[rest]
        Stack:1:27[Stack] Stack:1:66[Stack] Use:2:1[Stack] Use:2:13[Stack]
        List:1:70[rest] List:2:42[rest] List:3:40[rest] Use:2:19[rest] Use:2:55[rest]
        List:3:24[size] Stack:2:47[size] Use:2:13[size] Use:2:55[size]
        Use:2:7[A] Use:2:11[A] Use:2:18[A] Use:2:56[A]
        Use:2:14[a] Use:2:25[a] Use:2:35[a] Use:2:39[a] Use:2:55[a] Use:2:68[a] Use:2:97[a]
        Use:2:14[a] Use:2:23[a] Use:2:54[a]
        Use:2:2[T] Use:2:5[T] Use:2:9[T]
        Use:2:12[a] Use:2:25[a]
        List:1:70[rest] List:2:42[rest] List:3:40[rest] Use:2:36[rest]
        Box:1:69[count] Use:1:36[count] Use:1:63[count]
    "#]],
    );
}

#[test]
fn rename_is_refused_where_it_could_change_a_meaning() {
    let members = [
        "List m(List renamed) { return re$0st; }",
        "List renamed; List m() { return re$0st; }",
        "List m(List $0a) { return map(renamed -> a, null); }",
        "int renamed; int m(int $0a) { return renamed; }",
        "void $0m(int a) {} void renamed(long a) { renamed(1); }",
        "void renamed() {} class Sub extends Use { void $0m() {} }",
        "class A { public void $0m() {} } interface I { default void renamed() {} } class B extends A implements I {}",
        "class renamed {} class $0A {}",
        "<renamed> Sta$0ck m() { return null; }",
        "void m(int $0a, int renamed) {}",
    ];
    check_each(
        &members,
        to("renamed"),
        expect![[r#"
        with the name `renamed`, a name at `Use.java:2` would mean something else
        with the name `renamed`, a name at `Use.java:2` would mean something else
        with the name `renamed`, a name at `Use.java:2` would mean something else
        with the name `renamed`, a name at `Use.java:2` would mean something else
        with the name `renamed`, a name at `Use.java:2` would mean something else
        with the name `renamed`, one method would override another
        with the name `renamed`, one method would override another
        there is already a class `renamed`
        with the name `renamed`, a name at `Use.java:2` would mean something else
        the name `renamed` would be an error: there is already a variable `renamed` here
    "#]],
    );
}

#[test]
fn rename_is_refused_where_not_all_is_known() {
    let members = [
        "List m(other.Missing it) { return it.rest == re$0st ? null : this; }",
        "List m() { return re$0st; } void n() { m(1 rest); }",
        "class A extends other.Missing { void $0m() {} }",
        "public boolean equ$0als(Object other) { return true; }",
        "@interface N { int val$0ue(); }",
        "Object f = Box.Side.val$0ues();",
        "l$0ib.List f;",
        "int f = $01;",
    ];
    check_each(
        &members,
        to("renamed"),
        expect![[r#"
        `Use.java` has the name `rest` in code that is not understood, which may use this one
        `Use.java` has the name `rest` in code that is not understood, which may use this one
        `m` may override a method of a class that is missing
        `equals` must keep the name that it has in `java.lang.Object`, which is a class file
        an annotation may use the element `value` without naming it
        `values` is not declared in this program
        `lib` is not declared in this program
        there is no name of a declaration here
    "#]],
    );
    check_each(
        &["int $0f;"],
        to("class"),
        expect![[r#"
        `class` is not a valid name
    "#]],
    );
    check_each(
        &["class $0A {}"],
        to("var"),
        expect![[r#"
        `var` cannot be used as this name
    "#]],
    );
}

#[test]
fn rename_never_reaches_a_class_file() {
    let Some(jdk) = with_jdk() else { return };
    let members = [
        "Str$0ing f;",
        "class A { public void ru$0n() {} } class B extends A implements Runnable {}",
        "class A { public void ru$0n() {} } void m(A a, Runnable r) { a.run(); r.run(); }",
    ];
    check_with(
        jdk,
        &members,
        to("renamed"),
        expect![[r#"
        `String` is not declared in this program
        `run` must keep the name that it has in `java.lang.Runnable`, which is a class file
        Use:2:23[run] Use:2:62[run]
    "#]],
    );
    check_with(
        jdk,
        &["class $0A {} String f;"],
        to("String"),
        expect![[r#"
        with the name `String`, a name at `Use.java:2` would mean something else
    "#]],
    );
    check_with(
        jdk,
        &["public int $0m() { return 1; }"],
        to("hashCode"),
        expect![[r#"
        with the name `hashCode`, one method would override another
    "#]],
    );
}

#[test]
fn an_unused_member_cannot_take_the_name_of_another() {
    let members = ["int $0f; int renamed;", "void $0m() {} int renamed() { return 1; }"];
    check_each(
        &members,
        to("renamed"),
        expect![[r#"
        the name `renamed` would be an error: there is already a field `renamed` here
        the name `renamed` would be an error: there is already a method `renamed()` here
    "#]],
    );
}

#[test]
fn an_annotation_is_renamed_but_without_a_jdk_its_elements_are_not() {
    let members = [
        "@interface $0N { int a(); } @N(a = 1) int f;",
        "@interface N { int a(); } @N($0a = 1) int f;",
    ];
    check_each(
        &members,
        to("renamed"),
        expect![[r#"
        Use:2:12[N] Use:2:28[N]
        `a` may override a method of a class that is missing
    "#]],
    );
}
