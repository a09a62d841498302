package app;

import static java.util.HashMap.Entry;
import static lib.Tools.Entry;
import static lib.Tools.Kit.*;
import static lib.Tools.Kit.size;

import app.Fine;
import java.util.*;
import lib.Tools.Box;
import lib.Tools.Box;

class Fine {}
