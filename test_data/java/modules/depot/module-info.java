module depot {
  exports store;
}
