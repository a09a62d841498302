class Statements {
  static final boolean ON = true;
  int size;
  void afterReturn() {
    return;
    size++; //~ unreachable-code
    size++;
  }
  int afterLoop() {
    while (ON) {}
    int more = 1; //~ unreachable-code
  }
  void neverEntered() {
    while (!ON) { size++; } //~ unreachable-code
    for (; false; ) size++; //~ unreachable-code
    if (false) { size++; }
  }
  void afterJumps(boolean b) {
    outer: inner: for (;;) {
      do { if (b) continue inner; break outer; } while (b);
      size++; //~ unreachable-code
    }
    again: do { continue again; } while (b);
    size++;
  }
  void swallowed() {
    while (true) { try { break; } finally { return; } }
    size++; //~ unreachable-code
  }
  void inLambda() {
    Runnable run = () -> { throw new Error(); ; }; //~ unreachable-code
  }
}
class Initializer {
  static { //~ unreachable-code
    throw new Error();
  }
}
class Results {
  enum Side { LEFT, RIGHT }
  int noElse(boolean b) {
    if (b) return 1;
  } //~ missing-return
  int broken(boolean b) {
    for (;;) { if (b) break; }
  } //~ missing-return
  int endless() { for (;;) {} }
  int oldSwitch(Side side) {
    switch (side) { case LEFT: return 1; case RIGHT: return 2; }
  } //~ missing-return
  int newSwitch(Side side) {
    switch (side) { case LEFT: return 1; case RIGHT: return 2; case null: return 3; }
  }
  int caught() {
    try { return 1; } catch (Error e) {}
  } //~ missing-return
  int rule(int n) {
    return switch (n) {
      case 0 -> 1;
      default -> {
        if (n > 1) yield 2;
      } //~ missing-return
    };
  }
  int group(int n) {
    return switch (n) {
      case 0: yield 1;
      default: n++;
    }; //~ missing-return
  }
  Object anonymous = new Object() {
    public int hashCode() {} //~ missing-return
  };
}
