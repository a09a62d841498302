package creation;

import java.util.*;

enum Suit { HEARTS }
class Needy { Needy(int amount) {} }
class Implied extends Needy {} //~ argument-count
class Bounded<N extends Number> { Bounded(N it) {} }

class Creation {
    class Inner { Inner() {} Inner(int it) {} }
    class Cell<T> { Cell(T it) {} }
    static class Nested {}

    <T> void classes(List<?> any) {
        new Runnable(); //~ abstract-use
        new Number(); //~ abstract-use
        new Suit(); //~ abstract-use
        new T(); //~ invalid-type
        new ArrayList<?>(); //~ invalid-type-arguments
        new ArrayList<List<?>>();
        new Needy(); //~ argument-count
        new Needy("a"); //~ type-mismatch
        new Inner("a") {}; //~ type-mismatch
        new Runnable(1) { public void run() {} }; //~ argument-count
        new <String>Runnable() { public void run() {} }; //~ invalid-type-arguments
    }

    void diamonds(List<?> any) {
        List<String> anonymous = new ArrayList<>() { private String first() { return get(0); } };
        Bounded<Number> wider = new Bounded<>(1);
        new Bounded<>("a"); //~ type-mismatch
        new String<>(); //~ cannot-infer
        new <String>ArrayList<>(); //~ cannot-infer
        new Cell<>(any) {}; //~ cannot-infer
    }

    static void withoutObject(Creation outer) {
        Inner inner = outer.new Inner(1) {};
        Cell<String> cell = outer.new Cell<>("a");
        new Inner(); //~ static-context
        outer.new Nested(); //~ static-context
        outer.new Missing(); //~ unknown-class
        class Local { static Object make() { return new Local(); } } //~ static-context
        // javac allows this one, since `Local` has no enclosing instance.
        record Cut() { Object make() { return new Local(); } }
    }

    class Sibling extends Inner {}
    static class Adopted extends Inner {
        Adopted(Creation outer) { outer.super(1); }
        Adopted(String outer) { outer.super(); } //~ type-mismatch
    }
    static class NoOuter extends Nested {
        NoOuter(Creation outer) { outer.super(); } //~ invalid-constructor
    }
}

class Prologue extends Needy {
    int blank, given = 1;
    class Part {}
    int size() { return 0; }

    Prologue() { super(given); } //~ invalid-constructor
    Prologue(byte it) { super(size()); } //~ invalid-constructor
    Prologue(short it) { super(this.hashCode()); } //~ invalid-constructor
    Prologue(char it) { super(new Part().hashCode()); } //~ invalid-constructor
    Prologue(int it) {
        if (it < 0) throw new IllegalArgumentException();
        blank = it;
        this.blank = it;
        given = it; //~ invalid-constructor
        super(it);
    }
    Prologue(long it) {
        if (it < 0) return; //~ invalid-jump
        super(1);
    }
    void notAConstructor() { super(1); } //~ invalid-constructor
}
