package logic;

public final class True extends Bool {
  @Override
  public Object ifTrue(Branch then, Branch otherwise) {
    return then.run();
  }
}
