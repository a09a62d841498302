class Shelf {
    int col·lecció; //~ syntax-error
}
