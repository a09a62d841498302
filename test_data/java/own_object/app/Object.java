package app;

// Inside its package, this hides `java.lang.Object`.
class Object { Object own; }
