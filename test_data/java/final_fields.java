class Never { final Object a; } //~ final-field
class Forgot {
  final Object a;
  Forgot(Object a) {
  } //~ final-field
}
class Twice { final Object a; Twice(Object x) { a = x; this.a = x; } } //~ final-field
class Early { final Object a, b; Early(Object x) { a = b; b = x; } } //~ final-field
class Unread { final Object a; Object b; Unread() { b = this.a; //~ final-field
} }
