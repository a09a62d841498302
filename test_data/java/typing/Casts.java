package casts;

import java.io.Serializable;
import java.util.*;

sealed interface Shape permits Dot, Line {}
final class Dot implements Shape {}
record Line() implements Shape {}
sealed interface Animal permits Pet {}
non-sealed class Pet implements Animal {}

class Casts {
    Object o;

    void primitives(Integer boxed, Number number, Comparable<String> text, long wide) {
        o = (char) 1.5;
        o = (long) boxed;
        o = (int) o + (int) number;
        o = (Number) wide;
        o = (short) boxed; //~ impossible-cast
        o = (Long) 1; //~ impossible-cast
        o = (boolean) 1; //~ impossible-cast
        o = (char) number; //~ impossible-cast
        o = (int) text; //~ impossible-cast
        o = (int) "1"; //~ impossible-cast
        o = o instanceof int; //~ invalid-pattern
        o = (int) null; //~ impossible-cast
    }

    void classes(String text, Number number, Shape shape, Animal animal, Runnable task, int[] numbers, Cloneable cloneable) {
        o = (Runnable) number;
        o = (Runnable) text; //~ impossible-cast
        o = (Thread) number; //~ impossible-cast
        o = (String) task; //~ impossible-cast
        o = (Runnable) shape; //~ impossible-cast
        o = (Runnable) animal;
        o = (int[]) cloneable;
        o = (long[]) numbers; //~ impossible-cast
        o = (Object[]) numbers; //~ impossible-cast
        o = (Runnable & Serializable) number;
        o = (Runnable & Serializable) text; //~ impossible-cast
    }

    <T, N extends Number> void generics(List<String> strings, List<? extends Number> numbers, List<T> any, N bounded) {
        o = (ArrayList<String>) strings;
        o = (Set<String>) strings;
        o = (List<Object>) strings; //~ impossible-cast
        o = (Set<Integer>) strings; //~ impossible-cast
        o = (List<Integer>) numbers;
        o = (List<String>) numbers; //~ impossible-cast
        o = (List<? extends Runnable>) numbers;
        o = (List<String>) any;
        o = (List<N>) strings; //~ impossible-cast
        o = (T) strings;
        o = (Integer) bounded;
        o = (String) bounded; //~ impossible-cast
        o = (List<Integer>) (List<?>) strings;
    }
}
