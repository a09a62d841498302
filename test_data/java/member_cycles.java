// A class cannot depend on itself through a member class, nor a type parameter through its bound.
class Shell extends Shell.Core { static class Core {} } //~ cyclic-inheritance
class Outer extends Middle { static class Inner {} } //~ cyclic-inheritance
class Middle extends Outer.Inner {}
class Tree { static class Leaf extends Tree {} static class Bud extends Tree.Leaf {} }
class Self<T extends T> {} //~ cyclic-inheritance
class Pair<A extends B, B extends A> {} //~ cyclic-inheritance
class Fine<A extends B, B extends Fine<A, B>> {}
class Bodies {
  <T extends T> void method() {} //~ cyclic-inheritance
  void local() { class Loop extends Loop {} } //~ cyclic-inheritance
}
class Front { interface Door {} }
class Back { interface Gate {} }
class House extends Front implements Garden.Gate {} //~ cyclic-inheritance
class Garden extends Back implements House.Door {}
