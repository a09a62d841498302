import static java.lang.annotation.ElementType.*;

import java.lang.annotation.Repeatable;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

@interface Any {}
@Target(TYPE_USE) @interface Use {}
@Target(FIELD) @interface OnField {}
@Target(PARAMETER) @interface OnParameter {}
@Target({LOCAL_VARIABLE, TYPE_USE}) @interface OnLocal {}
@Target(ANNOTATION_TYPE) @interface Meta {}
@Target({}) @interface Nowhere {}
@Repeatable(Tags.class) @Target({TYPE, FIELD, TYPE_USE}) @interface Tag {}
@Target(TYPE) @interface Tags { Tag[] value(); }

@Meta @Use @interface Marked {}

@Use @Tag @Tag
class Fine<@Any @Use T> extends @Use Object {
  class Inner {}
  enum Kind { @OnField @Use ONE }
  record Point(@OnField int x, @OnParameter int y, @Use int z) {}
  @Use Fine<T>.@Use Inner inner;
  java.util.@Use List<@Use ? extends Map.@Use Entry<T, T>> @Use [] lists;

  @Use Fine() {}

  @Use int run(@Use Fine<T> this, @OnParameter int a) throws @Use Exception {
    @OnLocal java.lang.String text = (@Use String) new @Use String();
    @OnLocal var inferred = text;
    IntUnaryOperator same = (@OnParameter int x) -> x;
    try {
      return a;
    } catch (@OnParameter RuntimeException e) {
      return 0;
    }
  }
}

@Meta //~ misplaced-annotation
class Wrong<@OnField T> { //~ misplaced-annotation
  @Nowhere int a; //~ misplaced-annotation
  @OnField Wrong() {} //~ misplaced-annotation
  @Use void nothing() {} //~ misplaced-annotation
  List<@Any String> b; //~ misplaced-annotation
  int @OnField [] c; //~ misplaced-annotation
  record Point(@Meta int x) {} //~ misplaced-annotation

  void run(@Any Wrong<T> this) { //~ misplaced-annotation
    @OnParameter int local; //~ misplaced-annotation
    @Use var inferred = 1; //~ misplaced-annotation
    Object made = new @Any Object(); //~ misplaced-annotation
  }

  @Use java.lang.String d; //~ misplaced-annotation
  @Use Map.Entry<T, T> e; //~ misplaced-annotation
  List<@Use Map.Entry<T, T>> f; //~ misplaced-annotation

  @Any
  @Any int g; //~ misplaced-annotation
  @Tag //~ misplaced-annotation
  @Tag int h;
  List<@Tag @Tag String> i; //~ misplaced-annotation
  @Tag @Tag
  @Tags({}) class Both {} //~ misplaced-annotation

  @FunctionalInterface interface One { void run(); boolean equals(Object other); }
  @FunctionalInterface interface None {} //~ misplaced-annotation
  @FunctionalInterface interface Two extends One { void stop(); } //~ misplaced-annotation
  @FunctionalInterface abstract class NoInterface { abstract void run(); } //~ misplaced-annotation

  @SafeVarargs private void closed(T... items) {}
  @SafeVarargs void open(T... items) {} //~ misplaced-annotation
  @SafeVarargs static void fixed(int[] items) {} //~ misplaced-annotation
  record Items(@SafeVarargs int... items) {} //~ misplaced-annotation
}
