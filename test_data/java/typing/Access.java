package access;

import library.Chest;
import library.Vault;

class Stranger {
    library.Hidden notPublic; //~ inaccessible
    Vault.Private isPrivate; //~ inaccessible
    Vault.Guarded isProtected; //~ inaccessible

    void use(Vault vault) {
        vault.secret = 1; //~ inaccessible
        vault.local = 1; //~ inaccessible
        vault.guarded = 1; //~ inaccessible
        vault.hide(); //~ inaccessible
        vault.share(); //~ inaccessible
        Vault.guardAll(); //~ inaccessible
        new Vault("name"); //~ inaccessible
        new Vault(1); //~ inaccessible
        new Vault(1) {};
        Runnable hide = vault::hide; //~ inaccessible
    }

    void throughHiddenClass() {
        Object passedOn = Vault.hidden();
        int field = Vault.hidden().field; //~ inaccessible
        Vault.hidden().method(); //~ inaccessible
        int length = Vault.allHidden().length; //~ inaccessible
        Vault.gather(); //~ inaccessible
        Vault.Sink sink = it -> {}; //~ inaccessible
    }
}

class Heir extends Vault {
    Guarded guardedClass = new Guarded();

    Heir() { super('c'); }

    void use(Heir heir, Vault vault, Chest chest) {
        guarded = heir.guarded + super.guarded + Chest.guardedStatic;
        vault.guardAll();
        vault.guard(); //~ inaccessible
        chest.guarded = 1; //~ inaccessible
        secret = 1; //~ inaccessible
        new Vault(1); //~ inaccessible
        Runnable own = super::guard;
        new Object() { void inside() { guard(); heir.guard(); Heir.super.guard(); } };
    }
}

class Nest {
    private int egg;
    private static class Chick extends Nest {
        private Chick() {}
        int throughSuper() { return super.egg + ((Nest) this).egg; }
        int notInherited() { return this.egg; } //~ inaccessible
    }
    Object chick = new Chick();
    <N extends Nest> int throughParameter(N nest) { return nest.egg; } //~ inaccessible
    int[] copy(int[] numbers) { return numbers.clone(); }
}
