import java.io.Reader;

class Blank {
  void use(int n) {}
  void branches(boolean b) {
    int one, both, self = self + 1; //~ unassigned-variable
    if (b) { one = 1; both = 1; } else both = 2;
    use(both);
    use(one); //~ unassigned-variable
    use(one);
  }
  void conditions(boolean b) {
    int and, or, choice, selected, never;
    if (b && (and = 1) > 0) use(and);
    if (b || (or = 1) > 0) use(or); //~ unassigned-variable
    if (b ? (choice = 1) > 0 : false) use(choice);
    if (switch (1) { case 0 -> false; default -> (selected = 1) > 0; }) use(selected);
    if (false) use(never);
    assert (never = 1) > 0;
    never++; //~ unassigned-variable
  }
  void loops(boolean b, int[] all) {
    int endless, skipped;
    while (true) { if (b) { endless = 1; break; } }
    use(endless);
    for (int each : all) skipped = each;
    use(skipped); //~ unassigned-variable
  }
  void tries() {
    int tried, last;
    try { tried = 1; } catch (Error e) { use(tried); } //~ unassigned-variable
    out: try { break out; } finally { last = 1; }
    use(last);
  }
  void groups(int n) {
    switch (n) {
      case 0: int skipped = 1; use(skipped); break;
      case 1: use(skipped); //~ unassigned-variable
      case 2: final int three = 3;
      case three: //~ unassigned-variable
    }
  }
  void captured() {
    int early, late;
    Runnable run = () -> use(early); //~ unassigned-variable
    class Local { int get() { return late; } } //~ unassigned-variable
  }
}
class Finals {
  void twice(final int parameter, boolean b, Object it) {
    parameter = 1; //~ final-variable
    final int given = 1, once, maybe, looped, last, tried;
    given++; //~ final-variable
    if (b) once = 1; else once = 2;
    if (b) maybe = 1;
    maybe = 2; //~ final-variable
    while (b) looped = 1; //~ final-variable
    while (b) { final int inner; inner = 1; last = 1; break; }
    try { tried = 1; } catch (Error e) { tried = 2; } //~ final-variable
    if (it instanceof final String text) text = ""; //~ final-variable
    for (final int each : new int[0]) each = 1; //~ final-variable
  }
  void implied(Reader given) {
    try (Reader reader = given) {
      reader = null; //~ final-variable
    } catch (java.io.IOException | Error e) {
      e = null; //~ final-variable
    }
  }
}
class Captures {
  Reader field;
  void use(int n) {}
  void lambdas(int changed, boolean b) {
    int once, counted = 0, looped;
    if (b) once = 1; else once = 2;
    Runnable good = () -> { int own = once; own++; };
    Runnable reads = () -> use(changed); //~ not-effectively-final
    Runnable writes = () -> counted = counted + 1; //~ not-effectively-final
    new Object() { int copy = changed; }; //~ not-effectively-final
    changed++;
    while (b) { looped = 1; good = () -> use(looped); } //~ not-effectively-final
    for (int each : new int[0]) good = () -> use(each);
  }
  void switchedOff(int kept) {
    if (false) kept++;
    Runnable good = () -> use(kept);
    if (false) { int own = 0; own++; good = () -> use(own); } //~ not-effectively-final
  }
  void skipped(int n) {
    switch (n) {
      case 0: int shared = 1; Runnable good = () -> use(shared); break;
      case 1: shared = 2;
    }
  }
  void guards(Object it, int limit, int other) {
    limit++;
    switch (it) {
      case Integer n when n > limit -> {} //~ not-effectively-final
      case Long n when (other = 1) > 0 -> {} //~ not-effectively-final
      default -> {}
    }
  }
  void resources(Reader kept, Reader changed) throws Exception {
    changed = kept;
    try (kept) {}
    try (changed) {} //~ not-effectively-final
    try (field) {} //~ not-effectively-final
  }
}
