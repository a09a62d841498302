// javac accepts this program.
package app;

import java.util.*;
import lib.*;

class User {
  User €, \u00a3x; // c:\\users
  User currency() { return £x.€; }
  List list;
  Object lowerCase() { return lib.tool.make(); }
}

class Assigned {
  final Object first, third;
  Object second = (first = null);
  Assigned() { third = first; }
}

class State { State next; }
class Worker extends Thread {
  Object name(State state) { return state.name(); }
  State state() { return null; }
}
class Boss { Object ask(Worker worker) { return worker.state().name(); } }
