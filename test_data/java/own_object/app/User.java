package app;

class User {
  Object own(Object o) { return o.own; }
  java.lang.Object any() { return this; }
  Object wrong() { return this; } //~ type-mismatch
}
