package lib;

public class List {
  private List secret;
  List local;
  protected List guarded;
  public List rest;
  public List() {}
  public Cell cell() { return new Cell(); }
  List own(List other) { return other.rest.secret; }
}
