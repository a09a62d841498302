package app;

import lib.*;
import other.*;

public class Sub extends List {
  Sub own() { return new Sub(); }
  List inherited(Sub other) { return other.guarded.rest; }
  List above() { return super.guarded; }
  other.Map qualified(other.Map map) { return map.fromOther; }
  Object held() { return cell(); }
  List foreign(List list) { return list.guarded; } //~ inaccessible
  List local() { return local; } //~ inaccessible
  Object through() { return cell().next; } //~ inaccessible
  Object named() { return new lib.Cell(); } //~ inaccessible
  Object two() { return new Map(); } //~ ambiguous-name
  Object lang() { return (Record) null; } //~ ambiguous-name
}
