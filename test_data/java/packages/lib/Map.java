package lib;

public class Map { public Map fromLib; }
