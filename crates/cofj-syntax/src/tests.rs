use std::fmt::Write;

use cofj_testkit::property::for_all;
use cofj_testkit::random::{Features, mutate_text, well_typed};
use expect_test::{Expect, expect};

use crate::ast::{Expr, ExprKind, Member};
use crate::{MAX_EXPRESSION_DEPTH, SyntaxErrorKind, parse, parse_piece, split};

/// Shows the classes and members that were found, and the errors.
fn check(text: &str, expect: Expect) {
    let parse = parse(text);
    assert_eq!(parse.root().to_string(), text);
    let mut out = String::new();
    for class in parse.file().classes() {
        let members = class.members().map(|member| match member {
            Member::Field(it) => it.names().map(|name| name.text).collect::<Vec<_>>().join("+"),
            Member::Constructor(it) => format!("new {}", it.name().unwrap().text),
            Member::Method(it) => format!("{}()", it.name().unwrap().text),
        });
        let name = class.name().map_or("?", |name| name.text);
        writeln!(out, "{name}: {:?}", members.collect::<Vec<_>>()).unwrap();
    }
    for error in parse.errors() {
        let help = error.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
        writeln!(out, "at {:?}: {}{help}", &text[error.range], error.message).unwrap();
    }
    expect.assert_eq(&out);
}

fn grouping(expr: Expr<'_>) -> String {
    let parts = expr.parts().map(grouping).collect::<Vec<_>>().join(" ");
    match expr.kind() {
        ExprKind::Field { name, .. } => format!("(field {} {parts})", name.unwrap().text),
        ExprKind::Call { name, .. } => format!("(call {} {parts})", name.text),
        ExprKind::New { class, .. } => format!("(new {} {parts})", class.syntax()),
        ExprKind::Cast { class, .. } => format!("(cast {} {parts})", class.syntax()),
        ExprKind::Sum(..) => format!("(+ {parts})"),
        ExprKind::Paren(_) => parts,
        _ => expr.syntax().to_string(),
    }
}

#[test]
fn precedence_is_javas() {
    for (text, expected) in [
        ("(A) x.f", "(cast A (field f x))"),
        ("(A) (B) x", "(cast A (cast B x))"),
        ("(x).f", "(field f x)"),
        ("(x) + y + 1", "(+ (+ x y) 1)"),
        ("(int) x + y", "(+ (cast int x) y)"),
        ("((A) this).m(a, new B(c,),)", "(call m (cast A this) a (new B c))"),
    ] {
        let parse = parse(text);
        assert_eq!(parse.errors(), [], "{text}");
        assert_eq!(grouping(parse.file().main().unwrap().expr().unwrap()), expected);
    }
}

