package names;

import java.util.*;
import java.util.List;
import library.*;
import library.Chest.*;
import static library.Chest.*;
import static library.Vault.*;
import static java.lang.Math.max;
import static java.lang.StrictMath.*;

class Map { int own; }

class Names<T> {
    List<String> byName;
    int ownPackage = new Map().own;
    Set both; //~ ambiguous-name
    Strng misspelt; //~ unknown-class
    java.util.Lisst noClass; //~ unknown-class
    Vault.Entri noMember; //~ unknown-class
    T.Inner throughParameter; //~ unknown-class
    int imported = SIZE + max(1, 2) + pick(1) + pick("a").length();
    int importedTwice = shared; //~ ambiguous-name
    int instance;

    interface Left { int SIDE = 1; class Part {} }
    interface Right { int SIDE = 2; class Part {} }
    interface AlsoLeft extends Left {}
    class Torn implements Left, Right {
        int side = SIDE; //~ ambiguous-name
        int selected = this.SIDE; //~ ambiguous-name
        Part part; //~ ambiguous-name
    }
    class TwoPaths implements Left, AlsoLeft { int side = SIDE; Part part; }

    void unknown(String text, int[] numbers, int number) {
        number = numbr; //~ unknown-variable
        txet.length(); //~ unknown-variable
        number = text.length; //~ unknown-field
        numbers.length(); //~ unknown-method
        number.toString(); //~ unknown-method
        unknwon(text); //~ unknown-method
        unknown(text, numbers, number).toString(); //~ unknown-method
        java.util.Arays.sort(numbers); //~ unknown-class
        Object type = String; //~ unknown-variable
    }

    void variableHidesType(String Vault, int[] java) {
        int length = Vault.length() + java.length;
        Vault vault = new Vault();
    }

    class InnermostName {
        void unknown() {}
        void call() { unknown("a", null, 1); } //~ argument-count
    }

    static void withoutObject() {
        int read = instance; //~ static-context
        int selected = Names.instance; //~ static-context
        withObject(); //~ static-context
        Names.withObject(); //~ static-context
        Object self = this; //~ static-context
        super.toString(); //~ static-context
        T parameter; //~ static-context
        Torn inner; //~ static-context
    }

    void withObject() {
        int local = 1;
        final int constant = 2;
        record Cut() { int read() { return local; } } //~ static-context
        Object notAround = String.this; //~ static-context
        Comparator<String> order = null;
        order.naturalOrder(); //~ static-context
        T.toString(); //~ invalid-type
    }
}

class Order {
    int early = late + 1; //~ forward-reference
    int self = self + 1; //~ forward-reference
    int throughThis = this.late;
    int written = late = 2;
    int ofClass = LATE;
    Runnable inLambda = () -> System.out.println(late); //~ forward-reference
    Object inClass = new Object() { int read = late; };
    { late++; } //~ forward-reference
    int late;
    static int LATE;

    enum Coin {
        HEAD(Coin.TAIL), //~ forward-reference
        TAIL(HEAD);
        static int count;
        static final int LIMIT = 2;
        Coin(Coin other) {
            int limit = LIMIT;
            count++; //~ forward-reference
        }
    }
}
