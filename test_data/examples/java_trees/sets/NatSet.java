package sets;

import logic.Bool;
import numbers.Nat;

/** An immutable set of numbers. */
public interface NatSet {
  Bool contains(Nat key);

  NatSet insert(Nat key);

  /** Combines the keys with the seed, from the least to the greatest. */
  Object fold(Object seed, Step step);

  default Nat size() {
    return (Nat) fold(new numbers.Zero(), (count, key) -> ((Nat) count).succ());
  }

  default NatSet union(NatSet other) {
    return (NatSet) other.fold(this, (Object set, Nat key) -> ((NatSet) set).insert(key));
  }
}
