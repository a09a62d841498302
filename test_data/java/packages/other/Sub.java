package other;

public class Sub {}
