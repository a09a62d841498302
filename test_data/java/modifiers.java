//@ --release 17
// Which modifiers each kind of declaration may have, and which methods have a body.
static class Loose {} //~ invalid-modifier
final interface Closed {} //~ invalid-modifier
abstract enum Vague {} //~ invalid-modifier
final enum Fixed {} //~ invalid-modifier
abstract record Sketch() {} //~ invalid-modifier
final record Pair() {}
abstract strictfp interface Exact {}

abstract class Members {
  final volatile int torn = 0, too = 1; //~ invalid-modifier
  abstract int hollow; //~ invalid-modifier
  private static transient volatile int many;
  static Members() {} //~ invalid-modifier
  Members(int size); //~ invalid-modifier
  private abstract void hidden(); //~ invalid-modifier
  static abstract void shared(); //~ invalid-modifier
  abstract synchronized void locked(); //~ invalid-modifier
  native strictfp void foreign(); //~ invalid-modifier
  native void bodied() {} //~ invalid-modifier
  transient void passing() {} //~ invalid-modifier
  public static final synchronized native void all(int... sizes);
  private protected class Both {} //~ invalid-modifier
  private static abstract class Fine {}
  void local() {
    final abstract class Torn {} //~ invalid-modifier
    final strictfp class Good {}
    @interface Note {} //~ syntax-error
  }
}

interface Rules {
  private int SECRET = 1; //~ invalid-modifier
  public static final int SIZE = 1;
  default void unfinished(); //~ invalid-modifier
  static void shared(); //~ invalid-modifier
  default static void both() {} //~ invalid-modifier
  default synchronized void locked() {} //~ invalid-modifier
  strictfp void exact(); //~ invalid-modifier
  private static strictfp void helper() {}
  private class Hidden {} //~ invalid-modifier
}

enum Color { RED; public Color() {} } //~ invalid-modifier
record Native() { native void call(); } //~ invalid-modifier
