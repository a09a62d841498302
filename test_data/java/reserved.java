class var {} //~ syntax-error
class Names {
  Names _; //~ syntax-error
  Names param(Names _) { return this; } //~ syntax-error
  Names yield() { return yield(); } //~ syntax-error
  Names record() { return this.yield(); }
}
class Path {} // c:\users //~ syntax-error
