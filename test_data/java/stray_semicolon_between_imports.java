package depot;
import depot.Crate;; //~ syntax-error
import depot.Pallet;
class Crate { Pallet under; }
class Pallet { Crate top() { return new Crate(); } }
