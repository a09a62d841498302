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
