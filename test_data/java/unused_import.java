// With no other note in the file, an import that cannot be checked has its own.
import java.util.List; //~ unsupported

class Plain {}
