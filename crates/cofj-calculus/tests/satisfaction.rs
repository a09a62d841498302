//! Conditions, merge and remove against their meaning, by enumeration of all substitutions.

use cofj_calculus::{
    ClassFacts, Condition, Constraint, FieldFact, Member, MethodFact, Name, Requirement,
    Requirements, Type, Var, merge, remove,
};
use cofj_testkit::property::for_all;
use cofj_testkit::random::Tape;

const CLASSES: [&str; 4] = ["Object", "A", "B", "C"];
const VARS: usize = 3;

type Substitution = [Type; VARS];

fn substitutions() -> impl Iterator<Item = Substitution> {
    (0..4_usize.pow(VARS as u32))
        .map(|n| std::array::from_fn(|var| Type::class(CLASSES[n >> (2 * var) & 3])))
}

fn apply(sigma: &Substitution, ty: &Type) -> Type {
    ty.map(&mut |var| sigma[var.0 as usize].clone())
}

fn ground(tape: &mut Tape<'_>) -> Type {
    Type::class(tape.pick(&CLASSES))
}

fn any_type(tape: &mut Tape<'_>) -> Type {
    if tape.one_in(3) { ground(tape) } else { Type::Var(Var(tape.below(VARS) as u32)) }
}

/// A condition as the paper first defines it: equations (`true`) and inequations (`false`).
type Plain = Vec<(Type, bool, Type)>;

fn plain(tape: &mut Tape<'_>, most: usize) -> Plain {
    (0..tape.below(most + 1)).map(|_| (any_type(tape), tape.one_in(3), any_type(tape))).collect()
}

fn plain_holds(plain: &Plain, sigma: &Substitution) -> bool {
    plain.iter().all(|(a, is_equal, b)| (apply(sigma, a) == apply(sigma, b)) == *is_equal)
}

fn normalize(plain: &Plain) -> Option<Condition> {
    plain.iter().try_fold(Condition::ALWAYS, |condition, (a, is_equal, b)| {
        if *is_equal { condition.and_equal(a, b) } else { condition.and_not_equal(a, b) }
    })
}

/// The meaning of the four sets, as section 6 gives it.
fn holds(condition: &Condition, sigma: &Substitution) -> bool {
    condition.clauses().all(|(var, clause)| {
        let value = &sigma[var.0 as usize];
        let (class, alternatives) = (value.as_class().unwrap(), &clause.same_ground_alternatives);
        assert!(
            alternatives.is_empty() || clause.not_ground.is_empty(),
            "{condition:?} is not normal"
        );
        assert!(clause.not_var.is_disjoint(&clause.same_var), "{condition:?} is not normal");
        assert!(clause.not_var.iter().chain(&clause.same_var).all(|other| *other < var));
        !clause.not_ground.contains(class)
            && (alternatives.is_empty() || alternatives.contains(class))
            && clause.not_var.iter().all(|other| sigma[other.0 as usize] != *value)
            && clause.same_var.iter().all(|other| sigma[other.0 as usize] == *value)
    })
}

#[test]
fn property_a_normalized_condition_means_its_equations() {
    for_all(1000, |tape| {
        let (first, mut second) = (plain(tape, 4), plain(tape, 3));
        if tape.one_in(2) {
            // Conditions that differ in one class are the ones that can be joined.
            second = first
                .iter()
                .map(|(a, is, b)| {
                    (a.clone(), *is, if b.is_var() { b.clone() } else { ground(tape) })
                })
                .collect();
        }
        let partial: Substitution = std::array::from_fn(|_| any_type(tape));
        let (a, b) = (normalize(&first), normalize(&second));
        let both = a.clone().zip(b.as_ref()).and_then(|(a, b)| a.and(b));
        let either = a.clone().zip(b.as_ref()).and_then(|(mut a, b)| a.absorb(b).then_some(a));
        let widest = either.as_ref().or(a.as_ref());
        let mapped = widest.and_then(|it| it.map(&mut |var| partial[var.0 as usize].clone()));
        for sigma in substitutions() {
            let means = |it: Option<&Condition>, sigma| it.is_some_and(|it| holds(it, sigma));
            let (in_first, in_second) = (plain_holds(&first, &sigma), plain_holds(&second, &sigma));
            assert_eq!(means(a.as_ref(), &sigma), in_first, "{first:?}");
            assert_eq!(
                means(both.as_ref(), &sigma),
                in_first && in_second,
                "{first:?} and {second:?}"
            );
            assert!(
                either.iter().all(|it| holds(it, &sigma) == (in_first || in_second)),
                "{first:?} or {second:?}"
            );
            let composed = partial.each_ref().map(|ty| apply(&sigma, ty));
            assert_eq!(
                means(mapped.as_ref(), &sigma),
                means(widest, &composed),
                "{widest:?} under {partial:?}"
            );
        }
    });
}

