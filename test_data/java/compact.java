// In a compact source file, the classes are members of the implicit one.
Object shared() { return null; } //~ unsupported
class Helper { Object use() { return shared(); } } //~ unsupported
void main() {} //~ unsupported
