// Where code spans several lines, an error is on the line where javac has it.
interface Step { Box apply(Box box); }

class Box {
  Box take(Box box) { return box; }
  Step chain() { return this
      .take(null)
      .take(null); } //~ type-mismatch
  Box notFunctional() { return take( //~ invalid-lambda
      x -> x); }
  Step arity() { return (x, //~ invalid-lambda
      y) -> x; }
  Step typed() { return (Object x) -> //~ invalid-lambda
      take(x); } //~ type-mismatch
  Box created() { return take(
      new //~ type-mismatch
      Object()); }
  Box hidden(Vault vault) { return vault.open(
      new Object()); } //~ type-mismatch
  private public Box
      modifiers() { return this; } //~ invalid-modifier
}

class Vault { private Box open(Box key) { return key; } }

interface Shape {
  Shape copy(
      Shape other) { return other; } //~ invalid-modifier
}
