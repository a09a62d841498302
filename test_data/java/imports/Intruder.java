package java.util; //~ invalid-package

class Intruder {}
