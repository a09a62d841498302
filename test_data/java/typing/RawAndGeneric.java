// Raw types keep methods that their generic form overrides, and generic function types compare by bounds.
class RawAndGeneric {
  interface Sink<T> { void put(T it); }
  static abstract class Numbers<N extends Number> implements Sink<N> { public void put(N it) {} }
  static class AnyNumbers extends Numbers {}
  void raw(Numbers numbers, Object it) { numbers.put(it); }

  interface Wide<T> { <X extends T> Object map(T it); }
  interface Narrow { <Y extends CharSequence> String map(CharSequence it); }
  interface Other { <Y extends CharSequence> String map(String it); }
  static String text(Object it) { return ""; }
  <T> void same(Wide<T> it) {}
  void same(Narrow it) {}
  <T> void apart(Wide<T> it) {}
  void apart(Other it) {}
  void choose() {
    same(RawAndGeneric::text);
    apart(RawAndGeneric::text); //~ ambiguous-call
  }
}
