// Two declarations of one name or signature.
import java.util.List;

class Box<T, T> {} //~ duplicate-parameter
class Members<T> {
  class Part {}
  interface Part {} //~ duplicate-class
  class Inner { class Members {} } //~ duplicate-class
  void local() { class Members {} } //~ duplicate-class
  <U, U> void pair() {} //~ duplicate-parameter
  void all(int[] sizes) {}
  void all(int... sizes) {} //~ duplicate-method
  <A> void any(A item) {}
  <B> void any(B item) {} //~ duplicate-method
  void fill(List<String> items) {}
  void fill(List<Integer> items) {} //~ name-clash
  void put(T item) {}
  void put(Object item) {} //~ name-clash
  <N extends Number> void put(N item) {}
  int Part, put;
}
enum Color {
  RED, RED; //~ duplicate-field
  static Color[] values() { return null; } //~ duplicate-method
  static Color valueOf(int index) { return RED; }
}
