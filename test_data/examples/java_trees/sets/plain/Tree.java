package sets.plain;

import numbers.Nat;
import sets.SearchTree;

/** A binary search tree without balancing. */
public abstract class Tree extends SearchTree {
  @Override
  public abstract Tree insert(Nat key);

  public abstract Tree delete(Nat key);

  /** The union with a tree whose keys are all less than this one's. */
  abstract Tree joinAfter(Tree smaller);
}
