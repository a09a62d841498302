package loans;

import static java.util.stream.Collectors.*;

import catalog.Item;
import catalog.Shelf;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.time.LocalDate;
import java.util.*;

public class Desk {
    private final List<Loan> loans = new ArrayList<>();

    public void lend(String reader, Item item, LocalDate day) {
        loans.add(new Loan(reader, item, day));
    }

    /** The titles that each reader should have brought back. */
    public Map<String, List<String>> overdue(LocalDate day) {
        return loans.stream()
                .filter(loan -> loan.stateOn(day) == Loan.State.OVERDUE)
                .collect(groupingBy(Loan::reader, TreeMap::new, mapping(loan -> loan.item().title(), toList())));
    }

    public static void main(String[] args) throws IOException {
        Shelf<Item> shelf = Shelf.of(
                new Item.Book("Rivers", List.of("anonymous"), 620),
                new Item.Film("Tides", Duration.ofMinutes(95)),
                new Item.Magazine("Harbours", 12));
        var desk = new Desk();
        var day = LocalDate.of(2025, 3, 1);
        shelf.forEach(item -> desk.lend("card 7", item, day));

        try (var out = new StringWriter()) {
            desk.overdue(day.plusDays(10)).forEach((reader, titles) -> out.write(reader + ": " + titles + "\n"));
            out.write(shelf.ofKind(Item.Book.class).mapToInt(Item.Book::pages).sum() + " pages are on the shelf");
            System.out.println(out);
        }
    }
}
