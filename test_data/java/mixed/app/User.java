// javac accepts this program.
package app;

import java.util.*;
import lib.*;

class User {
  User €, \u00a3x; // c:\\users
  User currency() { return £x.€; }
  List list; //~ unsupported
  Object lowerCase() { return lib.tool.make(); } //~ unsupported
}

class Assigned {
  final Object first, third;
  Object second = (first = null); //~ unsupported
  Assigned() { third = first; }
}

class State { State next; }
class Worker extends Thread { //~ unsupported
  Object name(State state) { return state.name(); } //~ unsupported
  State state() { return null; } //~ unsupported
}
class Boss { Object ask(Worker worker) { return worker.state().name(); } } //~ unsupported
