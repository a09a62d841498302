class Item {}
class Base {
  final Item first;
  Item spare;
  Base(Item first) { this.first = first; }
  Item get() { return first; }
}

class Free extends Base {
  final Item second;
  Free(Item a, Item b) { super(b); second = first; this.spare = this.second; }
}

class Implied extends Base {} //~ argument-count
class Silent extends Base { Silent() {} } //~ argument-count
class Wrong extends Base { Wrong() { super(new Object()); } } //~ type-mismatch
class Early extends Base { Early() { super(this.spare); } } //~ invalid-constructor
class Bare extends Base { Bare() { super(get()); } } //~ invalid-constructor
class Again extends Base { Again(Item a) { super(a); this.first = a; } } //~ final-field
class Twin { Twin(Item a) {} Twin(Item b) {} } //~ duplicate-method
class Hidden { private Hidden() {} Hidden own() { return new Hidden(); } }
class Seeker { Object find() { return new Hidden(); } } //~ inaccessible
class Default { Object make() { return new Default(this); } } //~ argument-count
