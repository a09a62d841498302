package catalog;

import java.util.*;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Items in the order of their titles. */
public final class Shelf<T extends Item> implements Iterable<T> {
    private final SortedSet<T> items = new TreeSet<>(Comparator.comparing(Item::title));

    @SafeVarargs
    public static <T extends Item> Shelf<T> of(T... items) {
        var shelf = new Shelf<T>();
        for (T item : items) shelf.items.add(item);
        return shelf;
    }

    public Optional<T> find(Predicate<? super T> test) {
        return items.stream().filter(test).findFirst();
    }

    public <K extends T> Stream<K> ofKind(Class<K> kind) {
        return items.stream().filter(kind::isInstance).map(kind::cast);
    }

    @Override
    public Iterator<T> iterator() {
        return Collections.unmodifiableSet(items).iterator();
    }
}
