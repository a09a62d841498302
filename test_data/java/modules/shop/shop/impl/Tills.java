package shop.impl;

import shop.api.Till;

public class Tills {
  public static class Plain implements Till {}
  public interface Factory { static Plain provider() { return new Plain(); } }
  public interface WrongFactory { static Object provider() { return new Plain(); } }
  public abstract static class Abstract implements Till {}
  public class Inner implements Till {}
  public static class Demanding implements Till { public Demanding(int cash) {} }
  public static class Shy implements Till { Shy() {} }
  static class Hidden implements Till {}
}
