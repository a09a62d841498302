//! A sample of each construct of Java SE 25 that FJ lacks, and the errors that it gets.

use std::fmt::Write;

use expect_test::expect_file;

use crate::ast::Member;
use crate::{parse, parse_java};

/// Each place holds its samples at the `$`, and is followed by a field and a class to be found.
const PLACES: [(&str, &[&str]); 6] = [
    ("$ class A { A next; } class Z {}", HEADS),
    ("class B {} $ class A { A next; } class Z {}", TOP_LEVEL),
    ("class A { $ A next; } class Z {}", MEMBERS),
    ("class A { A m() { $ return x; } A next; } class Z {}", STATEMENTS),
    ("class A { A() { $ } A next; } class Z {}", CONSTRUCTOR_STATEMENTS),
    ("class A { A m() { return $; } A next; } class Z {}", EXPRESSIONS),
];

#[rustfmt::skip]
const HEADS: &[&str] = &[
    "package a.b;", "import a.B;", "import a.*;", "import static a.B.*;", "import module a.b;",
    "module a.b { requires c; exports d to e; }", "open module a { uses B; }",
    "record R(A a) {}", "sealed", "non-sealed",
];

#[rustfmt::skip]
const TOP_LEVEL: &[&str] = &[
    ";", "public final", "sealed", "non-sealed", "abstract sealed", "@X", "@a.X(b = {1, 2})",
    "@interface X { int v() default 1; }", "interface I<T> extends J { default A m() { return x; } }",
    "enum E implements I { P(1) {}, Q; A f; }", "record R(A a) { R {} }", "record R<T>(T... t) {}",
    "class C permits D, E {}", "class C implements I<? extends A[]>, @X(1) J {}",
    "class C<@X T extends A & I<long[]>> {}", "class C extends a.B {}", "class C extends @X B {}",
    "void main() { x.m(); }", "A m() throws E { return x; }", "<T> a.B<T>[] m(T t) { return x; }",
    "A f;", "int[] f = {1}, g = {2};", r"class \u0043 {}", r"cl\u0061ss C {}",
];

#[rustfmt::skip]
const MEMBERS: &[&str] = &[
    ";", "{ x = y; }", "static { x = y; }", "class B<T> extends A { A f; }", "sealed class B {}",
    "non-sealed class B {}", "interface I { A m(); }", "enum E { P, Q }", "@interface X {}",
    "record R(A a) {}", "record R() implements I {}", "record R<T>(T t) { A m() { return t; } }",
    "static A f;", "private static A m() { return x; }", "@X(A.class) A f;", "A m();",
    "abstract A m();", "public native A m(A a);", "default A m() { return x; }",
    "A m() throws E, @X a.F { return x; }", "A() throws E {}", "<T> T m() { return x; }",
    "<T> A(T t) {}", "A m(A... a) { return x; }", "A m(A @X ... a) { return x; }",
    "A m(final A a) { return x; }", "A m(@X A a) { return x; }", "A m(A this, A a) { return x; }",
    "A(B B.this) {}", "A m(A a[]) { return x; }", "A m()[] { return x; }", "A[][] f;", "A f[];",
    "A @X [] f;", "long f;", "a.B f;", "a.@X B f;", "B<? super A, long[]> f;", "B<@X A> f;",
    "B<A>.C<A> f;", "A f, g;", "A f = x, g = y;", "A f = new A() { A g; };", "A f = () -> {};",
    "A f = A.class;", "void m() {}", "void m() { return; }", "A m() {}", "A m() { return; }",
    "A m() { A a; }", "A m() { return x; x.m(); }", "A() { this.f = f; super(); }", r"A \u0066;",
    r"A m\u0031() { return x; }", r"A m(A \u0061) { return x; }", r"A m() { re\u0074urn x; }",
];

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    ";", "{ x.m(); }", "l: for (;;) {}", "A a;", "A a = x;", "A a, b;", "var a = x;", "int a = 1;",
    "final A a = x;", "@X A a;", "a.B<A, ?> a = x;", "A[] a = {x};", "A a[];", "class L {}",
    "final class L {}", "interface L {}", "enum L {}", "record L(A a) {}", "m();", "this.m(x);",
    "super.m();", "x.<A>m();", "((A) x).m();", "new A();", "new B<>() {};", "\"s\".m();", "x = y;",
    "this.f = x;", "x.f.g = y;", "x[0] = y;", "x += y;", "x.f >>>= 1;", "x++;", "x--;", "++x;",
    "--x;", "if (x) y(); else z();", "while (x) {}", "do {} while (x);", "for (A a : x) {}",
    "switch (x) { case A a when y -> {} default -> {} }", "try (A a = x) {} catch (E | F e) {}",
    "throw x;", "assert x : y;", "synchronized (x) {}", "yield x;", "break;", "continue l;",
];

