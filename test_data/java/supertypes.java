// What a class may extend, and what may bound a type parameter.
import java.util.*;

enum Color { RED {} }
final class Last {}
class Shade extends Color {} //~ invalid-supertype
class Variable<T> extends T {} //~ invalid-supertype
interface Classy extends Object {} //~ invalid-supertype
abstract class Wild implements List<?> {} //~ invalid-supertype
abstract class Deep implements List<List<?>> {}
class Failure<T> extends Exception {} //~ invalid-supertype
class Holder<T> {
  class Inner extends Exception {} //~ invalid-supertype
  static class Nested extends Exception {}
  Object failure = new Exception() {}; //~ invalid-supertype
  Object last = new Last() {}; //~ invalid-supertype
  static <U> void generic() { class Local extends Exception {} }
}

interface Tag<T> {}
interface Named extends Tag<String> {}
class Same implements Named, Tag<String> {}
class Other implements Named, Tag<Object> {} //~ invalid-supertype
class Raw extends Same implements Tag {} //~ invalid-supertype

interface Whole { int size(); }
interface Half { long size(); }
class Bounds {
  <T extends Number & Comparable<T>, U extends T> void fine() {}
  <T extends Tag<T> & Number> void late() {} //~ invalid-type
  <T, U extends T & Named> void followed() {} //~ invalid-type
  <T extends int[]> void array() {} //~ invalid-type
  <T extends Named & Named> void twice() {} //~ invalid-supertype
  <T extends Named & Tag<T>> void torn() {} //~ invalid-supertype
  <T extends Whole & Half> void apart() {} //~ invalid-override
  Object cast(Object it) { return (Named & Named) it; } //~ invalid-supertype
}

interface Source<T> { T get(); }
interface Origin<T> { T get(); }
class Captures<T extends Source<?> & Origin<?>> {} //~ invalid-override
class Casts {
  Object apart(Object it) { return (Whole & Half) it; } //~ invalid-override
  Object wild(Object it) { return (Source<?> & Comparable<?>) it; }
  Object typed = new <String> Named() {}; //~ invalid-type-arguments
}
