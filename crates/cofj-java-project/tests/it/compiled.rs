//! The facts of what javac writes.

use std::process::Command;

use cofj_java_facts::{Constant, Listing, Text};
use cofj_java_project::jdk_for_test;
use expect_test::{Expect, expect};

use crate::fixture::{Fixture, id, load, name};
use crate::print;

/// The class `p.A` and its member classes.
fn check(source: &str, expect: Expect) {
    let Some(jdk) = jdk_for_test() else { return };
    let fixture = Fixture::new();
    fixture.compile(&jdk, &format!("//- A.java\npackage p; import java.util.*; {source}"));
    let path = load(&fixture.class_path(&["out"]));
    expect.assert_eq(&print::nest(&path, id("p/A")));
    assert_eq!(path.damage(), []);
}

#[test]
fn generics_and_inner_classes() {
    check(
        "public abstract class A<T extends Comparable<U>, U extends Number & Cloneable>
                implements Comparable<A<T, ?>> {
            public int compareTo(A<T, ?> other) { Runnable r = () -> {}; return 0; }
            abstract <E extends Exception, T> T[] m(List<? super U> a, T... b) throws E, Error;
            protected class B<V extends T> extends ArrayList<V> {
                B(int a) throws Exception {}
                B(V a, T b) {}
                private class C<T> { A<?, U>.B<?>.C<T> own; V outer; A.B raw; }
            }
            class Plain { Plain(String... all) {} Plain next; }
            static class S<T> { T own; @Deprecated native long n(char c, byte[][] d); }
        }",
        expect![[r#"
            public abstract p.A<T: Comparable<A#1>, U: Number & Cloneable>: Object, Comparable<A<A#0, ?>>
              public <init>(): void
              public compareTo(A<A#0, ?>): int
              abstract varargs m<E: Exception, T: Object>(List<? super A#1>, #1[]): #1[] throws #0, Error
            protected p.A$B<T: Comparable<A#1>, U: Number & Cloneable, V: A#0>: ArrayList<A$B#2>
              <init>(int): void throws Exception
              <init>(A$B#2, A#0): void
            private p.A$B$C<T: Comparable<A#1>, U: Number & Cloneable, V: A#0, T: Object>: Object
              own: A$B$C<?, A#1, ?, A$B$C#3>
              outer: A$B#2
              raw: A$B
              private <init>(): void
            p.A$Plain<T: Comparable<A#1>, U: Number & Cloneable>: Object
              next: A$Plain<A#0, A#1>
              varargs <init>(String[]): void
            static p.A$S<T: Object>: Object
              own: A$S#0
              <init>(): void
              native deprecated n(char, byte[][]): long
        "#]],
    );
}

#[test]
fn kinds_of_classes() {
    check(
        r#"import java.lang.annotation.*;
        sealed interface A {
            int N = 1;
            default void d() {}
            static void s() {}
            private void p() {}
            record R<T>(T first, int... rest) implements A {}
            enum E implements A { X(1) { void m() {} }; E(int i) {} abstract void m(); }
            @Target({ElementType.METHOD, ElementType.TYPE_USE}) @Retention(RetentionPolicy.SOURCE)
            @Repeatable(Tags.class) @Documented
            @interface Tag { String[] value() default {"a"}; int rank(); }
            @Target({}) @Documented @Inherited @Other(@Tag(rank = 1))
            @interface Tags { Tag[] value(); }
        }
        @interface Other { A.Tag value(); }"#,
        expect![[r#"
            abstract sealed interface p.A: Object permits A$R, A$E
              public static final N: int = Int(1)
              public default d(): void
              public static s(): void
              private p(): void
            public abstract static sealed enum p.A$E: Enum<A$E>, A
              public static final enum X: A$E
              private <init>(int): void
              public static values(): A$E[]
              public static valueOf(String): A$E
              abstract m(): void
            public static final record p.A$R<T: Object>(first, rest): Record, A
              private final first: A$R#0
              private final rest: int[]
              public varargs <init>(A$R#0, int[]): void
              public final toString(): String
              public final hashCode(): int
              public final equals(Object): boolean
              public first(): A$R#0
              public rest(): int[]
            public abstract static interface annotation p.A$Tag: Object, Annotation
              AnnotationRules { targets: Some(Targets(METHOD | TYPE_USE)), retention: Source, container: Some(p.A$Tags), is_documented: true, is_inherited: false, is_uncertain: false }
              public abstract has_default_value value(): String[]
              public abstract rank(): int
            public abstract static interface annotation p.A$Tags: Object, Annotation
              AnnotationRules { targets: Some(Targets(0x0)), retention: Class, container: None, is_documented: true, is_inherited: true, is_uncertain: false }
              public abstract value(): A$Tag[]
        "#]],
    );
}

#[test]
fn constants_and_hidden_classes_from_a_compressed_jar() {
    let Some(jdk) = jdk_for_test() else { return };
    let fixture = Fixture::new();
    fixture.compile(
        &jdk,
        r#"//- A.java
        package p;
        public class A {
            static final boolean z = true; static final byte b = -1; static final char c = '\uffff';
            static final short s = -2; final int i = 3; static final long j = 1L << 40;
            static final float f = 0.5f; static final double d = -0.0;
            static final String 𝔘 = "\0é\ud800"; static int no = 1; static final Object o = "";
            class Member {}
            Object m() { assert no > 0; class Local {} return new Object() {}; }
        }
        class Top$Level {}"#,
    );
    fixture.run(Command::new(jdk.tool("jar")).args(["cf", "a.jar", "-C", "out", "."]));
    let path = load(&fixture.class_path(&["a.jar"]));
    let class = path.class(id("p/A")).unwrap();
    let fields = class.names(Listing::Fields);
    assert_eq!(fields.len(), 11);
    assert_eq!(
        fields.iter().filter_map(|&field| class.constant(field)).collect::<Vec<_>>(),
        [
            Constant::Boolean(true),
            Constant::Byte(-1),
            Constant::Char(0xFFFF),
            Constant::Short(-2),
            Constant::Int(3),
            Constant::Long(1 << 40),
            Constant::Float(0.5_f32.to_bits()),
            Constant::Double((-0.0_f64).to_bits()),
            Constant::String(Text::from_utf16([0, 0xE9, 0xD800])),
        ]
    );
    assert!(class.field(name("𝔘")).is_some());

    assert_eq!(class.names(Listing::Classes), [name("Member")]);
    assert!(path.class(id("p/A$1")).is_none() && path.class(id("p/A$1Local")).is_none());
    assert_eq!(path.top_level(name("p"), name("A$Member")), None);
    assert_eq!(path.top_level(name("p"), name("Top$Level")), Some(id("p/Top$Level")));
    assert_eq!(path.class_names(name("p")), [name("A"), name("Top$Level")]);
    assert_eq!(path.importable(name("A")), [id("p/A")]);
    assert_eq!(path.importable(name("Top$Level")), []);
}
