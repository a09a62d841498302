class Independent {
  int size() {
    String text = 1; //~ type-mismatch
    int blank;
    blank++; //~ unassigned-variable
  } //~ missing-return
}
class Following {
  int loop() {
    int set;
    while (forever) { set = 1; if (set > 0) return set; } //~ unknown-variable
  }
  void jump() {
    while (true) { break nowhere; } //~ invalid-jump
    jump();
  }
  void call() {
    try { open(); } catch (java.io.IOException e) {} //~ unknown-method
  }
  void caught() {
    try { throw new Exception(); } catch (Exeption e) { throw e; } //~ unknown-class
  }
  enum Side { LEFT, RIGHT }
  int label(Side side) {
    return switch (side) { case LEFT -> 1; case RIHGT -> 2; }; //~ unknown-field
  }
}
