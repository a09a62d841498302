package lib;

public class Hook {
  protected List run() { return null; }
  Object local() { return null; }
}
