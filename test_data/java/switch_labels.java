record Box(Object item) {}

class Labels {
  void dominated(Object it, Integer n, String text) {
    switch (it) {
      case String s when s.isEmpty() -> {}
      case CharSequence s -> {}
      case String s -> {} //~ dominated-label
      case Box(Number m) -> {}
      case Box(Integer m) -> {} //~ dominated-label
      case Box box -> {}
      case Object[] all -> {}
      case String[] all -> {} //~ dominated-label
      case null, default -> {}
    }
    switch (n) { case Integer m when m > 0 -> {} case 1 -> {} default -> {} }
    switch (n) { case Integer m -> {} case 1 -> {} } //~ dominated-label
    switch (it) { case Object all -> {} case null -> {} }
    switch (it) { default -> {} case String s -> {} } //~ dominated-label
    switch (text) { default -> {} case "a" -> {} case null -> {} } //~ dominated-label
    switch (text) { case null, default -> {} case "a" -> {} } //~ dominated-label
    switch (it) { case Number _, Integer _ when n > 0 -> {} default -> {} } //~ dominated-label
  }
  void takesAll(Object it) {
    switch (it) { case Object all -> {} default -> {} } //~ invalid-switch
    switch (it) { case Object all -> {} case Object again -> {} } //~ invalid-switch
    switch (it) { case String s when false -> {} default -> {} } //~ invalid-switch
  }
  void together(Object it, String text) {
    switch (text) { case null, "a" -> {} default -> {} } //~ invalid-switch
    switch (text) { case "a", null -> {} default -> {} } //~ invalid-switch
    switch (text) { case "a", String s -> {} } //~ invalid-switch
    switch (it) { case String _, null -> {} default -> {} } //~ invalid-switch
    switch (it) { case String s, Integer n -> {} default -> {} } //~ invalid-switch
  }
  void fallsThrough(Object it) {
    switch (it) {
      case String s: s.length();
      case Integer n: break; //~ invalid-switch
      case Long n: //~ invalid-switch
      case Short _: it.hashCode();
      case Byte _: break;
      case Box _ when it instanceof Box box: //~ invalid-switch
      case Float _: break;
      default:
    }
  }
}
