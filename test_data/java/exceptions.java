import java.io.*;
import java.util.concurrent.Callable;

class Throwing {
  interface Task<T, E extends Exception> { T run() throws E; }
  static void read() throws IOException {}
  static <T> T load() throws IOException { return null; }
  static <T, E extends Exception> T perform(Task<T, E> task) throws E { return task.run(); }
  void plain() throws FileNotFoundException {
    read(); //~ uncaught-exception
    new FileReader("");
    throw new Exception(); //~ uncaught-exception
  }
  void rethrown() throws IOException {
    try { read(); } catch (Exception e) { throw e; }
    try { read(); } catch (Exception e) { e = null; throw e; } //~ uncaught-exception
  }
  void partly() {
    try { read(); } catch (IOException e) {} catch (Exception e) { throw e; }
    try { read(); } catch (FileNotFoundException e) {} //~ uncaught-exception
    try { read(); } finally { return; }
  }
  void resources(Reader given) {
    try (Reader reader = given) {} //~ uncaught-exception
    try (given) {} //~ uncaught-exception
    try (given) {} catch (IOException e) {}
  }
  void lambdas() throws Exception {
    Callable<String> allowed = () -> load();
    Runnable refused = () -> read(); //~ uncaught-exception
  }
  void inferred() {
    perform(() -> 1);
    perform(() -> { try { return load(); } catch (IOException e) { return 1; } });
    perform(() -> load()); //~ uncaught-exception
    try { perform(() -> perform(() -> load())); } catch (IOException e) {}
  }
  void anonymous() {
    new Object() {
      { read(); } //~ uncaught-exception
    };
    try { new Object() { String own = load(); }; } catch (IOException e) {}
  }
  void catches() {
    try {} catch (IOException e) {} //~ unreachable-code
    try {} catch (Exception e) {} catch (Throwable e) {}
    try { read(); } catch (IOException e) {} catch (FileNotFoundException e) {} //~ unreachable-code
    try { read(); } catch (IOException | InterruptedException e) {} //~ unreachable-code
  }
}
class Initializers {
  static String shared = Throwing.load(); //~ uncaught-exception
  String own = Throwing.load();
  Initializers() throws IOException {}
  Initializers(int n) throws Exception { this(); }
}
class Undeclared {
  String own = Throwing.load(); //~ uncaught-exception
  Undeclared() throws IOException {}
  Undeclared(int n) {}
}
class Implied extends Initializers {} //~ uncaught-exception
class Written extends Initializers {
  Written() { //~ uncaught-exception
  }
}
