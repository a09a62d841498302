package sets.plain;

import logic.Branch;
import numbers.Nat;
import sets.NodeBranch;

/** Lesser keys are on the left, and greater ones on the right. */
final class Node extends Tree {
  private final Tree left;
  private final Nat key;
  private final Tree right;

  Node(Tree left, Nat key, Tree right) {
    this.left = left;
    this.key = key;
    this.right = right;
  }

  @Override
  protected Object match(Branch ifEmpty, NodeBranch ifNode) { return ifNode.run(left, key, right); }

  @Override
  public Tree insert(Nat added) {
    return (Tree) added.compare(
        key,
        () -> new Node(left.insert(added), key, right),
        () -> this,
        () -> new Node(left, key, right.insert(added)));
  }

  @Override
  public Tree delete(Nat removed) {
    return (Tree) removed.compare(
        key,
        () -> new Node(left.delete(removed), key, right),
        () -> right.joinAfter(left),
        () -> new Node(left, key, right.delete(removed)));
  }

  // The least key moves up to become the root.
  @Override
  Tree joinAfter(Tree smaller) { return new Node(smaller, minOr(key), delete(minOr(key))); }
}
