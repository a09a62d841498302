// javac accepts this file. Each member uses a feature beyond plain objects, and none gets a note.
import java.util.*;
import static java.util.Objects.requireNonNull;

class Box {
  Box next;
  int size;
  static Box empty;
  Box[] all;
  Box ready = null;
  List<Box> list;
  class Inner {}

  Box loop() { while (true) {} }
  Box afterLoop() { return loop().next; }
  Box afterReady() { return ready.next; }
  Object number() { return size; }
  Object statics() { return Box.empty; }
  Object library() { return java.util.Objects.hash(); }
  Object imported() { return requireNonNull(this); }
  String name() { return null; }
  Object length() { return name().trim(); }
  Object text() { return toString(); }
  Box with() { return this; }
  Box with(Box other) { return other; }
  Box overloaded() { return with(this); }
  Box risky() throws Exception { return this; }
  <T> T same(T it) { return it; }
  Inner inner() { return null; }
  Object anonymous() { return new Object() {}; }
  Box choice(Box a) { return a == null ? this : a; }
  @Deprecated Box old() { return this; }
}

class Task extends Thread {
  Task self() { return this; }
  Task again() { return self(); }
  Object inherited() { return getName(); }
  Runnable up() { return this; }
}

enum Color { RED }
record Pair(Box a) {
  Box first() { return a; }
}
class User { Box first(Pair pair) { return pair.a(); } }
