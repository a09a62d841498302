class Value {}
class Special extends Value {}
interface Source { Value get(); }
interface Narrow { Special get(); }
interface Other { Source get(); }
interface Left { default Value pick() { return null; } }
interface Right { default Value pick() { return null; } }
interface Lower extends Left { default Special pick() { return null; } }
class Plain { Value get() { return null; } final Value fixed() { return null; } }
class Open { public Special get() { return null; } }
abstract class Half { abstract Value get(); }
final class Last {}

interface Joined extends Source, Narrow { default Special use() { return get(); } }
class Borrowed extends Open implements Source, Narrow {}
class Diamond implements Left, Lower { Special use() { return pick(); } }
class Settled implements Left, Right { public Value pick() { return null; } }

class Lacking implements Source {} //~ missing-implementation
class BelowLacking extends Lacking {}
class Unfinished { abstract Value get(); } //~ missing-implementation
class Torn implements Left, Right {} //~ invalid-override
interface Apart extends Source, Other {} //~ invalid-override
class Shy extends Plain implements Source {} //~ invalid-override
class Weak implements Source { Value get() { return null; } } //~ invalid-override
class Wide extends Open { public Value get() { return null; } } //~ invalid-override
class Unfixed extends Plain { Value fixed() { return null; } } //~ invalid-override
class Stray { @Override Value get() { return null; } } //~ invalid-override
class Eager extends Half { Value get() { return super.get(); } } //~ abstract-use
class Maker { Object make() { return new Half(); } } //~ abstract-use
class After extends Last {} //~ invalid-supertype
class Confused extends Source {} //~ invalid-supertype
class Reversed implements Value {} //~ invalid-supertype
abstract class Again implements Source, Source {} //~ invalid-supertype
