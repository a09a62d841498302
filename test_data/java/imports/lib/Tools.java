package lib;

public class Tools { //~ invalid-package
  public static int size;
  public int own;
  static int hidden;
  public static class Box {}
  public static class Kit extends Tools {}
  public static class Entry {}
  private static class Secret {}
}
