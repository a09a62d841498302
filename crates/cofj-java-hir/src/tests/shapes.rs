//! What valid code is lowered to.

use expect_test::{Expect, expect};

use super::lowered;
use super::print::{self, Print};
use crate::Stmt;

fn check(text: &str, expected: Expect) {
    let (file, _) = lowered(text, 25);
    assert_eq!(file.errors, []);
    expected.assert_eq(&print::file(&file.hir));
}

/// Prints one statement a line.
fn check_block(statements: &str, expected: Expect) {
    let (file, _) = lowered(&format!("class A {{ A() {{ {statements} }} }}"), 25);
    assert_eq!(file.errors, []);
    let hir = &file.hir;
    let Some(&Stmt::Block(all)) = hir.stmts.arena.values().next_back() else { panic!("no block") };
    expected.assert_eq(&hir[all].iter().map(|it| it.print(hir) + "\n").collect::<String>());
}

#[test]
fn classes_and_members() {
    check(
        "@Old package a.b; import static a.B.*; import static a.B.c; import module java.base; import a.*; import module.C;
        @Target({A, B,}) @Named(value = 1, inner = @In) public sealed abstract class A<T extends B & C<? super T>, @N U>
            extends B<T>.C<int[]> implements D, E permits F {
          static final int a = -1, b[] = {1, 2,}, c[][] = {{}, {,}};
          { x = 1; } static {}
          <V> A(Outer a.Outer.this, V v) throws X, @N Y { <V>this(v); }
          @M <V> @N V m(final @N int @O [] @P [] a, String @N ... rest)[] {}
          non-sealed interface I extends J { default void m() {} int n(); }
          enum E { @N A(1) { void m() {} }, B, ; E() {} }
          record R<T>(int x, T... y) { R {} }
          @interface N { int[] value() default {1}; }
        };",
        expect![[r#"
            @Old package a.b
            import StaticOnDemand a.B
            import Static a.B.c
            import Module java.base
            import OnDemand a
            import Single module.C
            Class @Target((array A B)) @Named(value=1 inner=@In) public abstract sealed a.b.A <T:[B C<(Super T)>] @N U> extends B<T>.C<[int]> implements D E permits F
              {static final int a = -1}
              {static final [int] b = (array 1 2)}
              {static final [[int]] c = (array (array) (array))}
              [(= x 1)]
              static []
              Constructor <V> A this:{Outer Outer} {V v} throws X Y{@N} [(init <V> this v)]
              Method @M @N varargs <V> [V] m {@N final [[int]{@P}]{@O} a} {varargs [String]{@N} rest} []
              Interface non_sealed a.b.A$I implements J
                Method default void m []
                Method int n
              Enum a.b.A$E
                {@N A = (constant 1 Anonymous
                  Method void m [])}
                {B = (constant)}
                Constructor E []
              Record a.b.A$R <T> {int x} {varargs [T] y}
                CompactConstructor R []
              Annotation a.b.A$N
                Method [int] value default (array 1)
        "#]],
    );
}

#[test]
fn modules_and_compact_files() {
    check(
        "@Deprecated open module a.b { requires static transitive c.d; requires transitive; exports a.b to c, d;
          opens a; uses a.B; provides a.B with C, D; }",
        expect![[r#"
            @Deprecated open module a.b
              Requires { is_transitive: true, is_static: true } c.d
              Requires { is_transitive: false, is_static: false } transitive
              Exports a.b c d
              Opens a
              Uses a.B
              Provides a.B C D
        "#]],
    );
    check(
        "import a.B; class C {} int x = 1; void main() {}",
        expect![[r#"
        import Single a.B
        Implicit Main
          Class Main$C
          {int x = 1}
          Method void main []
    "#]],
    );
}

#[test]
fn statements() {
    check_block(
        "outer.super(); var record = 1; int yield = 2, sealed, non; yield = non-sealed; yield++;
        label: for (int i = 0, j = 1; i < j; i++, --j) if (a) continue label; else if (b) break; else ;
        for (f(), g();;) while (a) synchronized (this) { throw e; }
        for (final var _ : all) do assert a : b; while (c);
        try (var r = open(); this.other;) {} catch (final A | B _) {} finally { return; }
        switch (x) { case 1, 2: case A.B: f(); g(); default: }
        switch (x) { case null, default -> f(); case A a when ok = true -> {} }
        final @N record Local(int a) { class Member {} }",
        expect![[r#"
            (init outer: super)
            {var record = 1}
            {int yield = 2} {int sealed} {int non}
            (= yield (- non sealed))
            (++ yield)
            (label label (for {int i = 0} {int j = 1} | (< i j) | (++ i) (-- j) (if a (continue label) (if b (break) ;))))
            (for (call f) (call g) | | (while a (synchronized this [(throw e)])))
            (each {final var _} all (do (assert a b) c))
            (try {var r = (call open)} this.other [] (catch {final (| A B) _} []) [(return)])
            (switch x (1 2 :) (A.B : (call f) (call g)) (default :))
            (switch x (null default -> (call f)) ({A a} when (= ok Boolean(true)) -> []))
            (Record @N final Local {int a}
              Class Member)
        "#]],
    );
}

#[test]
fn expressions() {
    check_block(
        "f(() -> {}, a -> b -> a, (a, _) -> a, (var a, var b) -> a, (A & B) (int... a) -> 1, c ? a -> a : null);
        f(A::new, A.super::m, List<A>::<B>of, A<B>.C::m, int[]::new, @N A::m);
        f(int.class, a.B[].class, void.class, a.B.class, a.B.this.f, super.<A>m());
        f(new int @A [1] @B [], new A[] {a}, new <B>A<>() { int x; }, a.new B());
        f((int) -x, (A<B>) -1, (a) - 1, -~x++, -(1), -0x1, !true);
        a[0][1] = b += c >>= d >>>= e <<= a >> b >>> c >= d > e;
        f(o instanceof final A a && o instanceof P(var x, Q(_, int y)) || o instanceof @N B[]);
        x = switch (o) { case P() -> 1; case A _, B _ -> { yield (a) + 1; } default -> throw e; };
        x = switch (o) { default: yield (a, b) -> a; };",
        expect![[r#"
            (call f (-> []) ({a} -> ({b} -> a)) ({a} {_} -> a) ({var a} {var b} -> a) (cast (& A B) ({varargs [int] a} -> 1)) (? c ({a} -> a) null))
            (call f (:: A <init>) (:: A#super m) (:: (type List<A>) <B> of) (:: (type A<B>.C) m) (:: (type [int]) <init>) (:: (type A{@N}) m))
            (call f (class int) (class [a.B]) (class void) (class a.B) a.B#this.f (call super: <A> m))
            (call f (new [[int]{@B}]{@A} 1) (new [A] (array a)) (new <B> A<> Anonymous
              {int x}) (new a: B))
            (call f (cast int (- x)) (cast A<B> -1) (- (a) 1) (- (~ (++ x))) (- (1)) (- 1) (! Boolean(true)))
            (= (index (index a 0) 1) (+= b (>>= c (>>>= d (<<= e (> (>= (>>> (>> a b) c) d) e))))))
            (call f (|| (&& (matches o {final A a}) (matches o (P {var x} (Q _ {int y})))) (instanceof o [B{@N}])))
            (= x (switch o ((P) -> (yield 1)) ({A _} {B _} -> [(yield (+ (a) 1))]) (default -> (throw e))))
            (= x (switch o (default : (yield ({a} {b} -> a)))))
        "#]],
    );
}

#[test]
fn names_are_read_as_java_reads_them() {
    check(
        "\u{feff}cl\\u0061ss \\u0041\u{200b}b\u{1}c { in\u{ad}t \\ud835\\udcb0, €1, x\u{301}; }\u{1a} anything",
        expect![[r#"
            Class Abc
              {int 𝒰}
              {int €1}
              {int x́}
        "#]],
    );
}

#[test]
fn only_an_edit_outside_blocks_changes_the_fingerprint_of_a_file() {
    let prints = |text: &str| {
        let hir = lowered(text, 25).0.hir;
        (hir.fingerprint, hir.methods.arena.values().map(|it| it.fingerprint).collect::<Vec<_>>())
    };
    let text = "class A { Object f = new B() { void inner() { one(); } }; void m() { two(); } A() { three(); } }";
    let (file, methods) = prints(text);
    assert_eq!(methods[0], 0);
    let (same, others) = prints(&text.replace("two()", "class L { int x; } 1 +"));
    assert_eq!((same, others[1] == methods[1], others[2]), (file, false, methods[2]));
    for (old, new) in [("one", "four"), ("void m", "int m"), ("{ two(); }", "{ two(); ")] {
        assert_ne!(prints(&text.replace(old, new)).0, file, "{new}");
    }
}

#[test]
fn only_an_edit_outside_methods_changes_the_fingerprint_of_the_frame() {
    let frame = |text: &str| lowered(text, 25).0.hir.frame_fingerprint;
    let text = "import a.B; class A<T> { int f = 1; /** Doc. */ void m() {} class In { In() {} } }";
    for (old, new) in [("Doc", "More"), ("void m() {}", "int n(); A() {}"), ("In()", "In(int a)")] {
        assert_eq!(frame(&text.replace(old, new)), frame(text), "{new}");
    }
    for (old, new) in [("a.B", "b.B"), ("<T>", "<U>"), ("1", "2"), ("class In", "enum In")] {
        assert_ne!(frame(&text.replace(old, new)), frame(text), "{new}");
    }
}

#[test]
fn a_method_and_a_catch_know_their_expressions() {
    let hir = lowered(
        "class A { int f = a; void m() { try { b(); } catch (E e) { c(d); } } int g = h; }",
        25,
    )
    .0
    .hir;
    let runs = [
        &hir.methods.arena.values().next().unwrap().exprs,
        &hir.catches.arena.values().next().unwrap().exprs,
    ];
    let printed = runs.map(|run| run.clone().collect::<Vec<_>>().print(&hir));
    assert_eq!(printed, ["(call b) d (call c d)", "d (call c d)"]);
}
