package numbers;

import logic.*;

final class Succ extends Nat {
  private final Nat pred;

  Succ(Nat pred) {
    this.pred = pred;
  }

  @Override
  public Bool isZero() { return new False(); }

  @Override
  public Nat plus(Nat other) { return pred.plus(other).succ(); }

  @Override
  public Bool atMost(Nat other) {
    return (Bool) other.isZero().ifTrue(() -> new False(), () -> pred.atMost(other.pred()));
  }

  @Override
  Nat pred() { return pred; }
}
