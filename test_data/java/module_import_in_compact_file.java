//@ --release 25
import module /* all of it */
    java.base;

List<String> names = new ArrayList<>();
record Guest(String name) {}
String greet(Guest g) { return "hello " + g.name(); }
void main() {
    names.add(greet(new Guest("x")));
    IO.println(names);
}
