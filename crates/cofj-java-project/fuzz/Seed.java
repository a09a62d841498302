package p;

import java.lang.annotation.*;
import java.util.List;

/** Its class files are the first inputs of the fuzzers. */
public sealed class Seed<T extends Comparable<U>, U extends Number & Cloneable> {
    static final String TEXT = "\0\u00e9\ud800";
    static final long LONG = 1L << 40;
    final float real = 0.5f;

    @Deprecated
    <E extends Exception> T[] method(List<? super U> list, int... rest) throws E {
        return null;
    }

    final class Inner<V extends T> extends Seed<T, U> {
        Seed<?, U>.Inner<? extends V> next;

        Inner(char c) throws Exception {}
    }

    record Pair<A>(A first, double second) {}

    enum Kind { ONE {} }

    @Target({ElementType.METHOD, ElementType.TYPE_USE})
    @Retention(RetentionPolicy.RUNTIME)
    @interface Tag {
        String[] value() default {"a"};
    }
}
