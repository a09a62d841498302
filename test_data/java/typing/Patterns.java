package patterns;

import java.util.*;

class Patterns {
    record Point(int x, int y) {}
    interface Holder<T> {}
    record Box<T>(T content) implements Holder<T> {}
    boolean b;

    <T> void tests(Object o, String text, int number, List<String> list) {
        b = list instanceof ArrayList<String> exact;
        b = o instanceof List<?>;
        b = text instanceof String always;
        b = o instanceof List<String>; //~ invalid-pattern
        b = o instanceof T; //~ invalid-pattern
        b = text instanceof Integer; //~ impossible-cast
        b = number instanceof Integer; //~ invalid-operand
    }

    void records(Object o, Holder<String> holder, Box<Box<? extends Number>> nested) {
        b = o instanceof Point(int x, var y) && x < y;
        b = o instanceof Point(_, int _);
        b = holder instanceof Box(var content) && content.isEmpty();
        b = nested instanceof Box(Box(var number)) && number.intValue() > 0;
        b = o instanceof Point(int x); //~ invalid-pattern
        b = o instanceof String(int length); //~ invalid-pattern
        b = holder instanceof Box(Integer content); //~ impossible-cast
        b = o instanceof Point(int x, int x); //~ duplicate-variable
    }

    void scopes(Object o) {
        b = !(o instanceof String s) || s.isEmpty();
        b = o instanceof String s || s.isEmpty(); //~ unknown-variable
        b = o instanceof String s ? s.isEmpty() : o instanceof Integer i;
        b = o instanceof String s || o instanceof Integer s; //~ duplicate-variable
        b = o instanceof String o; //~ duplicate-variable
        if (!(o instanceof String afterIf)) return;
        afterIf.length();
        if (!(o instanceof String fallsThrough)) {}
        fallsThrough.length(); //~ unknown-variable
        while (!(o instanceof String afterLoop)) {}
        afterLoop.length();
        while (!(o instanceof String afterBreak)) { break; }
        afterBreak.length(); //~ unknown-variable
        for (; o instanceof Box<?> box; o = box.content()) {}
    }
}
