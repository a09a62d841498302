// javac accepts this file. Below `Outer`, the name `Node` means its member class.
class Node { Node top() { return this; } }
class Outer { static class Node { Object inner; } } //~ unsupported
class Below extends Outer {
  Node node; //~ unsupported
  Object fits() { return new Node(); } //~ unsupported
  Object wouldFail(Node n) { return n.inner; } //~ unsupported
  Below unaffected() { return this; }
}
class User {
  Object wouldPass(Below b) { return b.node; } //~ unsupported
  Object wouldFail(Below b) { return b.node.inner; } //~ unsupported
}
