//@ --release 25
import module java.sql;
import module java.absent; //~ invalid-module
import module jdk.incubator.vector; //~ inaccessible

class Query { Connection connection; }
