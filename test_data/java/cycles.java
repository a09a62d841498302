// A cycle is reported once, on the class where javac does.
class Chick extends Egg { Object any() { return this.anything(); } }
class Odd implements Odd {} //~ cyclic-inheritance
class Hen extends Egg {}
class Egg extends Hen {} //~ cyclic-inheritance
interface Self extends Self {} //~ cyclic-inheritance