fn class_table(tape: &mut Tape<'_>) -> Vec<ClassFacts> {
    let class = |index: usize| {
        let field = tape.one_in(2).then(|| FieldFact { name: Name::new("f"), ty: ground(tape) });
        let signature = tape.one_in(2).then(|| (0..=tape.below(2)).map(|_| ground(tape)).collect());
        let method = signature.map(|it| MethodFact { name: Name::new("m"), signature: Some(it) });
        let superclass = Type::class(tape.pick(&CLASSES[..index]));
        ClassFacts::new(
            Name::new(CLASSES[index]),
            superclass,
            Vec::from_iter(field),
            Vec::from_iter(method),
        )
    };
    (1..CLASSES.len()).map(class).collect()
}

fn requirements(tape: &mut Tape<'_>) -> Requirements {
    let (m, f) = (Name::new("m"), Name::new("f"));
    let [method, optional] = [Member::Method(m.clone()), Member::OptionalMethod(m)];
    // Mostly on one member, so that they overlap.
    let members = tape.pick(&[
        [method.clone(), optional.clone()],
        [method, optional],
        [Member::Field(f.clone()), Member::Field(f)],
        [Member::Extends, Member::Constructor],
    ]);
    let class = (0..=tape.below(3)).filter_map(|_| {
        let member = tape.pick(&members);
        let length = match member {
            Member::Extends | Member::Field(_) => 1,
            Member::Constructor => tape.below(3),
            _ => 1 + usize::from(tape.one_in(4)),
        };
        let signature = (0..length).map(|_| any_type(tape)).collect();
        Some(Requirement {
            receiver: any_type(tape),
            member,
            signature,
            condition: normalize(&plain(tape, 1))?,
        })
    });
    Requirements { vars: VARS as u32, class: class.collect(), ..Requirements::default() }
}

/// The judgment `CT satisfy σ(CR)` of the appendix, together with `σ` solving the constraints.
fn satisfies(table: &[ClassFacts], sigma: &Substitution, requirements: &Requirements) -> bool {
    let find = |ty: &Type| table.iter().find(|class| ty.as_class() == Some(&class.name));
    let is_met = |it: &Requirement| {
        let chain: Vec<_> = std::iter::successors(find(&apply(sigma, &it.receiver)), |class| {
            find(&class.superclass)
        })
        .collect();
        let declared: Option<Vec<Type>> = match &it.member {
            Member::Extends => chain.first().map(|class| vec![class.superclass.clone()]),
            Member::Constructor => Some(
                chain.iter().rev().flat_map(|it| it.fields()).map(|it| it.ty.clone()).collect(),
            ),
            Member::Field(f) => {
                chain.iter().find_map(|class| Some(vec![class.field(f)?.ty.clone()]))
            }
            Member::Method(m) | Member::OptionalMethod(m) => {
                chain.iter().find_map(|class| Some(class.method(m)?.signature.as_ref()?.to_vec()))
            }
            other => unreachable!("{other:?} is not generated"),
        };
        let required: Vec<_> = it.signature.iter().map(|ty| apply(sigma, ty)).collect();
        declared
            .map_or(matches!(it.member, Member::OptionalMethod(_)), |declared| declared == required)
    };
    let is_solved = |constraint: &Constraint| match constraint {
        Constraint::Equal(a, b) => apply(sigma, a) == apply(sigma, b),
        Constraint::EqualIf(a, b, condition) => {
            !holds(condition, sigma) || apply(sigma, a) == apply(sigma, b)
        }
        Constraint::Refuted(condition) => !holds(condition, sigma),
        other => unreachable!("neither merge nor remove emits {other}"),
    };
    requirements.class.iter().all(|it| !holds(&it.condition, sigma) || is_met(it))
        && requirements.constraints.iter().all(is_solved)
}

#[test]
fn property_merge_and_remove_keep_satisfaction() {
    for_all(2000, |tape| {
        let (table, original) = (class_table(tape), requirements(tape));
        let mut changed = original.clone();
        for _ in 0..=tape.below(5) {
            match tape.below(4) {
                0 => merge::merge(&mut changed),
                1 => merge::merge_alternatives(&mut changed),
                _ => remove::remove_class(&mut changed, &tape.pick(&table)),
            }
        }
        for sigma in substitutions() {
            let [before, after] = [&original, &changed].map(|it| satisfies(&table, &sigma, it));
            assert_eq!(
                before, after,
                "under {sigma:?} and {table:?},\n{original}became\n{changed}"
            );
        }
    });
}
