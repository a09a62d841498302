package app;

import lib.Cell; //~ inaccessible
import lib.Map;
import other.Map; //~ ambiguous-name

// The import is the one fault.
class Imports { Cell cell; }

// `Hook.local` is not inherited into this package, so it implements nothing.
interface Local { Object local(); }
abstract class Abroad extends lib.Hook implements Local {}
