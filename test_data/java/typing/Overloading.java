package overloading;

import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;

// Each overload has a result of its own, so an assignment shows which one was chosen.
class First {}
class Second {}

class Overloading {
    First first;
    Second second;

    First phase(long it) { return null; }
    Second phase(Integer it) { return null; }
    First spread(Object it) { return null; }
    Second spread(int... all) { return null; }
    First narrow(String it) { return null; }
    Second narrow(Object it) { return null; }
    First many(String... all) { return null; }
    Second many(Object... all) { return null; }
    void crossed(int a, long b) {}
    void crossed(long a, int b) {}
    void mixed(int... all) {}
    void mixed(Integer... all) {}
    <T> First generic(List<T> it) { return null; }
    <T> Second generic(Collection<T> it) { return null; }
    void atLeast(int one, int... more) {}

    void phases() {
        first = phase(1);
        second = phase(null);
        first = spread(1);
        second = spread(1, 2);
        first = narrow(null);
        second = narrow(1);
        first = many();
        second = many("a", 1);
        first = generic(new ArrayList<>());
        second = generic(Set.of());
        crossed(1, 1); //~ ambiguous-call
        mixed(1); //~ ambiguous-call
        phase("a"); //~ no-matching-overload
        phase(); //~ argument-count
        atLeast(); //~ argument-count
        atLeast(1, 2, "3"); //~ type-mismatch
        this.<String, String>generic(null); //~ invalid-type-arguments
        this.<String>phase(1);
    }

    First run(Callable<String> it) { return null; }
    Second run(Runnable it) { return null; }
    First map(ToIntFunction<String> it) { return null; }
    Second map(Function<String, Integer> it) { return null; }

    void functions() {
        first = run(() -> "a".trim());
        second = run(() -> {});
        second = run(() -> "a".length());
        first = run(() -> { throw new Error(); });
        first = map((String s) -> 1);
        second = map((String s) -> Integer.valueOf(1));
        first = map(String::length);
        map(s -> 1); //~ ambiguous-call
        map((a, b) -> 1); //~ no-matching-overload
    }

    interface Wide { Object get() throws Exception; }
    interface Narrow { String get(); }
    interface Both extends Wide, Narrow {}
    String merged(Both both) { return both.get(); }
}

interface Top { default void act() {} void plan(); }
interface Middle extends Top { default void act() {} }
interface Side extends Top {}

abstract class Redundant implements Top, Middle {
    public void act() { Top.super.act(); } //~ abstract-use
}
abstract class Supers implements Side, Middle {
    public void act() {
        Middle.super.act();
        Side.super.act(); //~ abstract-use
        Middle.super.plan(); //~ abstract-use
        Top.super.act(); //~ static-context
    }
}
