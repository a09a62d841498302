package store;

public class Crate {}
