import java.util.List;

enum Level {
  LOW, HIGH;
  static final Level USUAL = LOW;
  @Rated(LOW) int rank;
}

@interface Marker {}
@interface Count { int value(); }
@interface Names { String[] value() default {}; }
@interface Rated { Level value() default Level.LOW; }
@interface Handler { Class<? extends Runnable> value(); }
@interface Range { int from(); int to(); long step() default 1; }
@interface Outer { Count one() default @Count(1); Count[] many() default {}; }

@Count(Fine.SIZE)
class Fine {
  static final int SIZE = 2;
  @Count(LATER + 1) int early;
  static final byte LATER = 'a';
  @Names("one") @Rated((Level.HIGH)) @Handler(Thread.class) int a, b;
  @Names({"one", "t" + 2,}) @Range(to = 2, from = (int) 1L) @Marker() void run() {}
  @Outer(one = @Count(2), many = @Count(3)) Fine(@Count(SIZE) int other) {
    final int local = 3;
    @Count(local) int uses;
  }
}

@Count(SIZE) //~ unknown-variable
class Wrong {
  static final int SIZE = 2;
  static final Class<Thread> THREAD = Thread.class;
  static int changing;

  @Absent int a; //~ unknown-class
  @Wrong int b; //~ invalid-annotation
  @Count int c; //~ invalid-annotation
  @Range(from = 1) int d; //~ invalid-annotation
  @Count(valeu = 1) int e; //~ invalid-annotation
  @Marker(1) int f; //~ invalid-annotation
  @Count(value = 1, value = 2) int g; //~ invalid-annotation
  @Range(from = 1, to = 2, 3) int h; //~ invalid-annotation
  @Count("one") int i; //~ type-mismatch
  @Count(changing) int j; //~ invalid-annotation
  @Names({"one", null}) int k; //~ invalid-annotation
  @Count({1}) int l; //~ type-mismatch
  @Names({{"one"}}) int m; //~ type-mismatch
  @Names(new String[] {"one"}) int n; //~ invalid-annotation
  @Count(@Marker) int o; //~ type-mismatch
  @Outer(one = @Marker) int p; //~ type-mismatch
  @Outer(one = 1) int q; //~ invalid-annotation
  @Outer(many = {@Count(1), @Count}) int r; //~ invalid-annotation
  @Rated(Level.USUAL) int s; //~ invalid-annotation
  @Handler((Thread.class)) int t; //~ invalid-annotation
  @Count(LATER) static int early; //~ forward-reference
  static final int LATER = 1;
  @Handler(THREAD) int u; //~ invalid-annotation
  @Handler(List.class) int v; //~ type-mismatch
  @Count(new Object() {}.hashCode()) int w; //~ invalid-annotation
}
