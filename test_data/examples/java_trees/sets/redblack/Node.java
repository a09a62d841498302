package sets.redblack;

import logic.*;
import numbers.Nat;
import sets.NodeBranch;

/** What red and black nodes have in common. */
abstract class Node extends RedBlackTree {
  protected final RedBlackTree left;
  protected final Nat key;
  protected final RedBlackTree right;

  protected Node(RedBlackTree left, Nat key, RedBlackTree right) {
    this.left = left;
    this.key = key;
    this.right = right;
  }

  protected abstract Node withLeft(RedBlackTree child);

  protected abstract Node withRight(RedBlackTree child);

  @Override
  protected final Object match(Branch ifEmpty, NodeBranch ifNode) {
    return ifNode.run(left, key, right);
  }

  @Override
  final Node add(Nat added) {
    return (Node) added.compare(
        key, () -> withLeft(left.add(added)), () -> this, () -> withRight(right.add(added)));
  }

  @Override
  Bool isBalanced() {
    return left.blackHeight().equalTo(right.blackHeight())
        .and(left.isBalanced())
        .and(right.isBalanced());
  }
}
