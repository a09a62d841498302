package in; //~ invalid-module

@Override //~ misplaced-annotation
module ring {
  requires ring; //~ invalid-module
  requires java.absent; //~ invalid-module
}
