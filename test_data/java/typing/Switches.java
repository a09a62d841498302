package switches;

import java.util.*;

class Switches {
    sealed interface Signal permits Light {}
    enum Light implements Signal { RED, GREEN }
    static final int ONE = 1;

    void selectors(long wide, Character letter, Object o) {
        switch (wide) { default: } //~ invalid-switch
        switch (letter) { case 'a': case 98: }
        switch (o) { case String s when s.isEmpty() -> {} case null, default -> {} }
    }

    void labels(int number, byte small, String text, Light light, Signal signal, Object o) {
        switch (number) { case ONE: case 'a': case ONE + 1: }
        switch (number) { case 97: case 'a': } //~ invalid-switch
        switch (number) { default: default: } //~ invalid-switch
        switch (number) { case number: } //~ invalid-switch
        switch (number) { case "a": } //~ type-mismatch
        switch (number) { case null: default: } //~ type-mismatch
        switch (small) { case 200: } //~ type-mismatch
        switch (text) { case "ab": case "a" + "b": } //~ invalid-switch
        switch (light) { case RED: case Light.GREEN: }
        switch (light) { case RED: case Light.RED: } //~ invalid-switch
        switch (light) { case BLUE: } //~ unknown-field
        switch (light) { case 1: } //~ invalid-switch
        switch (signal) { case Light.RED -> {} case Light.GREEN -> {} }
        switch (o) { case 1: default: } //~ invalid-switch
        switch (text) { case Integer i: default: } //~ impossible-cast
        switch (o) { case String s when s.length() -> {} default -> {} } //~ type-mismatch
    }

    <L extends Light, N extends Integer> void bounded(
            L light, N number, List<? extends Light> lights,
            List<? extends Integer> numbers, List<? extends String> texts) {
        switch (light) { case RED: default: } //~ unknown-variable
        switch (number) { case 1: default: } //~ invalid-switch
        switch (lights.get(0)) { case RED: default: } //~ unknown-variable
        switch (numbers.get(0)) { case 1: default: } //~ invalid-switch
        switch (texts.get(0)) { case "a": default: } //~ invalid-switch
        switch (light) { case Light it when it == Light.RED -> {} default -> {} }
    }

    void scopes(int number) {
        switch (number) { case 1: int shared; break; case 2: shared = 1; }
        switch (number) { case 1: int twice; break; case 2: int twice; } //~ duplicate-variable
        switch (number) { case 1 -> { int own; } default -> { int own; } }
    }

    int expressions(int number) {
        byte constants = switch (number) { case 1 -> 1; default -> { yield 2; } };
        List<String> poly = switch (number) { case 1 -> new ArrayList<>(); default -> List.of(); };
        Runnable lambda = switch (number) { default -> () -> {}; };
        var promoted = switch (number) { case 1 -> 1; default -> 2.0; };
        number = promoted; //~ type-mismatch
        number = switch (number) { case 1 -> "a"; default -> 2; }; //~ type-mismatch
        number = switch (number) { default -> throw new Error(); }; //~ invalid-switch
        while (number > 0) {
            number = switch (number) { case 1: continue; default: yield 1; }; //~ invalid-jump
            number = switch (number) { case 1: break; default: yield 1; }; //~ invalid-jump
        }
        return switch (number) { case 1: return 1; default: yield 1; }; //~ invalid-jump
    }
}
