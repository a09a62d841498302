//@ --release 17
// A sealed class and its subtypes must agree.
sealed interface Shape permits Dot, Line, Curve, Open, Color, Vague {}
record Dot() implements Shape {}
final class Line implements Shape {}
sealed interface Curve extends Shape { final class Arc implements Curve {} }
non-sealed class Open implements Shape {}
enum Color implements Shape { RED {} }
class Below extends Open {}

class Vague implements Shape {} //~ invalid-modifier
non-sealed class Needless {} //~ invalid-modifier
final class Stranger implements Shape {} //~ invalid-permits
sealed class Lonely {} //~ invalid-permits
sealed class Hopeful permits Line {} //~ invalid-permits
sealed class Twice permits Once, Once {} //~ invalid-permits
final class Once extends Twice {}
sealed class Generic<T> permits T {} //~ invalid-permits
class Bodies {
  Object anonymous = new Curve() {}; //~ invalid-permits
  void local() { final class Local implements Curve {} } //~ invalid-permits
}
