// In a compact source file, the classes are members of the implicit one.
Object shared() { return null; }
class Helper { Object use() { return shared(); } }
void main() {}
