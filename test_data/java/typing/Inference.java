package inference;

import java.io.IOException;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

class Inference {
    <T> T same(T it) { return it; }
    <T> T make() { return null; }
    <T> T either(T a, T b) { return a; }
    <T> void both(List<T> a, List<T> b) {}
    <T> void put(List<T> list, T it) {}
    <T> T head(List<T> list) { return null; }
    <N extends Number> N number(N it) { return it; }
    <X extends Exception> void raise() throws X {}
    interface Task<X extends Exception> { void run() throws X; }
    <X extends Exception> void perform(Task<X> task) throws X {}

    void arguments(List<String> strings, List<Integer> numbers, List<?> any, List<Object> objects) {
        both(strings, new ArrayList<>());
        both(strings, numbers); //~ type-mismatch
        both(any, any); //~ type-mismatch
        put(objects, 1);
        put(strings, 1); //~ type-mismatch
        put(any, "a"); //~ type-mismatch
        number("a"); //~ type-mismatch
        this.<String>number("a"); //~ invalid-type-arguments
        this.<Long>same(1); //~ type-mismatch
        Collections.sort(objects); //~ type-mismatch
        Comparable<?> common = either(1, "a");
        int length = either("a", new StringBuilder()).length();
    }

    void targets(List<? extends Number> numbers) {
        long widened = same(1);
        int unboxed = make();
        byte narrowed = same(1); //~ type-mismatch
        Long boxed = same(1); //~ type-mismatch
        List<Number> wider = Arrays.asList(1, 2.0);
        List<String> wrong = Arrays.asList(1, 2); //~ type-mismatch
        Number captured = head(same(numbers));
        Map<String, List<Integer>> nested = same(new HashMap<>(Map.of("a", List.of())));
        List<String> receiver = List.of().subList(0, 0); //~ type-mismatch
        List<String> cast = (List<String>) Arrays.asList(1); //~ impossible-cast
    }

    // After an unchecked conversion, javac erases the inferred result, not the declared one.
    <T> T labelled(List<String> labels, T it) { return it; }
    void unchecked(List raw) {
        String kept = labelled(raw, "a");
        String erased = labelled(raw, List.of("a")).get(0); //~ type-mismatch
        String element = head(raw); //~ type-mismatch
    }

    void thrown() throws IOException {
        raise();
        perform(() -> {});
        perform(() -> { throw new IOException(); });
    }

    void streams(List<String> words) {
        Map<Integer, List<String>> byLength = words.stream().collect(Collectors.groupingBy(String::length));
        Map<String, Long> counts = words.stream().collect(Collectors.groupingBy(w -> w, TreeMap::new, Collectors.counting()));
        List<Character> letters = words.stream().flatMap(w -> w.chars().mapToObj(c -> (char) c)).toList();
        words.sort(Comparator.comparing(String::length).thenComparing(w -> w.trim()));
        words.sort(Comparator.comparing(w -> w.length()).reversed()); //~ unknown-method
        Set<String> set = words.stream().collect(Collectors.toList()); //~ type-mismatch
    }

    void locals(List<? extends Number> numbers) {
        var projected = numbers.get(0);
        projected = 1.5;
        var list = new ArrayList<>();
        list.add(1);
        var object = new Object() { int own; };
        object.own++;
        var nothing = null; //~ cannot-infer
        var missing; //~ cannot-infer
        var lambda = () -> {}; //~ cannot-infer
        var array = {1}; //~ cannot-infer
        var self = self + 1; //~ cannot-infer
        var noValue = locals(numbers); //~ cannot-infer
    }
}
