package numbers;

import logic.Bool;
import logic.True;

public final class Zero extends Nat {
  @Override
  public Bool isZero() { return new True(); }

  @Override
  public Nat plus(Nat other) { return other; }

  @Override
  public Bool atMost(Nat other) { return new True(); }

  @Override
  Zero pred() { return this; }
}
