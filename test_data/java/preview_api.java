//@ --release 25
import java.util.concurrent.StructuredTaskScope; //~ preview-api

class Tasks {
  StructuredTaskScope<String, Void> scope; //~ preview-api
  void stop() { scope.close(); }
}
