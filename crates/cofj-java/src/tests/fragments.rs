//! What a fragment needs.

use cofj_base::{Checker, Item};
use expect_test::expect;

use super::{Fixture, files, with_jdk};

const SHOP: &str = "//- Shop.java
package app;
import org.money.Euro;
class Shop extends org.web.Page {
    Cart cart;
    Shop() { super(1); }
    Euro price(Object any) {
        render(x -> x.show(), Euro::zero);
        return new Euro(cart.total).plus((Euro) cart.last());
    }
}
class Cart { int total; Object last() { return null; } }
//- Wrong.java
package app;
class Wrong { int number() { return this; } Shop shop(Shop shop) { return shop.gone; } }";

fn needs(fixture: &Fixture, item: &Item<'_>) -> String {
    fixture.program.requirements(&fixture.db, item).unwrap().to_string()
}

#[test]
fn the_smaller_the_fragment_the_more_it_needs() {
    let fixture = Fixture::new(files(SHOP));
    let file = fixture.program.file(&fixture.db, "Shop.java").unwrap();
    expect![[""]].assert_eq(&needs(&fixture, &Item::Files(vec![file])));
    expect![[""]].assert_eq(&needs(&fixture, &Item::Class("Shop")));
    expect![[""]].assert_eq(&needs(&fixture, &Item::Method("app.Shop", "price")));
    expect![[""]].assert_eq(&needs(&fixture, &Item::Method("app.Shop", "Shop")));
    assert_eq!(needs(&fixture, &Item::Class("Cart")), "requires nothing\n");
}

#[test]
fn only_a_fault_of_its_own_is_an_error() {
    let fixture = Fixture::new(files(SHOP));
    let has_error = |name| {
        let needs = fixture.program.requirements(&fixture.db, &Item::Method("Wrong", name));
        needs.map(|it| it.has_error)
    };
    assert_eq!(["number", "shop", "none"].map(has_error), [Some(true), Some(false), None]);
}

#[test]
fn the_jdk_is_not_listed() {
    let Some(options) = with_jdk() else { return };
    let text = "//- A.java
import java.util.*;
import org.lib.*;
class A {
    int sum(List<Item> items) { return items.stream().mapToInt(it -> it.size).sum(); }
    void fail() { throw Errors.of(List.of(1)); }
}";
    let fixture = Fixture::with_options(options, files(text));
    expect![[""]].assert_eq(&needs(&fixture, &Item::Class("A")));
}
