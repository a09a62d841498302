package lib.Tools; //~ invalid-package

class Inside {}
