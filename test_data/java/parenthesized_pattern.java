class Sorter {
    boolean isText(Object thing) {
        return thing instanceof (String text); //~ syntax-error
    }
}
