// Receiver parameters, and what a constructor may call.
class Outer<T> {
  void fine(Outer<T> this) {}
  void fixed(final Outer<T> this) {} //~ invalid-modifier
  void raw(Outer this) {} //~ invalid-receiver
  static void shared(Outer<?> this) {} //~ invalid-receiver
  Outer(Outer<T> this) {} //~ invalid-receiver
  class Inner {
    Inner(Outer<T> Outer.this) {}
    Inner(Outer<T> this, int size) {} //~ invalid-receiver
    Inner(Inner Outer.this, long size) {} //~ invalid-receiver
    void named(Inner Outer.this) {} //~ invalid-receiver
  }
}
class Loop {
  Loop() { this(1); }
  Loop(int size) { this(); } //~ invalid-constructor
}
enum Color { RED; Color() { super(); } } //~ invalid-constructor
