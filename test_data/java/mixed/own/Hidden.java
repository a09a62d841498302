package own;

@interface Override {}
class lib { class tool { Object inner; } }

class Hidden {
  @Override Object annotated() { return this; }
  Object nested(lib.tool it) { return it.inner; }
}
