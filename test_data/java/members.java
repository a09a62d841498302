// Implicit `this`, `super`, covariant returns, `null` and hidden fields.
class Shape {
  Shape next;
  Shape copy() { return this; }
  Shape second() { return next.next; }
}

class Dot extends Shape {
  Dot next;
  @Override Dot copy() { return next; }
  Dot twice() { return copy().copy(); }
  Shape above() { return super.copy().second(); }
  Shape hidden() { return super.next; }
  Dot none() { return null; }
  Dot shadowed(Shape next) { return next; } //~ type-mismatch
  Dot widened() { return super.copy(); } //~ type-mismatch
  Dot field() { return this.nxt; } //~ unknown-field
  Dot variable() { return nxt.copy(); } //~ unknown-variable
  Dot method() { return cpoy(); } //~ unknown-method
  Dot count() { return copy(this); } //~ argument-count
  Dot ofNull() { return null.copy(); } //~ unknown-method
  Dot ofObject(Object o) { return o.copy(); } //~ unknown-method
  Dot once() { return cpoy(nxt).cpoy(); } //~ unknown-variable
}
