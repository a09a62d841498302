//@ --release 17
package shapes;

// Outside a named module, the subtypes of a sealed class are in its package.
public sealed interface Shape permits extra.Dot {} //~ invalid-permits
