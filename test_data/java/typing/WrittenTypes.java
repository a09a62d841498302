package written;

import java.util.*;

class Outer<T> {
    class Inner<U> {}
    class Plain {}
    static class Nested<U> {}
    Inner<String> implied;
}
class Numeric<N extends Number> {}
class Ordered<C extends Comparable<C>> {}
class Pair<A, B extends A> {}

class WrittenTypes<T> {
    List<int> primitive; //~ invalid-type-arguments
    List<int[]> array;
    Map<String> tooFew; //~ invalid-type-arguments
    String<T> notGeneric; //~ invalid-type-arguments
    T<String> onParameter; //~ invalid-type-arguments

    Outer<String>.Inner<T> full;
    Outer<String>.Plain plain;
    Outer.Inner raw;
    Outer.Inner<T> rawOutside; //~ invalid-type-arguments
    Outer<String>.Inner rawInside; //~ invalid-type-arguments
    Outer<String>.Nested<T> staticInside; //~ invalid-type-arguments

    Numeric<Integer> within;
    Numeric<String> outside; //~ invalid-type-arguments
    Numeric<T> unbounded; //~ invalid-type-arguments
    Numeric<? extends Runnable> overlapping;
    Numeric<? extends String> disjoint; //~ invalid-type-arguments
    Numeric<? super Integer> above;
    Numeric<? super String> aboveAnother; //~ invalid-type-arguments
    Ordered<String> ordered;
    Ordered<?> anyOrdered;
    Ordered<Object> unordered; //~ invalid-type-arguments
    Pair<Number, Integer> pair;
    Pair<Integer, Number> swapped; //~ invalid-type-arguments
    Pair<? extends Number, Integer> belowWildcard; //~ invalid-type-arguments

    Class<Integer> ofPrimitive = int.class;
    Class<Void> ofVoid = void.class;
    Class<List[]> ofArray = List[].class;
    Object ofParameter = T.class; //~ invalid-type
    Object ofParameters = T[].class; //~ invalid-type

    Object wild = new List<?>[1];
    Object exact = new List<String>[1]; //~ invalid-type
    Object parameters = new T[1]; //~ invalid-type
    List<String>[] initialized = {}; //~ invalid-type
    Object ofInner = new Outer<?>.Plain[1];
}
