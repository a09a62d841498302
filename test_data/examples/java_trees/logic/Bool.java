package logic;

/** A truth value. Everything else is built on {@link #ifTrue}. */
public abstract class Bool {
  /** Runs one of the branches, and leaves the other alone. */
  public abstract Object ifTrue(Branch then, Branch otherwise);

  public final Bool not() {
    return (Bool) ifTrue(() -> new False(), () -> new True());
  }

  public final Bool and(Bool other) {
    return (Bool) ifTrue(() -> other, () -> this);
  }
}
