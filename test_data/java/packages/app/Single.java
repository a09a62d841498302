package app;

import lib.Map;
import other.*;
import other.Sub;

// A single import hides an import on demand, and the package's own class too.
class Single {
  Map map(Map map) { return map.fromLib; }
  Odd odd;
  other.Sub sub(Sub sub) { return sub; }
}
