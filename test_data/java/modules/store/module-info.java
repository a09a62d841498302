open module store {
  exports store;
  opens store; //~ invalid-module
}
