import shop.api.Till;

@Deprecated
module shop { //~ invalid-module
  requires store;
  requires store; //~ invalid-module
  requires depot;
  requires static java.base; //~ invalid-modifier

  exports shop.api;
  exports shop.api; //~ invalid-module
  exports shop.empty; //~ invalid-module
  exports shop.impl to store, anyone, store; //~ invalid-module
  opens shop.resources;
  opens shop.resources; //~ invalid-module
  opens shop.impl to store, store; //~ invalid-module

  uses Till;
  uses shop.api.Till; //~ invalid-module
  uses Thread.State; //~ invalid-module
  uses shop.api.Absent; //~ unknown-class

  provides Till with
    shop.impl.Tills.Plain,
    shop.impl.Tills.Factory,
    shop.impl.Tills.Plain, //~ invalid-module
    shop.impl.Tills.WrongFactory, //~ invalid-module
    shop.impl.Tills, //~ invalid-module
    shop.impl.Tills.Abstract, //~ invalid-module
    shop.impl.Tills.Inner, //~ invalid-module
    shop.impl.Tills.Demanding, //~ invalid-module
    shop.impl.Tills.Shy, //~ invalid-module
    shop.impl.Tills.Hidden; //~ inaccessible
  provides Till with shop.impl.Tills.Plain; //~ invalid-module
  provides Runnable with Thread; //~ invalid-module
}
