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
    expect![[r#"
        classes      org.money.Euro, org.web.Page
        requirements U1 is org.money.Euro, which is public
                     U2 is org.web.Page, which is public
                     app.Shop agrees with its supertypes
                     org.web.Page.init(U3)
                     org.web.Page.render: (U4, U5) → U6
                     U4 is functional: (U7) → U8
                     U7.show: () → U9
                     org.money.Euro::zero fits U5
                     org.money.Euro.init(U10)
                     org.money.Euro.plus: (U11) → U12
        constraints  int <: U3
                     U9 <: U8
                     int <: U10
                     org.money.Euro <: U11
                     U12 <: org.money.Euro
    "#]]
    .assert_eq(&needs(&fixture, &Item::Files(vec![file])));
    expect![[r#"
        classes      org.web.Page, app.Cart, org.money.Euro
        requirements U1 is org.web.Page, which is public
                     U2 is org.money.Euro, which is public
                     app.Shop agrees with its supertypes
                     org.web.Page.init(U3)
                     org.web.Page.render: (U4, U5) → U6
                     U4 is functional: (U7) → U8
                     U7.show: () → U9
                     org.money.Euro::zero fits U5
                     app.Cart.total: U10
                     org.money.Euro.init(U11)
                     app.Cart.last: () → U12
                     org.money.Euro.plus: (U13) → U14
        constraints  int <: U3
                     U9 <: U8
                     U10 <: U11
                     org.money.Euro <: U13
                     U14 <: org.money.Euro
                     U12 casts to org.money.Euro
    "#]]
    .assert_eq(&needs(&fixture, &Item::Class("Shop")));
    expect![[r#"
        classes      org.money.Euro
        requirements U1 is org.money.Euro, which is public
                     app.Shop.render: (U2, U3) → U4
                     U2 is functional: (U5) → U6
                     U5.show: () → U7
                     org.money.Euro::zero fits U3
                     app.Shop.cart: U8
                     U8.total: U9
                     org.money.Euro.init(U10)
                     app.Shop.cart: U11
                     U11.last: () → U12
                     org.money.Euro.plus: (U13) → U14
        constraints  U7 <: U6
                     U9 <: U10
                     org.money.Euro <: U13
                     U14 <: org.money.Euro
                     U12 casts to org.money.Euro
    "#]]
    .assert_eq(&needs(&fixture, &Item::Method("app.Shop", "price")));
    expect![[r#"
        requirements app.Shop.extends: U1
                     U1.init(U2)
        constraints  int <: U2
    "#]]
    .assert_eq(&needs(&fixture, &Item::Method("app.Shop", "Shop")));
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
    expect![[r#"
        requirements org.lib is a package
                     U1 is Item, or else org.lib.Item
                     U2 is Errors, or else org.lib.Errors
                     U1.size: U3
                     U2.of: (U4) → U5
        constraints  U3 <: int
                     U5 <: java.lang.Throwable
    "#]]
    .assert_eq(&needs(&fixture, &Item::Class("A")));
}
