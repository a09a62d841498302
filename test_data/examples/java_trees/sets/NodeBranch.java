package sets;

import numbers.Nat;

/** What to do with the parts of a node. */
public interface NodeBranch {
  Object run(SearchTree left, Nat key, SearchTree right);
}
