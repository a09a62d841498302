package library;

public class List { public int ours; }
