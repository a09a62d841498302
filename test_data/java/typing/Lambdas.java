package lambdas;

import java.io.Serializable;
import java.util.*;
import java.util.function.*;

class Lambdas {
    interface Empty {}
    interface Two { void a(); void b(); }
    interface Generic { <T> T apply(T it); }
    interface BesideObject { boolean equals(Object other); int size(); }
    sealed interface Closed { void run(); }
    record Only() implements Closed { public void run() {} }

    void targets(boolean flag) {
        Object object = () -> {}; //~ invalid-lambda
        Empty empty = () -> {}; //~ invalid-lambda
        Two two = () -> {}; //~ invalid-lambda
        Closed closed = () -> {}; //~ invalid-lambda
        Generic generic = it -> it; //~ invalid-lambda
        BesideObject beside = () -> 1;
        Object cast = (Runnable & Serializable) () -> {};
        Runnable chosen = flag ? () -> {} : (() -> {});
        Supplier<Supplier<IntUnaryOperator>> curried = () -> () -> n -> n;
        String text = "" + (() -> {}); //~ invalid-lambda
        Objects.hashCode(() -> {}); //~ invalid-lambda
    }

    void parameters(int taken) {
        Runnable tooMany = it -> {}; //~ invalid-lambda
        Consumer<String> wider = (Object it) -> {}; //~ invalid-lambda
        Consumer<? super String> wildcard = (Object it) -> {};
        Function<? super String, ? extends Number> ground = it -> it.length();
        BinaryOperator<String> inferred = (var a, var b) -> a.concat(b);
        Consumer<String> hiding = taken -> {}; //~ duplicate-parameter
        Consumer raw = it -> it.length(); //~ unknown-method
    }

    void bodies(List<String> list) {
        Runnable discards = () -> list.add("a");
        Runnable value = () -> 1; //~ invalid-lambda
        Runnable parenthesized = () -> (list.size()); //~ invalid-lambda
        Runnable returns = () -> { return 1; }; //~ invalid-lambda
        Supplier<String> endless = () -> { while (true) {} };
        Supplier<String> empty = () -> {}; //~ invalid-lambda
        Supplier<String> noValue = () -> list.clear(); //~ type-mismatch
        Supplier<Byte> constant = () -> 1;
        Supplier<String> each = () -> {
            if (list.isEmpty()) return 1; //~ type-mismatch
            return 2.0; //~ type-mismatch
        };
        while (list.isEmpty()) {
            Runnable jumps = () -> { break; }; //~ invalid-jump
        }
    }
}
