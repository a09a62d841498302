class Well<T> { static <T> Well<? extends T> dig() { return null; } }
class Bucket<T> {
    static <T> Bucket<T> from(Well<? extends T> well) { return null; }
    Bucket<T> add(T drop) { return this; }
}
class Farm {
    Object water() { return Bucket.from(Well.dig()).add(new Object()); } //~ type-mismatch
}
