//@ --release 25
import java.util.concurrent.StructuredTaskScope; //~ preview-api

class Lazy {
  StableValue<String> name; //~ preview-api
  String name() { return name.orElse(""); }
}
