use cofj_testkit::property::for_all;
use cofj_testkit::random::mutate_text;
use expect_test::expect;

use crate::SyntaxKind::{self, *};
use crate::{Node, SyntaxErrorKind, parse_java};

const MODULE: &str = "import a.B; @Deprecated open module a.b {
  requires static transitive c.d; requires transitive; exports a.b to c, d; opens a; uses a.B; provides a.B with C, D;
}";

const EVERYTHING: &str = r#"@Old package a.b;
import static a.B.*; import module java.base; import module.C;
@Target({A, B,}) @Named(value = "x", inner = @In(1)) public sealed abstract class A<T extends B & C<? super T>, @N U>
    extends B<T>.C<int[]> implements D, E permits F {
  static final int a = 0x1p-3f > .5e+2 ? 1_000 : 0b1L, b[] = {1, 2,}, c[][] = {{}, {,}};
  char c = '\'', d = '\u005c'', \u0065 = '\377';
  String s = "\\" + """
      a "quoted" \""" line
      """;
  { x = 1; } static {}
  <V> A(V v) throws X, Y { int early = 1; <V>this(v, early); }
  A(Outer Outer.this, final @N int @N [] a, String @N ... rest) { outer.super(); }
  non-sealed interface I { default void m() {} int n()[]; }
  enum E implements I { @N A(1) { void m() {} }, B, ; E() {} }
  record R<T>(int x, T... y) implements I { R { assert x > 0 : "no"; } }
  @interface N { int[] value() default {1}; }
  void statements() {
    var record = 1; record++; int yield = 2, sealed, non; yield = non-sealed; Map<A, List<B[]>>[] m = null;
    label: for (int i = 0, j = 1; i < j; i++, j--) if (a) continue label; else if (b) break; else ;
    for (final var _ : all) do { x >>>= 1; } while (x >> 1 >= y);
    for (;;) while (a) synchronized (this) { throw new E(); }
    try (var r = open(); other;) {} catch (final A | B e) {} finally { return; }
    switch (x) { case 1, 2: case A.B: f(); default: }
    record Local(int a) {} final class C {} enum F {}
  }
  Object expressions() {
    f(() -> {}, a -> b -> a, (a, b) -> a, (int a, var b) -> a, (A & B) () -> 1, c ? a -> a : b -> b);
    f(A::new, A.super::m, List<A>::<B>of, int[]::new, int.class, A[].class, void.class, A.this.f, this.<A>m());
    f(new int[1][], new A[] {a}, new <B>A<>() {}, a.new B(), (int) -x, (A) !b, -~x++, a[0][1] = b += 2);
    if (o instanceof final A a && o instanceof P(var x, Q(_, int y)) || o instanceof B[] | o instanceof int i) {}
    return switch (o) {
      case null, default -> throw new E();
      case A a when a.ok -> 1;
      case P(A _) when (x) -> { yield (a) + 1; }
      case A _, B _ -> switch (x) { default: yield x; };
    };
  }
}
void main() { IO.println(x); }
"#;

fn nodes(root: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    root.descendants().filter_map(|(_, element)| element.into_node())
}

#[test]
fn every_construct_parses_and_every_kind_of_node_is_built() {
    let mut built = Vec::new();
    for text in [MODULE, EVERYTHING] {
        let parse = parse_java(text);
        let errors: Vec<_> = parse
            .errors()
            .iter()
            .map(|it| (&it.message, text[it.range.start().into()..].lines().next()))
            .collect();
        assert_eq!((errors, parse.root().to_string()), (Vec::new(), text.to_owned()));
        built.extend(nodes(parse.root()).map(Node::kind));
    }
    let of_java =
        (Package as u16..=SwitchExpr as u16).map(|raw| SyntaxKind::from(rowan::SyntaxKind(raw)));
    assert_eq!(of_java.filter(|kind| !built.contains(kind)).collect::<Vec<_>>(), []);
}

/// The text with brackets around each expression that has an operator.
fn grouping(node: Node<'_>) -> String {
    let text = |element| match element {
        rowan::NodeOrToken::Node(node) => grouping(node),
        rowan::NodeOrToken::Token(crate::Token { text, .. }) => text.to_owned(),
    };
    let inner: String = node.elements().map(text).collect();
    match node.kind() {
        SumExpr | BinaryExpr | AssignExpr | ConditionalExpr | PrefixExpr | InstanceofExpr
        | LambdaExpr => format!("[{inner}]"),
        CastExpr => format!("[cast {inner}]"),
        _ => inner,
    }
}

