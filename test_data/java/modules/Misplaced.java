module misplaced {} //~ invalid-module
