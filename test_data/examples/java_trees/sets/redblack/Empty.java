package sets.redblack;

import logic.*;
import numbers.*;
import sets.NodeBranch;

public final class Empty extends RedBlackTree {
  @Override
  protected Object match(Branch ifEmpty, NodeBranch ifNode) { return ifEmpty.run(); }

  @Override
  Red add(Nat key) { return new Red(this, key, this); }

  @Override
  Bool isBalanced() { return new True(); }

  @Override
  Nat blackHeight() { return new Zero(); }
}
