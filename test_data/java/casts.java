interface Pet {}
interface Wild {}
class Animal {}
class Cat extends Animal implements Pet {}
final class Wolf extends Animal implements Wild {}

class Casts {
  Cat down(Animal a) { return (Cat) a; }
  Wild maybe(Cat c) { return (Wild) c; }
  Wild across(Pet p) { return (Wild) p; }
  Wolf back(Wild w) { return (Wolf) w; }
  Wolf nothing() { return (Wolf) null; }
  Wolf sibling(Cat c) { return (Wolf) c; } //~ impossible-cast
  Pet tame(Wolf w) { return (Pet) w; } //~ impossible-cast
  Wolf feral(Pet p) { return (Wolf) p; } //~ impossible-cast
}