#[rustfmt::skip]
const CONSTRUCTOR_STATEMENTS: &[&str] = &[
    ";", "{}", "l: {}", "A a;", "A a = x; super();", "class L {}", "this(x);", "<A>this();",
    "<A>super();", "x.super();", "super.m();", "super(); this.m();", "m();", "f = x;", "x.f = y;",
    "this.f.g = x;", "this.f[0] = x;", "this.f += x;", "this.f++;", "this.f = this.g = x;",
    "super(x = y);", "if (x) throw y;", "synchronized (x) {}", "return;",
];

#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "x - y", "x * y", "x / y", "x % y", "x << y", "x >> y", "x >>> y", "x < y", "x > y", "x <= y",
    "x >= y", "x == y", "x != y", "x & y", "x | y", "x ^ y", "x && y", "x || y", "(x < y)",
    "(x & y)", "x = y", "x += y", "x -= y", "x *= y", "x /= y", "x %= y", "x &= y", "x |= y",
    "x ^= y", "x <<= y", "x >>= y", "x >>>= y", "+x", "-x", "!x", "~x", "++x", "--x", "x++", "x--",
    "x ? y : z", "x instanceof A", "(x) instanceof A a", "x instanceof A(B b, var _)", "x -> x",
    "() -> {}", "(x) -> x", "(x, y) -> x", "(A a) -> a", "(int a, long b) -> a", "(var a) -> a",
    "(final a.B<A> a) -> a", "(A... a) -> a", "x.m((a, b) -> { return a; }, y)", "A::m", "this::m",
    "A::new", "B<A>::m", "int[]::new", "A.class", "a.B[].class", "int.class", "(void.class)",
    "x.m(A.class, y)", "A.this", "A.super.m()", "super.f", "x.new B()", "m(x)", "x.<A>m()",
    "new <A>B()", "new B<A>()", "new B<>()", "new a.B()", "new @X A()", "new A() { A f; }",
    "new A[1]", "new long[1][]", "new A[] {x, y}", "x[0]", "(long) x", "(A[]) x", "(a.B) x",
    "(B<?>) x", "(@X A) x", "(A & I) x", "(A) !x", "(a.B)\nx", "-- x", "--(x)", "(A) .5", "(A) int.class",
    "switch (x) { case 1: yield y; default: yield z; }", "null", "true", "\"s\"",
    "\"\"\"\n} \" \\\"\"\"\nclass T {\"\"\"", "'c'", r"'\''", r"'\177'", r"'\u0041'", "1L", "0x1F",
    "0b1", "1_000", "1.5", "1.", ".5", "1f", "1e-3", "1.e-3", "1.5e+3d", "0x1.8p-1", r"\u0078",
    r"x.f\u0031",
];

#[test]
fn every_construct_is_named_and_hides_nothing() {
    let mut out = String::new();
    for (place, samples) in PLACES {
        writeln!(out, "# {place}").unwrap();
        for sample in samples {
            let text = place.replace('$', sample);
            // A module is alone in its file.
            let java = if sample.contains("module a") { sample } else { text.as_str() };
            assert_eq!(parse_java(java).errors(), [], "{text}");

            let parse = parse(&text);
            assert_eq!(parse.root().to_string(), text);
            let classes: Vec<_> = parse.file().classes().collect();
            let [.., class, last] = classes[..] else { panic!("a class is hidden in {text}") };
            assert_eq!(last.name().unwrap().text, "Z", "{text}");
            let is_next =
                |it| matches!(it, Member::Field(it) if it.syntax().to_string() == "A next;");
            assert!(class.members().any(is_next), "a member is hidden in {text}");

            assert_ne!(parse.errors(), [], "{text}");
            assert!(parse.errors().iter().all(|it| !it.message.starts_with("expected")), "{text}");
            let line = |text: &str| text.replace('\n', "\\n");
            let errors = parse.errors().iter();
            let errors = errors.map(|it| format!("[{}] {}", line(&text[it.range]), it.message));
            writeln!(out, "{:40} {}", line(sample), errors.collect::<Vec<_>>().join("; ")).unwrap();
        }
    }
    expect_file!["errors.txt"].assert_eq(&out);
}

#[test]
fn a_main_expression_gets_the_errors_of_a_returned_one() {
    let messages = |text: String| -> Vec<_> {
        parse(&text).errors().iter().map(|error| error.message.clone()).collect()
    };
    for sample in EXPRESSIONS {
        assert_eq!(
            messages(format!("class A {{}} {sample};")),
            messages(format!("class A {{ A m() {{ return {sample}; }} }}")),
            "{sample}"
        );
    }
}

#[test]
fn contextual_keywords_are_names_in_fj() {
    let text = "class record extends sealed {
                  record r(yield var) { return (var.non).sealed + 1.e+3; }
                  sealed permits; module open;
                  record(sealed permits) { super(); this.permits = permits; }
                }
                sealed";
    assert_eq!(parse(text).errors(), []);
}

#[test]
fn any_part_of_a_sample_round_trips() {
    for (place, samples) in PLACES {
        for sample in samples {
            for (before, after) in (0..sample.len()).map(|at| sample.split_at(at)) {
                for text in [place.replace('$', before), place.replace('$', after), before.into()] {
                    assert_eq!(parse(&text).root().to_string(), text);
                }
            }
        }
    }
}
