package sets.redblack;

import logic.Branch;
import numbers.Nat;

/**
 * A black node rebalances when a new child is red and has a red child. Each repair makes the middle
 * one of the three keys a red root with two black children.
 */
final class Black extends Node {
  Black(RedBlackTree left, Nat key, RedBlackTree right) {
    super(left, key, right);
  }

  @Override
  protected Node withLeft(RedBlackTree child) {
    return repair(
        child,
        red -> new Red(red.left.blacken(), red.key, new Black(red.right, key, right)),
        red -> red.right.ifRed(
            inner -> new Red(
                new Black(red.left, red.key, inner.left),
                inner.key,
                new Black(inner.right, key, right)),
            () -> new Black(red, key, right)),
        () -> new Black(child, key, right));
  }

  @Override
  protected Node withRight(RedBlackTree child) {
    return repair(
        child,
        red -> new Red(
            new Black(left, key, ((Red) red.left).left),
            ((Red) red.left).key,
            new Black(((Red) red.left).right, red.key, red.right)),
        red -> red.right.ifRed(
            outer -> new Red(new Black(left, key, red.left), red.key, outer.blacken()),
            () -> new Black(left, key, red)),
        () -> new Black(left, key, child));
  }

  /** Picks a repair by the colours of the child and of that child's left child. */
  private Node repair(RedBlackTree child, Rotation redLeft, Rotation blackLeft, Branch black) {
    return (Node) child.ifRed(
        red -> red.left.isBlack().ifTrue(() -> blackLeft.apply(red), () -> redLeft.apply(red)),
        black);
  }

  @Override
  Nat blackHeight() { return left.blackHeight().succ(); }
}
