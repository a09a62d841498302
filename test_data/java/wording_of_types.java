// The snapshot of this file shows how faults of values, calls and inference are worded.
import java.util.*;

class Values<T> {
    T held;

    <T> void hide(T it) { held = it; } //~ type-mismatch

    void convert(int count, Object thing, String text, List<Integer> counts) {
        if (count = 1) {} //~ type-mismatch
        float half = 0.5; //~ type-mismatch
        char letter = "a"; //~ type-mismatch
        text = thing; //~ type-mismatch
        List<Number> numbers = counts; //~ type-mismatch
        count = (int) text; //~ impossible-cast
        boolean isFirst = text < "m"; //~ invalid-operand
    }

    void wildcards(List<? extends Number> source, List<? super Integer> sink) {
        source.add(1); //~ type-mismatch
        sink.add(1.5); //~ type-mismatch
        Integer first = sink.get(0); //~ type-mismatch
        source.addAll(source); //~ type-mismatch
    }
}

class Calls {
    static class Base { Base(int size) {} }
    static class Derived extends Base {} //~ argument-count

    void overloads(List<String> words, Map<String, Integer> ages, StringBuilder text) {
        words.add(42); //~ type-mismatch
        ages.put("Ada"); //~ argument-count
        text.append(); //~ argument-count
        text.insert("a", word -> word); //~ no-matching-overload
        text.append(null); //~ ambiguous-call
    }

    <T> void both(List<T> a, List<T> b) {}

    void inference(List<String> words, List<Object> things, List<?> any, int[] counts) {
        Collections.fill(words, 1); //~ type-mismatch
        Collections.sort(things); //~ type-mismatch
        both(any, any); //~ type-mismatch
        Arrays.sort(counts, Comparator.reverseOrder()); //~ type-mismatch
        words.sort(Comparator.comparing(word -> new Object())); //~ type-mismatch
        words.stream().flatMap(word -> word); //~ type-mismatch
        words.stream().map(word -> {}); //~ invalid-lambda
        words.stream().map(System.out::println); //~ type-mismatch
        words.stream().map(Math::abs); //~ invalid-method-reference
    }
}
