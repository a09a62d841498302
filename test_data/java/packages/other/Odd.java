package other;

// It is public all the same.
public default class Odd {} //~ invalid-modifier
