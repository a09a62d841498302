// A lookup passes a long chain of classes, one of interfaces, and one of classes again.
package p;

interface I1 { default Top first() { return null; } }
interface I2 extends I1 {}
interface I3 extends I2 {}
interface I4 extends I3 {}
interface I5 extends I4 {}
interface I6 extends I5 {}
interface I7 extends I6 {}
interface I8 extends I7 {}
interface I9 extends I8 {}
interface I10 extends I9 {}

class D1 extends A10 implements I10 {}
class D2 extends D1 {}
class D3 extends D2 {}
class D4 extends D3 {}
class D5 extends D4 {}
class D6 extends D5 {}
class D7 extends D6 {}
class D8 extends D7 {}
class D9 extends D8 {}
class D10 extends D9 {}

class Both extends D10 {
  Top fromInterface() { return first(); }
  Top fromClass() { return near.local(); }
  Top fromBehindBoth() { return mark(); }
  I1 up() { return this; }
  Other notUp() { return this; } //~ type-mismatch
  Top absent() { return second(); } //~ unknown-method
}
