// A method against those that it overrides or hides.
import java.io.*;
import java.util.*;

class Base<T> {
  static void shared() {}
  static final void fixed() {}
  static Number count() { return 0; }
  void own() {}
  protected void guarded() {}
  void risky() throws IOException {}
  <X extends Exception> void generic() throws X {}
  void put(T item) {}
  void fill(List<String> items) {}
  static void sort(List<String> items) {}
  <U> List<U> make(U item) { return null; }
  private final void secret() {}
}
class Wrong extends Base<String> {
  void shared() {} //~ invalid-override
  static void fixed() {} //~ invalid-override
  static Object count() { return 0; } //~ invalid-override
  static void own() {} //~ invalid-override
  void guarded() {} //~ invalid-override
  void risky() throws Exception {} //~ invalid-override
  void put(Object item) {} //~ name-clash
  void fill(List<Integer> items) {} //~ name-clash
  static void sort(List<Integer> items) {} //~ name-clash
  @Override void secret() {} //~ invalid-override
  @Override public String tostring() { return ""; } //~ invalid-override
  @Override public boolean equals(Wrong other) { return false; } //~ invalid-override
}
class Hiding extends Base<String> { @Override static void shared() {} } //~ invalid-override
class Right extends Base<String> {
  static Integer count() { return 0; }
  @Override public void guarded() throws IllegalStateException {}
  @Override void risky() throws FileNotFoundException {}
  @Override void generic() throws IOException {}
  @Override void put(String item) {}
  @Override void fill(List items) {}
  @Override List make(Object item) { return null; }
  int secret() { return 0; }
}
class Erased extends Base { @Override void put(Object item) {} }

interface Objective {
  @Override String toString();
  int clone();
  default int hashCode() { return 0; } //~ invalid-override
  void notify(); //~ invalid-override
  @Override void finalize(); //~ invalid-override
}
enum Color { RED; protected void finalize() {} } //~ invalid-override

class Diamonds {
  Comparable<String> first = new Comparable<>() {
    public int compareTo(String other) { return 0; }
    private void helper() {}
    void extra() {} //~ invalid-override
  };
}

class Loose { public int compareTo(Object other) { return 0; } }
class Bridged extends Loose implements Comparable<Bridged> {
  public int compareTo(Bridged other) { return 0; } //~ name-clash
}
