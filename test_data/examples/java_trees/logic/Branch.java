package logic;

/** A delayed computation. With no generics, its caller casts the result. */
public interface Branch {
  Object run();
}
