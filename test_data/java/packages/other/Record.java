package other;

public class Record {}
