// Everything is declared more than eight classes above its use, where lookups turn to an index.
package p;

public class Top implements Marked {
  Top near;
  Top local() { return this; }
  public Top shared() { return this; }
  public final Top last() { return this; }
}

interface Marked { default Top mark() { return null; } }
interface Other {}

class A1 extends Top {}
class A2 extends A1 {}
class A3 extends A2 {}
class A4 extends A3 {}
class A5 extends A4 {}
class A6 extends A5 {}
class A7 extends A6 {}
class A8 extends A7 {}
class A9 extends A8 {}
class A10 extends A9 {}

class Home extends A10 implements Marked, Other {
  Top field() { return near; }
  Top method() { return local().shared(); }
  Top fromInterface() { return mark(); }
  Marked up() { return this; }
  Home down(A1 high) { return (Home) high; }
  Home notUp(A1 high) { return high; } //~ type-mismatch
  Top absent() { return this.far; } //~ unknown-field
  @Override public Home shared() { return this; }
  public Top last() { return this; } //~ invalid-override
}
