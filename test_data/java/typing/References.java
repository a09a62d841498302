package references;

import java.util.*;
import java.util.function.*;

class References {
    static class Box<T> {
        Box(T content) {}
        static void clear() {}
    }
    class Inner {}
    static <T> T same(T it) { return it; }
    static int sum(int... all) { return 0; }
    interface Generic { <T> T apply(T it); }

    void methods(String text) {
        Function<String, Integer> unbound = String::length;
        Supplier<String> bound = text::trim;
        ToLongFunction<String> widened = Integer::parseInt;
        Consumer<String> discarded = String::length;
        Function<List<String>, String> throughRaw = List::toString;
        BiFunction<List<String>, Integer, String> fromReceiver = List::get;
        IntBinaryOperator spread = References::sum;
        Generic generic = References::same;
        UnaryOperator<int[]> copy = int[]::clone;
        Supplier<String> inherited = super::toString;
        Function<Integer, String> bothKinds = Integer::toString; //~ invalid-method-reference
        Supplier<Integer> noReceiver = String::length; //~ invalid-method-reference
        Function<Object, Integer> wrongReceiver = String::length; //~ invalid-method-reference
        IntSupplier staticOfObject = this::sum; //~ invalid-method-reference
        Runnable withArguments = Box<String>::clear; //~ invalid-method-reference
        Supplier<String> wrongResult = text::length; //~ type-mismatch
        Runnable unknown = text::trimm; //~ unknown-method
        Object noInterface = text::trim; //~ invalid-lambda
        Runnable throwing = text::wait; //~ uncaught-exception
    }

    void constructors() {
        Function<String, Box<String>> inferred = Box::new;
        Function<String, Box<Object>> written = Box<Object>::new;
        IntFunction<int[][]> array = int[][]::new;
        Supplier<Inner> inner = Inner::new;
        Supplier<Box<String>> tooFew = Box::new; //~ invalid-method-reference
        Supplier<int[]> noLength = int[]::new; //~ invalid-method-reference
        Supplier<Object> ofInterface = List::new; //~ abstract-use
        IntFunction<Object> genericArray = List<String>[]::new; //~ invalid-type
    }

    static void withoutObject() {
        Supplier<Inner> inner = Inner::new; //~ static-context
    }
}
