package app;

public class Hooked extends lib.Hook { protected lib.List run() { return super.run(); } }
