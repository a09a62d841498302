package sets.plain;

import logic.Branch;
import numbers.Nat;
import sets.NodeBranch;

/** The empty tree. */
public final class Leaf extends Tree {
  @Override
  protected Object match(Branch ifEmpty, NodeBranch ifNode) { return ifEmpty.run(); }

  @Override
  public Tree insert(Nat key) { return new Node(this, key, this); }

  @Override
  public Leaf delete(Nat key) { return this; }

  @Override
  Tree joinAfter(Tree smaller) { return smaller; }
}
