import java.util.Optional;
class Pouch<T> { boolean full() { return true; } }
class Market {
    static boolean heavy(Pouch<String> p) { return p.full(); }
    Optional<Pouch<String>> find(Optional<Object> any) {
        return any.<Pouch<String>>map(Pouch.class::cast).filter(Market::heavy); //~ invalid-method-reference
    }
}
