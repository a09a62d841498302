// A syntax error hides nothing but its own member.
class Box {
  Box half() { return this. } //~ syntax-error
  Box other() { return this.nope; } //~ unknown-field
  Box user() { return half().other(); }
}

class Misnamed { Misnomed() {} } //~ invalid-constructor
class Greedy extends Box, Misnamed {} //~ syntax-error
import late.Comer; //~ syntax-error, unsupported
