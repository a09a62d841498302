package logic;

public final class False extends Bool {
  @Override
  public Object ifTrue(Branch then, Branch otherwise) {
    return otherwise.run();
  }
}
