package app;

import static Wrong.*; //~ unknown-class
import static java.util.Absent.*; //~ unknown-class
import static lib.Tools.Entry;
import static lib.Tools.hidden; //~ inaccessible
import static lib.Tools.own; //~ invalid-import
import static lib.Tools.sise; //~ invalid-import

import java.absent.*; //~ unknown-class
import java.util.Absent; //~ unknown-class
import java.util.List; //~ ambiguous-name
import java.util.Map.Entry; //~ ambiguous-name
import lib.Tools.Kit.Box; //~ invalid-import
import lib.Tools.Secret; //~ inaccessible
import sun.nio.ch.*; //~ inaccessible

class List {}
