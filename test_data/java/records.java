//@ --release 17
// The components, accessors and constructors of records.
import java.util.List;

record Twin(int a, int a) {} //~ duplicate-field
record Hash(int hashCode) {} //~ invalid-component
record Accessors(int a, int b, int c, int d, List<String> e, int f) {
  int a() { return a; } //~ invalid-component
  public static int b() { return 0; } //~ invalid-component
  public <T> int c() { return c; } //~ invalid-component
  public int d() throws Exception { return d; } //~ invalid-component
  public List e() { return e; } //~ invalid-component
  @Override public int f() { return f; }
  long f(int scale) { return f; }
}
interface Sized { long size(); }
record Box(long size) implements Sized {}
record Small(int size) implements Sized {} //~ invalid-override

record Shy(int a) { private Shy {} } //~ invalid-constructor
record Renamed(int a) { Renamed(int b) { a = b; } } //~ invalid-constructor
record Generic(int a) { <T> Generic(int a) { this.a = a; } } //~ invalid-constructor
record Risky(int a) { Risky(int a) throws Exception { this.a = a; } } //~ invalid-constructor
record Raw(List<String> a) { Raw(List a) { this.a = a; } } //~ invalid-constructor
record Calling(int a) { Calling { super(); } } //~ invalid-constructor
record Alone() { Alone(int a) {} } //~ invalid-constructor
record Fine(int... all) { public Fine {} Fine(String text) { this(1, 2); } }
record Both() { Both {} Both() {} } //~ duplicate-method
abstract class Pretender extends Record {} //~ invalid-supertype
