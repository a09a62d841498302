package sets;

import logic.*;
import numbers.*;

/** The queries that all binary search trees answer in the same way. */
public abstract class SearchTree implements NatSet {
  /** Takes the tree apart: runs the first branch if it is empty, and the second on its root. */
  protected abstract Object match(Branch ifEmpty, NodeBranch ifNode);

  @Override
  public final Bool contains(Nat wanted) {
    return (Bool) match(
        () -> new False(),
        (left, key, right) -> wanted.compare(
            key, () -> left.contains(wanted), () -> new True(), () -> right.contains(wanted)));
  }

  @Override
  public final Object fold(Object seed, Step step) {
    return match(
        () -> seed,
        (left, key, right) -> right.fold(step.apply(left.fold(seed, step), key), step));
  }

  /** The least key, or the fallback if the tree is empty. */
  public final Nat minOr(Nat fallback) {
    return (Nat) match(() -> fallback, (left, key, right) -> left.minOr(key));
  }

  /** The number of nodes on the longest path from the root. */
  public final Nat height() {
    return (Nat) match(
        () -> new Zero(), (left, key, right) -> left.height().max(right.height()).succ());
  }

  /** Whether the tree keeps its invariants. Here, that is only that its keys ascend. */
  public Bool isValid() {
    return ((Ascent) fold(new Ascent(new True(), new Zero()), (s, key) -> ((Ascent) s).to(key)))
        .holds;
  }
}

/** Whether the keys so far have ascended, and the least key that may come next. */
final class Ascent {
  final Bool holds;
  private final Nat floor;

  Ascent(Bool soFar, Nat next) {
    holds = soFar;
    floor = next;
  }

  Ascent to(Nat key) {
    return new Ascent(holds.and(floor.atMost(key)), key.succ());
  }
}
