package statements;

import java.io.*;
import java.util.*;

class Statements {
    { if (hashCode() > 0) return; } //~ invalid-jump

    void conditions(int number) {
        if (number) {} //~ type-mismatch
        while (number = 1) {} //~ type-mismatch
        do {} while (Boolean.FALSE);
        assert number > 0 : conditions(1); //~ type-mismatch
        synchronized (number) {} //~ invalid-operand
    }

    <L extends List<String> & Runnable> void loops(L bounded, List raw, List<? extends Integer> numbers, String text) {
        for (String it : bounded) {}
        for (long it : numbers) {}
        for (var it : new int[0][]) { int length = it.length; }
        for (String it : raw) {} //~ type-mismatch
        for (char it : text) {} //~ invalid-operand
    }

    void variables(int parameter) {
        int parameter; //~ duplicate-variable
        { int inner; }
        int inner;
        for (int inner = 0; ; ) { break; } //~ duplicate-variable
        new Object() { int method(int inner) { int parameter = 0; return parameter; } };
        int _ = 1, _ = 2;
        class Twice {}
        class Twice {} //~ duplicate-class
    }

    void jumps(boolean flag) {
        outer: again: while (flag) { if (flag) continue again; else break outer; }
        outer: again: while (flag) { continue outer; } //~ invalid-jump
        outer: { if (flag) continue outer; } //~ invalid-jump
        outer: { outer: {} } //~ invalid-jump
        if (flag) break; //~ invalid-jump
        if (flag) continue; //~ invalid-jump
        if (flag) break nowhere; //~ invalid-jump
        if (flag) yield 1; //~ invalid-jump
        return 1; //~ type-mismatch
    }

    int result(boolean flag) {
        if (flag) return; //~ invalid-jump
        return 1L; //~ type-mismatch
    }

    <X extends Exception> void exceptions(StringReader reader, boolean flag) throws X {
        try (reader; var other = new StringReader("")) {}
        try (String text = "") {} //~ type-mismatch
        try {} catch (String text) {} //~ type-mismatch
        try {} catch (X parameter) {} //~ invalid-type
        try {} catch (IllegalStateException | RuntimeException e) {} //~ invalid-type
        try {} catch (IllegalStateException | ArithmeticException e) { RuntimeException common = e; }
        if (flag) throw null;
        throw "a"; //~ type-mismatch
    }
}
