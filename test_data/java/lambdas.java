class Box { Box inner; }
interface Delay { Box force(); }
interface Step { Box apply(Box box); }
interface Curried { Step apply(Box box); }
interface Twice extends Step { default Box twice(Box box) { return apply(apply(box)); } }
interface Replaced extends Step { default Box apply(Box box) { return box; } Box other(); }
interface Both extends Delay, Step {}

class Lambdas {
  Box box;
  Box run(Step step) { return step.apply(box); }
  Box argument() { return run(x -> run(y -> x.inner).inner); }
  Box siblings() { return run(x -> x).inner; }
  Step typed() { return (Box x) -> x.inner; }
  Curried curried() { return x -> y -> y.inner.inner; }
  Twice inherited() { return x -> box; }
  Replaced replaced() { return () -> null; }
  Object cast() { return ((Delay) () -> box).force(); }
  Step hidesField() { return box -> box.inner; }
  Object object() { return () -> box; } //~ invalid-lambda
  Both two() { return () -> box; } //~ invalid-lambda
  Step arity() { return () -> box; } //~ invalid-lambda
  Step wrongType() { return (Object x) -> box; } //~ invalid-lambda
  Box receiver() { return (x -> box).apply(box); } //~ invalid-lambda
  Step result() { return x -> this; } //~ type-mismatch
  Step body() { return x -> x.outer; } //~ unknown-field
  Step shadows(Box x) { return x -> x; } //~ duplicate-parameter
}
