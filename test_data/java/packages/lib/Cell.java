package lib;

class Cell {
  public Cell next;
  List peek(List list) { return list.local.guarded; }
  List pry(List list) { return list.secret; } //~ inaccessible
  List abroad(app.Sub sub) { return sub.local; } //~ inaccessible
}

class Caller {
  List own(Hook hook) { return hook.run(); }
  // The protected method that it overrides is of this package, but the override is not.
  List overridden(app.Hooked hook) { return hook.run(); } //~ inaccessible
}
