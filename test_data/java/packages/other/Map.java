package other;

public class Map { public Map fromOther; }
