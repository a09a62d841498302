package catalog;

import java.time.Duration;
import java.util.List;

/** Something that the library lends. */
public sealed interface Item {
    String title();

    record Book(String title, List<String> authors, int pages) implements Item {
        public Book {
            if (pages <= 0) throw new IllegalArgumentException("a book has pages");
            authors = List.copyOf(authors);
        }
    }

    record Film(String title, Duration length) implements Item {}

    record Magazine(String title, int issue) implements Item {}

    /** For how many days it may be kept. */
    default int loanDays() {
        return switch (this) {
            case Book(var title, var authors, int pages) when pages > 500 -> 42;
            case Book book -> 28;
            case Film film -> film.length().toHours() < 3 ? 7 : 14;
            case Magazine magazine -> 7;
        };
    }
}
