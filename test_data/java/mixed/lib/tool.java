package lib;

public class tool { public static Object make() { return null; } }
