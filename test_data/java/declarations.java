private class Secret {} //~ invalid-modifier
abstract final class Torn {} //~ invalid-modifier
public class Elsewhere {} //~ misnamed-file
class Twin {}
class Twin {} //~ duplicate-class

abstract class Members {
  public private Object both; //~ invalid-modifier
  Object same;
  Object same; //~ duplicate-field
  Object bodiless(); //~ invalid-modifier
  abstract Object bodied() { return this; } //~ invalid-modifier
  default Object notHere() { return this; } //~ invalid-modifier
  Object twice(Object a) { return a; }
  Object twice(java.lang.Object b) { return b; } //~ duplicate-method
  Object params(Object a, Object a) { return a; } //~ duplicate-parameter
}

interface Rules {
  private Object helper() { return this; }
  default Object user() { return helper(); }
  protected Object guarded(); //~ invalid-modifier
  Object implied() { return this; } //~ invalid-modifier
}
