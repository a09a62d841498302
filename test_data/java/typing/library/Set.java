package library;

public class Set {}