#[test]
fn precedence_and_ambiguities() {
    let texts = [
        "a = b += c ? d : e ? f : g",
        "a || b && c | d ^ e & f == g < h << i + j * -k",
        "a - b - c >> d >>> e >= f",
        "x >>= y > z",
        "f(a < b, c > d)",
        "(a) - b + (int) - c",
        "(A<B>) c.d + (e)",
        "!a instanceof B && c",
        "(F) x -> y + 1",
    ];
    let grouped = texts.map(|text| {
        let parse = parse_java(&format!("T t = {text};"));
        assert_eq!(parse.errors(), []);
        grouping(parse.root()).replace("T t = ", "") + "\n"
    });
    expect![[r#"
        [a = [b += [c ? d : [e ? f : g]]]];
        [a || [b && [c | [d ^ [e & [f == [g < [h << [i + [j * [-k]]]]]]]]]]];
        [[[[[a - b] - c] >> d] >>> e] >= f];
        [x >>= [y > z]];
        f([a < b], [c > d]);
        [[(a) - b] + [cast (int) [- c]]];
        [[cast (A<B>) c.d] + (e)];
        [[[!a] instanceof B] && c];
        [cast (F) [x -> [y + 1]]];
    "#]]
    .assert_eq(&grouped.concat());
}

#[test]
fn unicode_escapes_are_read_before_tokens() {
    let text = r"cl\u0061ss \uu00c4\ud835\udcb0 { // \u000a int a; // \\u000a int b;";
    let parse = parse_java(&format!("{text}\n\\u007d"));
    assert_eq!(parse.errors(), []);
    let fields = nodes(parse.root()).filter(|it| it.kind() == Field).map(|it| it.to_string());
    assert_eq!(fields.collect::<Vec<_>>(), ["int a;"]);
}

#[test]
fn one_fault_is_one_error_and_hides_no_member() {
    let faults = [
        "int",
        "int f",
        "int f = ;",
        "void m(",
        "void m(int a,",
        "void m() {",
        "void m() { a.",
        "void m() { f(a, ; }",
        "void m() { if (a { b(); } }",
        "void m() { int x = 1 int y; }",
        "void m() { try {} }",
        "String s = \"open;",
        "# int f;",
    ];
    let errors = faults.map(|fault| {
        let parse =
            parse_java(&format!("class A {{\n  {fault}\n  A next() {{ return this; }}\n}}"));
        let last = parse.root().children().next().unwrap().children().last().unwrap();
        assert_eq!(last.to_string(), "A next() { return this; }", "{fault}");
        assert_eq!(parse.errors().len(), 1, "{fault}: {:?}", parse.errors());
        format!("{fault}  => {}\n", parse.errors()[0].message)
    });
    expect![[r#"
        int  => expected the name of a field or method, found `A`
        int f  => expected `;`, found `A`
        int f = ;  => expected an expression, found `;`
        void m(  => expected a parameter, found `A`
        void m(int a,  => expected a parameter, found `A`
        void m() {  => expected `}`, found `A`
        void m() { a.  => expected the name of a field or method, found `A`
        void m() { f(a, ; }  => expected an expression, found `;`
        void m() { if (a { b(); } }  => expected `)`, found `{`
        void m() { int x = 1 int y; }  => expected `;`, found `int`
        void m() { try {} }  => this `try` has no `catch` and no `finally`
        String s = "open;  => this string is never closed
        # int f;  => expected a declaration, found `#`
    "#]]
    .assert_eq(&errors.concat());
}

/// Every loop of either grammar must consume a token, whatever it meets.
#[test]
fn any_three_tokens_end_in_any_place() {
    let tokens = "default : -> { } ( ) ; , . < @ a 1 class new case static int".split(' ');
    let pairs = tokens.clone().flat_map(|a| tokens.clone().map(move |b| format!("{a} {b}")));
    for three in pairs.flat_map(|pair| tokens.clone().map(move |c| format!("{pair} {c}"))) {
        for place in ["", "class A { ", "class A { A m() { switch (a) { "] {
            let text = format!("{place}{three}");
            assert_eq!(
                [parse_java(&text), crate::parse(&text)].map(|it| it.root().range().len()),
                [(text.len() as u32).into(); 2]
            );
        }
    }
}

#[test]
fn a_main_expression_gets_a_hint() {
    let parse = parse_java("class A {}\nnew A().m(new A())");
    let [error] = parse.errors() else { panic!("{:?}", parse.errors()) };
    assert!(error.help.as_ref().unwrap().contains("--lang fj"));
}

#[test]
fn deep_nesting_is_one_error_and_long_chains_are_none() {
    let run = || {
        let in_method = |text: String| format!("void m() {{ {text}");
        let openers = [
            "(",
            "{",
            "-",
            "a = ",
            "x -> ",
            "if (a) ",
            "new int[] {",
            "class A {",
            "A<",
            "@A(",
            "(A) ",
            "a ? b : ",
        ];
        for text in openers.map(|opener| {
            in_method(format!(
                "{}{}",
                if opener == "A<" { "final " } else { "" },
                opener.repeat(20_000)
            ))
        }) {
            let parse = parse_java(&text);
            assert_eq!(parse.root().to_string(), text);
            assert_eq!(
                parse.errors().iter().map(|it| it.kind).collect::<Vec<_>>(),
                [SyntaxErrorKind::Depth],
                "{}",
                &text[..30]
            );
        }
        for link in [" + a", ".m()"] {
            assert_eq!(
                parse_java(&in_method(format!("x = a{}; }}", link.repeat(20_000)))).errors(),
                []
            );
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn property_any_text_round_trips_as_java() {
    for_all(300, |tape| {
        let mut text = tape.pick(&[EVERYTHING, EVERYTHING, MODULE]).to_owned();
        (0..tape.below(20)).for_each(|_| mutate_text(tape, &mut text));
        let parse = parse_java(&text);
        assert_eq!(parse.root().to_string(), text);
        assert!(
            parse
                .errors()
                .iter()
                .all(|error| text.get(std::ops::Range::<usize>::from(error.range)).is_some())
        );
    });
}
