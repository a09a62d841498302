class Probe {
    boolean neither(Object x, Object y) {
        return !(x instanceof Long v) && !(y instanceof Short v); //~ duplicate-variable
    }
}
