package extra;

public final class Dot implements shapes.Shape {}