#[test]
fn tree_of_a_class() {
    let parse = parse("class A extends B { A(C c) { super(); this.c = c; } /* c */ C c; }");
    expect![[r#"
        SourceFile
          Class
            "class"
            "A"
            Extends
              "extends"
              TypeRef
                "B"
            "{"
            Constructor
              "A"
              ParamList
                "("
                Param
                  TypeRef
                    "C"
                  "c"
                ")"
              "{"
              SuperCall
                "super"
                ArgList
                  "("
                  ")"
                ";"
              Assignment
                "this"
                "."
                "c"
                "="
                VarExpr
                  "c"
                ";"
              "}"
            "/* c */"
            Field
              TypeRef
                "C"
              "c"
              ";"
            "}"
    "#]]
    .assert_eq(&format!("{:?}", parse.root()));
}

#[test]
fn half_typed_members_do_not_hide_the_next() {
    let halves = [
        "A",
        "A x",
        "A x(",
        "A x(A",
        "A x(A a,",
        "A x(A a)",
        "A x(A a) {",
        "A x(A a) { return",
        "A x(A a) { return a.",
        "A x(A a) { return a.m(",
        "A x(A a) { return new",
        "A x(A a) { return (A) a +",
        "A x(A a) { return a;",
        "A(A a) { super(",
        "A(A a) { this.",
        "A(A a) { this.a =",
    ];
    for half in halves {
        for next in ["A next() { return this; }", "A next;", "A(A next) { super(); }"] {
            let text = format!("class A {{\n  {half}\n  {next}\n}}\nclass B {{}}");
            let parse = parse(&text);
            assert_eq!(parse.errors().len(), 1, "{text}\n{:?}", parse.errors());
            let classes: Vec<_> = parse.file().classes().collect();
            let last = match classes[0].members().last().unwrap() {
                Member::Field(it) => it.syntax(),
                Member::Constructor(it) => it.syntax(),
                Member::Method(it) => it.syntax(),
            };
            assert_eq!((last.to_string().as_str(), classes.len()), (next, 2), "{text}");
        }
    }
}

#[test]
fn unclosed_class_does_not_hide_the_next() {
    check(
        "class A { A f; class B { B g; } class C {}",
        expect![[r#"
        A: ["f"]
        B: ["g"]
        C: []
        at "": expected `}` to close the class, found the next class
    "#]],
    );
}

#[test]
fn java_declarations_are_named() {
    check(
        "package p; import q.*; interface I { I m(); }
         public final class A<T> extends B implements I {
           @Override private A f = null;
           List<A> g; A[] h; java.lang.Object i; boolean j; A k, l;
           class Inner { A x; }
           void m() throws E { if (a) { return b; } }
           A n() { A local = this; return local; }
           A o();
           p() { return this; }
         }",
        expect![[r#"
            A: ["f", "g", "h", "i", "j", "k+l", "m()", "n()", "o()", "p()"]
            at "package": FJ has no packages
            at "import": FJ has no imports
            at "interface": FJ has no interfaces
            at "public": FJ has no modifiers (remove `public`)
            at "<": FJ has no generics (use `Object` and casts)
            at "implements": FJ has no interfaces
            at "@": FJ has no annotations
            at "=": FJ has no field initializers (the constructor sets every field)
            at "<": FJ has no generics (use `Object` and casts)
            at "[": FJ has no arrays
            at ".": FJ has no qualified names
            at "boolean": FJ has no type `boolean`
            at ",": FJ has no lists of fields (declare each field on its own)
            at "class": FJ has no nested classes
            at "void": FJ has no type `void`
            at "throws": FJ has no exceptions
            at "if": FJ has no `if` statements (a method's body is one `return` statement)
            at "A": FJ has no local variables (a method's body is one `return` statement)
            at ";": FJ has no abstract methods (write a body: `{ return ...; }`)
            at "p": expected a return type before the method's name
        "#]],
    );
}

#[test]
fn java_expressions_are_named() {
    check(
        r#"class A {
           A a() { return null; }
           A b() { return x ? y : z; }
           A c() { return this.m(x -> x, "}", 1.5, true); }
           A d() { return x instanceof A; }
           A e() { return super.e(); }
           A f() { return x * 2; }
           A g() { return new A() { A h() { return this; } }; }
           A i() { return i(x); }
           A(A a) { a = a; }
         }"#,
        expect![[r#"
            A: ["a()", "b()", "c()", "d()", "e()", "f()", "g()", "i()", "new A"]
            at "null": FJ has no `null`
            at "?": FJ has no conditional expressions
            at "->": FJ has no lambdas
            at "instanceof": FJ has no `instanceof`
            at "super": FJ has no `super` in expressions
            at "*": FJ has no operator `*`
            at "{": FJ has no anonymous classes
            at "i": FJ has no implicit `this` (write `this.i(...)`)
            at "a": FJ has no implicit `this` (write `this.a`)
        "#]],
    );
}

#[test]
fn pasted_and_foreign_text_is_named() {
    check(
        "-- a class of Ada's\nclass\u{a0}A { A m() { return \u{201c}x\u{201d}; } /* A f; }",
        expect![[r#"
            A: ["m()"]
            at "--": `--` does not start a comment in FJ (write `//`)
            at "\u{a0}": expected a plain space, found a no-break space (U+00A0) (it was probably pasted from a document; type a space in its place)
            at "“": expected an expression, found a curly quote (U+201C)
            at "/*": this comment is never closed (end it with `*/`)
        "#]],
    );
}

#[test]
fn main_expression_comes_last_and_once() {
    check(
        "new A(); class A {} new A(); class B {}; new A(); new B();",
        expect![[r#"
        A: []
        B: []
        at "new": the main expression must come after the last class
        at "new": the main expression must come after the last class
        at ";": FJ has no empty declarations (remove the `;`)
        at "new": expected the end of the file after the main expression, found `new`
    "#]],
    );
}

#[test]
fn pieces_ignore_comments_and_longer_words() {
    let text = "// class X\nclass A { /* } class Y */ A subclass; A classy; } class /**/ B {} x";
    let pieces = split(text).into_iter().map(|it| (it.name, it.is_last)).collect::<Vec<_>>();
    assert_eq!(pieces, [("A", false), ("B", true)]);
}

#[test]
fn depth_limit_is_exact_and_needs_little_stack() {
    let shapes: [fn(usize) -> String; 5] = [
        |n| format!("{}x{}", "(".repeat(n), ")".repeat(n)),
        |n| format!("{}x{}", "new S(".repeat(n), ")".repeat(n)),
        |n| format!("{}x", "(A) ".repeat(n)),
        |n| format!("x{}", ".m()".repeat(n)),
        |n| format!("x{}", " + x".repeat(n)),
    ];
    let errors = |expr: String| {
        let text = format!("class A {{ A m() {{ return {expr}; }} A f; }}");
        let parse = parse(&text);
        assert_eq!(parse.root().to_string(), text);
        assert_eq!(parse.file().classes().next().unwrap().members().count(), 2);
        parse.errors().iter().map(|error| error.kind).collect::<Vec<_>>()
    };
    let run = move || {
        for shape in shapes {
            assert_eq!(errors(shape(MAX_EXPRESSION_DEPTH - 1)), []);
            assert_eq!(errors(shape(MAX_EXPRESSION_DEPTH)), [SyntaxErrorKind::Depth]);
        }
        assert_eq!(errors("(".repeat(100_000)), [SyntaxErrorKind::Depth]);
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn property_any_text_round_trips_and_pieces_parse_alike_anywhere() {
    for_all(1000, |tape| {
        let mut text = well_typed(tape, Features { int: true }).text();
        (0..tape.below(30)).for_each(|_| mutate_text(tape, &mut text));
        let whole = parse(&text);
        assert_eq!(whole.root().to_string(), text);
        assert!(
            whole
                .errors()
                .iter()
                .all(|error| text.get(std::ops::Range::<usize>::from(error.range)).is_some())
        );
        // What an edit parses again is one piece. It must give the classes that the whole file has.
        let classes = |parse: &crate::Parse| -> Vec<_> {
            parse.file().classes().map(|class| format!("{:?}", class.syntax())).collect()
        };
        let pieces = split(&text);
        let apart: Vec<_> =
            pieces.iter().map(|it| classes(&parse_piece(&text[it.range], it.is_last))).collect();
        assert!(apart.iter().all(|classes| classes.len() <= 1));
        assert_eq!(apart.concat(), classes(&whole));
    });
}

#[test]
fn property_splitting_cuts_valid_text_only_between_its_classes() {
    for_all(200, |tape| {
        let mut expected = well_typed(tape, Features { int: true }).class_texts();
        for class in &mut expected {
            let comment =
                tape.pick(&["", "/* } class X { */", "// class Y {\n", "/*\nclass Z {}\n*/"]);
            *class = class
                .replacen('{', &format!("{comment}{{{comment}"), 1)
                .replace("}\n", tape.pick(&["}", "} "]));
        }
        let text = expected.concat();
        assert_eq!(
            split(&text).iter().map(|piece| &text[piece.range]).collect::<Vec<_>>(),
            expected
        );
        assert_eq!(parse(&text).errors(), []);
    });
}
