//! The remove operations (section 3.5 and appendix A), for receivers of any kind.
//!
//! Each constraint carries the condition of the requirement that it comes from, where the paper
//! has only `T = C`. Otherwise a requirement that was forwarded under a false condition would
//! reject a good program.

use crate::{
    ClassFacts, Constraint, FieldFact, Member, MethodFact, Requirement, Requirements, Type,
};

/// Removes all clauses of a class. The members go first, so that only what the class does not
/// declare is forwarded to its superclass.
pub fn remove_class(requirements: &mut Requirements, class: &ClassFacts) {
    let this = Type::Class(class.name.clone());
    for (_, method) in class.distinct_methods() {
        remove_method(requirements, &this, method);
    }
    for (_, field) in class.distinct_fields() {
        remove_field(requirements, &this, field);
    }
    remove_constructor(requirements, class);
    remove_extends(requirements, &this, &class.superclass);
}

/// `removeM`: `(T.m: T̄ → T', cond)` is left with `T ≠ C`, and has the declared signature if
/// `T = C`. So has an optional requirement.
pub fn remove_method(requirements: &mut Requirements, class: &Type, method: &MethodFact) {
    let is_about = |member: &Member| matches!(member, Member::Method(m) | Member::OptionalMethod(m) if *m == method.name);
    split(requirements, class, is_about, |case, out| match &method.signature {
        Some(declared) => meet(case, declared, out),
        None => meet_unknown(case, out),
    });
}

/// `removeF`: `(T.f: T', cond)` is left with `T ≠ C`, and has the declared type if `T = C`.
pub fn remove_field(requirements: &mut Requirements, class: &Type, field: &FieldFact) {
    let is_about = |member: &Member| matches!(member, Member::Field(f) if *f == field.name);
    split(requirements, class, is_about, |case, out| {
        meet(case, std::slice::from_ref(&field.ty), out);
    });
}

/// `removeCtor`: `(T.init(T̄), cond)` is left with `T ≠ C`. If `T = C`, then `T̄` ends in the types
/// of `C`'s fields, and the rest is required of the superclass's constructor.
pub fn remove_constructor(requirements: &mut Requirements, class: &ClassFacts) {
    let this = Type::Class(class.name.clone());
    split(
        requirements,
        &this,
        |member| *member == Member::Constructor,
        |case, out| {
            let own: Vec<_> = class.distinct_fields().map(|(_, field)| field.ty.clone()).collect();
            let (inherited, last) =
                case.signature.split_at(case.signature.len().saturating_sub(own.len()));
            out.constraints.extend(Constraint::all_equal_if(last, &own, case.condition.clone()));
            let (receiver, signature) = (class.superclass.clone(), inherited.into());
            out.class.push(Requirement { receiver, signature, ..case });
        },
    );
}

/// `removeExt`: `(T.extends: T', cond)` is left with `T ≠ C`, and `T' = D` if `T = C`. Every
/// requirement on a field or method is left with `T ≠ C`, and is forwarded to `D` if `T = C`.
pub fn remove_extends(requirements: &mut Requirements, class: &Type, superclass: &Type) {
    let is_about = |member: &Member| {
        matches!(
            member,
            Member::Extends | Member::Field(_) | Member::Method(_) | Member::OptionalMethod(_)
        )
    };
    split(requirements, class, is_about, |case, out| match case.member {
        Member::Extends => meet(case, std::slice::from_ref(superclass), out),
        _ => out.class.push(Requirement { receiver: superclass.clone(), ..case }),
    });
}

/// Splits each requirement on the member into the case `T ≠ C`, which stays, and the case `T = C`,
/// which goes to `if_equal`.
fn split(
    requirements: &mut Requirements,
    class: &Type,
    is_about: impl Fn(&Member) -> bool,
    mut if_equal: impl FnMut(Requirement, &mut Requirements),
) {
    for mut it in std::mem::take(&mut requirements.class) {
        let equal = is_about(&it.member).then(|| it.condition.and_equal(&it.receiver, class));
        let Some(condition) = equal.flatten() else {
            requirements.class.push(it);
            continue;
        };
        let unequal = std::mem::take(&mut it.condition).and_not_equal(&it.receiver, class);
        requirements.class.extend(unequal.map(|condition| Requirement { condition, ..it.clone() }));
        if_equal(Requirement { condition, ..it }, requirements);
    }
}

fn meet(case: Requirement, declared: &[Type], out: &mut Requirements) {
    out.constraints.extend(Constraint::all_equal_if(&case.signature, declared, case.condition));
}

fn meet_unknown(case: Requirement, out: &mut Requirements) {
    let errors = vec![Type::Error; case.signature.len()];
    meet(case, &errors, out);
}
