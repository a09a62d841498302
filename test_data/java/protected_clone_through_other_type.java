interface Sketch {}
class Canvas {}
class Studio {
    Object copy(Canvas c) throws Exception { return c.clone(); } //~ inaccessible
    Object trace(Sketch s) throws Exception { return s.clone(); } //~ inaccessible
}
