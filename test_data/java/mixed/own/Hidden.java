package own;

@interface Override {} //~ unsupported
class lib { class tool { Object inner; } } //~ unsupported

class Hidden {
  @Override Object annotated() { return this; } //~ unsupported
  Object nested(lib.tool it) { return it.inner; } //~ unsupported
}
