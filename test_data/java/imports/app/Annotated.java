@Deprecated //~ misplaced-annotation
package app;

class Annotated {}
