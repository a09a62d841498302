package numbers;

import logic.*;

/** A natural number in unary, used for keys, sizes and heights. */
public abstract class Nat {
  public abstract Bool isZero();

  public abstract Nat plus(Nat other);

  public abstract Bool atMost(Nat other);

  /** The number before this one, or zero if there is none. */
  abstract Nat pred();

  public final Nat succ() {
    return new Succ(this);
  }

  public final Bool lessThan(Nat other) {
    return other.atMost(this).not();
  }

  public final Bool equalTo(Nat other) {
    return atMost(other).and(other.atMost(this));
  }

  public final Nat max(Nat other) {
    return (Nat) atMost(other).ifTrue(() -> other, () -> this);
  }

  /** Runs the branch that says how this number compares with the other. */
  public final Object compare(Nat other, Branch less, Branch equal, Branch greater) {
    return lessThan(other).ifTrue(less, () -> atMost(other).ifTrue(equal, greater));
  }
}
