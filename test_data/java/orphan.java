// javac finds this only when it writes code, so no other error may stand beside it.
class Parent {
    class Inner {}
    static class Orphan extends Inner {} //~ static-context
}
