package library;

public class Vault {
    public static final int SIZE = 4;
    public static int shared;
    private int secret;
    int local;
    protected int guarded;
    protected static int guardedStatic;

    public Vault() {}
    protected Vault(int size) {}
    Vault(String name) {}
    private Vault(char key) {}

    private void hide() {}
    void share() {}
    protected void guard() {}
    protected static void guardAll() {}
    public static int pick(int it) { return it; }

    private static class Private {}
    protected static class Guarded { public Guarded() {} }
    public static class Entry { public int weight; }
    public interface Sink { void take(Hidden it); }

    public static Hidden hidden() { return null; }
    public static Hidden[] allHidden() { return null; }
    public static void gather(Hidden... all) {}
}

class Hidden {
    public int field;
    public void method() {}
}
