// javac accepts this file. Each member that is not checked has one note, and no other has any.
import java.util.*;
import static java.util.Objects.requireNonNull;

class Box {
  Box next;
  int size; //~ unsupported
  static Box empty; //~ unsupported
  Box[] all; //~ unsupported
  Box ready = null; //~ unsupported
  List<Box> list; //~ unsupported
  class Inner {} //~ unsupported

  Box loop() { while (true) {} } //~ unsupported
  Box afterLoop() { return loop().next; }
  Box afterReady() { return ready.next; }
  Object number() { return size; } //~ unsupported
  Object statics() { return Box.empty; } //~ unsupported
  Object library() { return java.util.Objects.hash(); } //~ unsupported
  Object imported() { return requireNonNull(this); } //~ unsupported
  String name() { return null; } //~ unsupported
  Object length() { return name().trim(); } //~ unsupported
  Object text() { return toString(); } //~ unsupported
  Box with() { return this; } //~ unsupported
  Box with(Box other) { return other; } //~ unsupported
  Box overloaded() { return with(this); } //~ unsupported
  Box risky() throws Exception { return this; } //~ unsupported
  <T> T same(T it) { return it; } //~ unsupported
  Inner inner() { return null; } //~ unsupported
  Object anonymous() { return new Object() {}; } //~ unsupported
  Box choice(Box a) { return a == null ? this : a; } //~ unsupported
  @Deprecated Box old() { return this; } //~ unsupported
}

class Task extends Thread { //~ unsupported
  Task self() { return this; }
  Task again() { return self(); }
  Object inherited() { return getName(); } //~ unsupported
  Runnable up() { return this; } //~ unsupported
}

enum Color { RED } //~ unsupported
record Pair(Box a) { //~ unsupported
  Box first() { return a; } //~ unsupported
}
class User { Box first(Pair pair) { return pair.a(); } } //~ unsupported
