package library;

public class Chest extends Vault {
    public static int shared;
    public static String pick(String it) { return it; }
}
