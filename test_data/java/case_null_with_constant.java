enum Tide { HIGH, LOW }
class Beach {
    boolean swim(Tide t) {
        return switch (t) {
            case HIGH -> true;
            case null, LOW -> false; //~ invalid-switch
        };
    }
}
