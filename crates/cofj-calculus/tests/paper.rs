//! The paper's worked examples, and the places where its rules need care.

use cofj_calculus::rules::{Derivation, Detail};
use cofj_calculus::{
    ClassFacts, Hierarchy, Member, MethodFact, Name, Requirement, Requirements, Solver, Strategy,
    Type, Var, World, merge, remove,
};
use expect_test::{Expect, expect};

/// The paper's `Uₙ`.
fn u(n: u32) -> Type {
    Type::Var(Var(n - 1))
}

fn method(receiver: Type, name: &str, signature: &[Type]) -> Requirement {
    Requirement::new(receiver, Member::Method(Name::new(name)), signature)
}

fn optional(receiver: Type, name: &str, signature: &[Type]) -> Requirement {
    Requirement::new(receiver, Member::OptionalMethod(Name::new(name)), signature)
}

fn declared(name: &str, signature: &[Type]) -> MethodFact {
    MethodFact { name: Name::new(name), signature: Some(signature.into()) }
}

fn check(class: Vec<Requirement>, operation: impl FnOnce(&mut Requirements), expect: Expect) {
    let mut requirements = Requirements { vars: 9, class, ..Requirements::default() };
    operation(&mut requirements);
    expect.assert_eq(&requirements.to_string());
}

/// `new List().add(1).size() + new LinkedList().add(2).size()`
fn figure_1(facts: &Vec<ClassFacts>, world: World, strategy: Strategy) -> String {
    let mut rules = Derivation::new(Detail::Full, 0);
    let operands = ["List", "LinkedList"].map(|class| {
        let list = rules.new_object(0, &Type::class(class), [].into_iter());
        let item = rules.literal(0);
        let added = rules.invoke(0, list, &Name::new("add"), [item].into_iter());
        rules.invoke(0, added, &Name::new("size"), [].into_iter())
    });
    let mut ty = [rules.sum(0, operands)];
    let mut hierarchy = Hierarchy::new(facts, world);
    let mut solver = Solver::new(&mut hierarchy, strategy);
    solver.add(rules.requirements, None);
    let solution = solver.finish(&mut ty);
    assert_eq!(solution.events, []);
    format!("type {}\n{}", ty[0], solution.open)
}

#[test]
fn figure_1_has_r1_to_r6() {
    // The figure writes `Int` for the parameter of `add`, where TC-Invk has a variable above `Int`.
    expect![[r#"
        type Int
        List.init()
        List.add: (U1) → U2
        U2.size: () → U3
        LinkedList.init()
        LinkedList.add: (U4) → U5
        U5.size: () → U6
        Int <: U1
        Int <: U4
        U3 <: Int
        U6 <: Int
    "#]]
    .assert_eq(&figure_1(&Vec::new(), World::Open, Strategy::Waiting));
}

#[test]
fn figure_1_merges_its_two_uses_of_size_as_in_section_2_2() {
    expect![[r#"
        type Int
        List.init()
        List.add: (U1) → U2
        LinkedList.init()
        LinkedList.add: (U3) → U4
        U2.size: () → U5
        U4.size: () → U6 if U2 ≠ U4
        Int <: U1
        Int <: U3
        U5 <: Int
        U6 <: Int
        U5 = U6 if U2 = U4
    "#]]
    .assert_eq(&figure_1(&Vec::new(), World::Open, Strategy::Eager));
}

#[test]
fn figure_1_is_an_int_once_its_classes_are_removed() {
    let list = Type::class("List");
    let methods = vec![declared("size", &[Type::INT]), declared("add", &[Type::INT, list.clone()])];
    let facts = vec![
        ClassFacts::new(Name::new("List"), Type::OBJECT, Vec::new(), methods),
        ClassFacts::new(Name::new("LinkedList"), list, Vec::new(), Vec::new()),
    ];
    for strategy in [Strategy::Waiting, Strategy::Eager] {
        assert_eq!(figure_1(&facts, World::Closed, strategy), "type Int\n");
    }
}

#[test]
fn remove_m_of_section_3_5() {
    let list = Type::class("List");
    let remove = |it: &mut Requirements| {
        remove::remove_method(it, &list, &declared("add", &[Type::INT, list.clone()]));
        remove::remove_method(it, &list, &declared("size", &[Type::INT]));
    };
    check(
        vec![method(u(1), "size", &[u(2)])],
        remove,
        expect![[r#"
        U1.size: () → U2 if U1 ≠ List
        U2 = Int if U1 = List
    "#]],
    );
}

#[test]
fn remove_ext_of_section_3_5() {
    let remove =
        |it: &mut _| remove::remove_extends(it, &Type::class("LinkedList"), &Type::class("List"));
    check(
        vec![method(u(3), "size", &[u(4)])],
        remove,
        expect![[r#"
        U3.size: () → U4 if U3 ≠ LinkedList
        List.size: () → U4 if U3 = LinkedList
    "#]],
    );
}

#[test]
fn forwarded_requirements_merge_in_depth_as_in_section_6() {
    let remove = |it: &mut _| {
        for class in ["C1", "C2", "C3"] {
            remove::remove_extends(it, &Type::class(class), &Type::class("D"));
        }
        merge::merge_alternatives(it);
    };
    check(
        vec![method(u(1), "m", &[u(2)])],
        remove,
        expect![[r#"
        U1.m: () → U2 if U1 ∉ {C1, C2, C3}
        D.m: () → U2 if U1 ∈ {C1, C2, C3}
    "#]],
    );
}

#[test]
fn constraints_carry_the_condition_of_a_forwarded_requirement() {
    let remove = |it: &mut _| {
        remove::remove_extends(it, &Type::class("Derived"), &Type::class("Base"));
        remove::remove_method(it, &Type::class("Base"), &declared("get", &[Type::class("Base")]));
    };
    check(
        vec![method(u(1), "get", &[u(2)])],
        remove,
        expect![[r#"
        U1.get: () → U2 if U1 ∉ {Base, Derived}
        U2 = Base if U1 = Base
        U2 = Base if U1 = Derived
    "#]],
    );
}

#[test]
fn optional_requirements_merge_only_with_required_ones() {
    let [shape, a, b] = ["Shape", "A", "B"].map(Type::class);
    let siblings = [a, b].map(|result| optional(shape.clone(), "m", &[result])).to_vec();
    check(
        siblings.clone(),
        merge::merge,
        expect![[r#"
        (Shape.m: () → A)opt
        (Shape.m: () → B)opt
    "#]],
    );
    let both = vec![siblings[0].clone(), method(shape, "m", &[u(1)])];
    check(
        both,
        merge::merge,
        expect![[r#"
        Shape.m: () → A
        A = U1
    "#]],
    );
}

#[test]
fn different_lengths_refute_the_condition() {
    let uses = vec![method(u(1), "size", &[u(3)]), method(u(2), "size", &[u(4), u(5)])];
    check(
        uses,
        merge::merge,
        expect![[r#"
        U1.size: () → U3
        U2.size: (U4) → U5 if U1 ≠ U2
        not (U1 = U2)
    "#]],
    );
}
