import java.util.*;

class Greeter {
    public static void main(String[] args) {
        List<String> names = new ArrayList<>();
        names.add(42); //~ type-mismatch
        int count = "three"; //~ type-mismatch
        System.out.printline(names); //~ unknown-method
        Strng last = null; //~ unknown-class
    }
}
