@interface Priced { int value(); }
@Priced(Ticket.FARE) //~ inaccessible
class Ticket {
    private static final int FARE = 3;
}
