import java.lang.annotation.*;

@interface Fine {
  int LIMIT = 3;
  int size() default LIMIT;
  String[] names() default "one";
  Class<?>[] classes() default {int.class, String[].class};
  RetentionPolicy policy() default RetentionPolicy.CLASS;
  Documented nested() default @Documented;
}

@interface Generic<T> {} //~ invalid-annotation-interface
@interface Heir extends Fine {} //~ invalid-annotation-interface

@interface Elements {
  int a(int x); //~ invalid-annotation-interface
  <T> int b(); //~ invalid-annotation-interface
  int c() throws Exception; //~ invalid-annotation-interface
  Object d(); //~ invalid-annotation-interface
  void e(); //~ invalid-annotation-interface
  int[][] f(); //~ invalid-annotation-interface
  int hashCode(); //~ invalid-annotation-interface
  int g() default "one"; //~ type-mismatch
  String h() default null; //~ invalid-annotation
}

interface Plain { int size() default 1; } //~ invalid-annotation-interface

@interface Itself { Itself[] more(); } //~ invalid-annotation-interface
@interface Hen { Egg egg(); } //~ invalid-annotation-interface
@interface Egg { Hen hen(); }

@Target({ElementType.FIELD, ElementType.FIELD}) @interface Twice {} //~ invalid-annotation

@Repeatable(As.class) @interface A {} //~ invalid-annotation-interface
@interface As {}
@Repeatable(Bs.class) @interface B {} //~ invalid-annotation-interface
@interface Bs { B value(); }
@Repeatable(Cs.class) @interface C {} //~ invalid-annotation-interface
@interface Cs { C[] value(); int other(); }
@Repeatable(Ds.class) @Retention(RetentionPolicy.RUNTIME) @interface D {} //~ invalid-annotation-interface
@interface Ds { D[] value(); }
@Repeatable(Es.class) @Documented @interface E {} //~ invalid-annotation-interface
@interface Es { E[] value(); }
@Repeatable(Fs.class) @Inherited @interface F {} //~ invalid-annotation-interface
@interface Fs { F[] value(); }
@Repeatable(Gs.class) @Target(ElementType.FIELD) @interface G {} //~ invalid-annotation-interface
@interface Gs { G[] value(); }
@Repeatable(Hs.class) @Target(ElementType.TYPE_USE) @interface H {}
@Target(ElementType.ANNOTATION_TYPE) @Documented @interface Hs { H[] value(); int other() default 0; }
@Repeatable(Is.class) @interface I {} //~ invalid-annotation-interface
@Target(ElementType.TYPE_PARAMETER) @interface Is { I[] value(); }
