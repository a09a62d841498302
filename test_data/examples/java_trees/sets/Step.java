package sets;

import numbers.Nat;

/** One step of a fold. */
public interface Step {
  Object apply(Object soFar, Nat key);
}
