// Methods that a class inherits together, and those that it leaves abstract.
import java.util.*;

interface Task { void run(); }
class Risky { public void run() throws Exception {} }
class Shared { public static void run() {} }
class Counting { public int run() { return 0; } }
abstract class Vague { abstract void run() throws Exception; }
class Throwing extends Risky implements Task {} //~ invalid-override
class Static extends Shared implements Task {} //~ invalid-override
abstract class Returning extends Counting implements Task {} //~ invalid-override
abstract class BothAbstract extends Vague implements Task {}
interface Copyable { Object clone(); }
abstract class Uncopied implements Copyable {} //~ invalid-override

interface Eager { default void run() {} }
interface Lazy extends Eager { void run(); }
abstract class Torn implements Task, Eager {} //~ invalid-override
abstract class Prevailing extends Vague implements Task, Eager {}
class Defaulted implements Eager {}
class Reabstracted implements Eager, Lazy {} //~ missing-implementation

class Pair<A, B> { void put(A first) {} void put(List<B> second) {} }
class Merged extends Pair<List<String>, String> {} //~ invalid-override
class Apart extends Pair<String, String> {}
interface Sink<T> { default void put(T item) {} default void put(String text) {} }
interface Texts extends Sink<String> {} //~ invalid-override
interface Words { void fill(List<String> all); }
interface Numbers { void fill(List<Integer> all); }
interface Clashing extends Words, Numbers {} //~ name-clash
interface Raw extends Words, Numbers { void fill(List all); }

class Steps implements Iterator<String> {} //~ missing-implementation
class Loose implements Comparable<String> { public int compareTo(Integer it) { return 0; } } //~ missing-implementation
class Anonymous { Task task = new Task() {}; } //~ missing-implementation
enum Plain implements Task { ONE } //~ missing-implementation
enum Mixed implements Task {
  DONE { public void run() {} },
  EMPTY {}, //~ missing-implementation
  BARE //~ missing-implementation
}

abstract class Visitor<T> { abstract void visit(T item); void visit(String text) {} }
class Substituted extends Visitor<String> {}
abstract class Counter<T> { abstract void add(T item); int add(String text) { return 0; } }
abstract class Mismatched extends Counter<String> {} //~ invalid-override
