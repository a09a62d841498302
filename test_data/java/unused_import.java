// An import that nothing uses must name a class all the same.
import java.util.List;
import java.util.Lisst; //~ unknown-class
import org.money.Euro; //~ unsupported

class Plain {}
