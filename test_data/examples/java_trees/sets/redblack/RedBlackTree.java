package sets.redblack;

import logic.*;
import numbers.*;
import sets.SearchTree;

/** A red-black tree, with insertion after Okasaki. The defaults suit a tree that is not red. */
public abstract class RedBlackTree extends SearchTree {
  @Override
  public final RedBlackTree insert(Nat key) { return add(key).blacken(); }

  @Override
  public final Bool isValid() { return super.isValid().and(isBlack()).and(isBalanced()); }

  /** Inserts, but may leave a red root with a red child for the caller to repair. */
  abstract RedBlackTree add(Nat key);

  /** Whether no red node has a red child, and all paths pass equally many black nodes. */
  abstract Bool isBalanced();

  /** The number of black nodes on the leftmost path. */
  abstract Nat blackHeight();

  RedBlackTree blacken() { return this; }

  /** Applies the rotation if the root is red, and otherwise runs the other branch. */
  Object ifRed(Rotation rotation, Branch otherwise) { return otherwise.run(); }

  final Bool isBlack() { return (Bool) ifRed(red -> new False(), () -> new True()); }
}

interface Rotation {
  Object apply(Red node);
}
