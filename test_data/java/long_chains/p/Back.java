// What has package access does not come back through another package.
package p;

class C1 extends q.Abroad {}
class C2 extends C1 {}
class C3 extends C2 {}
class C4 extends C3 {}
class C5 extends C4 {}
class C6 extends C5 {}
class C7 extends C6 {}
class C8 extends C7 {}
class C9 extends C8 {}
class C10 extends C9 {}

class Back extends C10 {
  Top field() { return near; } //~ inaccessible
  Top method() { return local(); } //~ inaccessible
  Top cast() { return ((Top) this).local(); }
  Top inherited() { return shared().mark(); }
  A1 sibling() { return this; } //~ type-mismatch
}
