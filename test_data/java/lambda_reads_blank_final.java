class Key {}
interface Lookup { Key find(); }
class Safe {
    final Key key;
    final Lookup lookup;
    Safe(Key cut) {
        this.lookup = () -> key; //~ final-field
        this.key = cut;
    }
}
