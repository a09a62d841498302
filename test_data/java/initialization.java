class Statics {
  static final int SET, UNSET; //~ final-field
  static { SET = 1; }
  static { SET = 2; } //~ final-field
}
class Blocks {
  final int early, late;
  { early = 1; }
  Blocks() { late = early; }
  Blocks(int n) { this(); late = n; } //~ final-field
  Blocks(long n) { late = 1; early = 2; } //~ final-field
  Blocks(boolean b) {
    if (b) return; //~ final-field
    late = 1;
  }
}
class Prologues {
  final int size;
  int twice = this.size * 2;
  Prologues(int n) { int checked; checked = n; size = checked; super(); checked++; }
  Prologues(long n) { size = 1; super(); size = 2; } //~ final-field
  Prologues() { size = 1; this(1); } //~ final-field
}
class Closures {
  final int size;
  Closures() {
    Runnable reads = () -> System.out.println(size); //~ final-field
    Runnable writes = () -> size = 1; //~ final-field
    new Object() { int now = size; }; //~ final-field
    new Object() { int later() { return size; } };
    class Local { int later = size; }
    size = 1;
  }
}
record Compact(int size) {
  Compact {
    size++;
    int early = this.size; //~ final-field
  }
}
record Canonical(int low, int high) {
  Canonical(int low, int high) {
    this.low = low;
  } //~ final-field
}
