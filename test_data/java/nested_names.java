// javac accepts this file. Below `Outer`, the name `Node` means its member class.
class Node { Node top() { return this; } }
class Outer { static class Node { Object inner; } }
class Below extends Outer {
  Node node;
  Object fits() { return new Node(); }
  Object wouldFail(Node n) { return n.inner; }
  Below unaffected() { return this; }
}
class User {
  Object wouldPass(Below b) { return b.node; }
  Object wouldFail(Below b) { return b.node.inner; }
}
