enum Side { LEFT, RIGHT }
sealed interface Shape permits Dot, Line, Side2 {}
record Dot() implements Shape {}
record Line(int length) implements Shape {}
enum Side2 implements Shape { UP, DOWN }
record Pair<T>(T first, T second) {}
sealed interface Value<T> {}
record Text() implements Value<String> {}
record Any<T>() implements Value<T> {}
sealed class Concrete {}
final class Special extends Concrete {}

class Coverage {
  int constants(Side side, int n) {
    n = switch (side) { case LEFT -> 1; case RIGHT -> 2; };
    n = switch (side) { case LEFT -> 1; }; //~ missing-case
    switch (side) { case LEFT -> {} }
    switch (side) { case LEFT -> {} case null -> {} } //~ missing-case
    return switch (n) { case 1 -> 1; }; //~ missing-case
  }
  <T extends java.io.Serializable & Shape> void subclasses(Shape shape, T both, Concrete concrete, Object any) {
    switch (shape) { case Dot _, Line _ -> {} case Side2.UP, Side2.DOWN -> {} }
    switch (shape) { case Dot _, Line _ -> {} case Side2.UP -> {} } //~ missing-case
    switch (shape) { case Dot _, Side2 _ -> {} case Line(int n) when n > 0 -> {} } //~ missing-case
    switch (both) { case Shape _ -> {} }
    switch (concrete) { case Special _ -> {} } //~ missing-case
    switch (any) {} //~ missing-case
  }
  void generics(Value<Integer> number, Value<?> any) {
    switch (number) { case Any<Integer> _ -> {} }
    switch (any) { case Any<?> _ -> {} } //~ missing-case
  }
  void records(Pair<Value<String>> pair) {
    switch (pair) {
      case Pair(Text _, Text _) -> {}
      case Pair(Any<String> _, Text _) -> {}
      case Pair(_, Any<String> _) -> {}
    }
    switch (pair) { //~ missing-case
      case Pair(Text _, Text _) -> {}
      case Pair(Any<String> _, var _) -> {}
    }
  }
}

// Each component doubles the values, and must not double the work.
class Wide {
  sealed interface B {}
  record T() implements B {}
  record F() implements B {}
  record W(B a, B b, B c, B d, B e, B f, B g, B h, B i, B j, B k, B l, B m, B n, B o, B p, B q, B r, B s, B t, B u, B v, B w, B x, B y, B z) {}
  void any(W w) {
    switch (w) { //~ missing-case
      case W(T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _, _) -> {}
      case W(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, T _) -> {}
    }
  }
}
