//@ --release 11
// Before release 16, all that can be static in an inner class is a constant.
class Outer {
  class Inner {
    static final int SIZE = 1 + 1;
    static final Object NONE = null; //~ newer-release
    static int count; //~ newer-release
    static void shared() {} //~ newer-release
    static {} //~ newer-release
    interface Part {} //~ newer-release
  }
  static class Nested { static int count; interface Part {} }
}
