package conversions;

import java.io.Serializable;
import java.util.*;

class Conversions {
    static final int SMALL = 100, LARGE = SMALL * 2;
    static final long WIDE = 1;
    final int own = 5;

    void constants(int variable) {
        byte fits = SMALL + 27;
        byte over = LARGE; //~ type-mismatch
        byte fromLong = WIDE; //~ type-mismatch
        byte fromVariable = variable; //~ type-mismatch
        byte fromChar = 'a';
        char negative = -1; //~ type-mismatch
        byte wrapped = Integer.MAX_VALUE * 2;
        byte shifted = 1 << 33;
        byte cast = (int) 1e2;
        byte chosen = SMALL > 1 ? 1 : 1000;
        byte compared = "a" + 1 == "a1" ? 1 : 1000;
        byte byZero = 1 / 0; //~ type-mismatch
        byte simple = own;
        byte selected = this.own; //~ type-mismatch
        final var local = 7;
        byte fromLocal = local;
        final Integer boxed = 7;
        byte fromBoxed = boxed; //~ type-mismatch
        float single = 1.0; //~ type-mismatch
    }

    <N extends Integer> void boxing(Character letter, Integer number, N bounded) {
        Byte narrowed = 1;
        Character character = 65;
        Long widened = 1; //~ type-mismatch
        Double fromFloat = 1f; //~ type-mismatch
        Integer fromChar = 'a'; //~ type-mismatch
        Comparable<Integer> comparable = 1;
        long unboxed = letter;
        double throughBound = bounded;
        short narrow = number; //~ type-mismatch
        int nothing = null; //~ type-mismatch
        boolean truth = 0; //~ type-mismatch
        takesByte(1); //~ type-mismatch
    }

    void takesByte(byte it) {}

    void references(List<String> strings, List raw, List<?> any, int[] numbers, List<? super Integer> sink) {
        List<Object> invariant = strings; //~ type-mismatch
        Collection<? extends CharSequence> covariant = strings;
        List<String> unchecked = raw;
        List<String> fromAny = any; //~ type-mismatch
        any.add(null);
        any.add("a"); //~ type-mismatch
        sink.add(1);
        Integer read = sink.get(0); //~ type-mismatch
        String erased = raw.get(0); //~ type-mismatch
        Serializable serializable = numbers;
        Object[] objects = numbers; //~ type-mismatch
        long[] longs = numbers; //~ type-mismatch
        Class<? extends List> type = strings.getClass();
        String none = takesByte((byte) 1); //~ type-mismatch
        int notArray = {1}; //~ type-mismatch
        int[][] nested = {{1}, null, {"a"}}; //~ type-mismatch
    }

    void conditionals(boolean flag, short small, Integer boxed, char letter) {
        var keepsShort = flag ? small : 1;
        small = keepsShort;
        var promoted = flag ? small : letter;
        small = promoted; //~ type-mismatch
        int withNull = flag ? 1 : null;
        Long eachAlone = flag ? 1L : boxed;
        List<String> poly = flag ? new ArrayList<>() : List.of();
        String branch = flag ? "a"
            : 1; //~ type-mismatch
        int common = (flag ? "a" : new StringBuilder()).length();
    }
}
