package store;

public class Shelf {}
