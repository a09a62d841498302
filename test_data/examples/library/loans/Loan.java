package loans;

import catalog.Item;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

public record Loan(String reader, Item item, LocalDate since) {
    public enum State { RUNNING, DUE, OVERDUE }

    public State stateOn(LocalDate day) {
        long left = item.loanDays() - ChronoUnit.DAYS.between(since, day);
        return left > 0 ? State.RUNNING : left == 0 ? State.DUE : State.OVERDUE;
    }
}
