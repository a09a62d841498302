class Odometer {
    int lowest = -2147483648;
    long lowestLong = -9223372036854775808L;
    int tooHigh = 2147483648; //~ syntax-error
    Odometer self() { return this; }
}
