// javac reads `Second` first, since a field names it.
class User { Second second; }
class First extends Second {}
class Second extends First {} //~ cyclic-inheritance

// It finds this cycle only from `Side`, once it has read `Upper`.
interface Lower extends Upper, Side {}
interface Upper extends Lower {} //~ cyclic-inheritance
interface Side extends Upper {}
