//! `merge_CR` (section 3.4 and appendix A), with the in-depth merging of section 6.
//!
//! Merging two sets is their union, followed by these functions on the union.

use rustc_hash::FxHashMap;

use crate::{Constraint, Member, Requirement, Requirements, Type};

/// Merges each pair of requirements on the same member.
pub fn merge(requirements: &mut Requirements) {
    let mut merged: Vec<Requirement> = Vec::new();
    let mut by_member: FxHashMap<Member, Vec<usize>> = FxHashMap::default();
    for later in std::mem::take(&mut requirements.class) {
        let Some(member) = overlapping_member(&later.member) else {
            merged.push(later);
            continue;
        };
        let rivals = by_member.entry(member).or_default();
        let rest = rivals.iter().try_fold(later, |later, &earlier| {
            merge_pair(&mut merged[earlier], later, &mut requirements.constraints)
        });
        if let Some(rest) = rest {
            rivals.push(merged.len());
            merged.push(rest);
        }
    }
    requirements.class = merged;
}

/// Requirements overlap if this is the same for both.
fn overlapping_member(member: &Member) -> Option<Member> {
    match member {
        Member::OptionalMethod(name) => Some(Member::Method(name.clone())),
        Member::Extends | Member::Constructor | Member::Field(_) | Member::Method(_) => {
            Some(member.clone())
        }
        Member::Extensible | Member::NoField(_) | Member::BuiltIn => None,
    }
}

/// `CR_m` and `S_m` of figure 7, for `(T₁.m: T̄₁, cond₁)` and `(T₂.m: T̄₂, cond₂)`:
///
/// - `T̄₁ = T̄₂ if cond₁ ∪ cond₂ ∪ (T₁ = T₂)`;
/// - the first requirement stands for both of its cases in the figure, `T₁ = T₂` and `T₁ ≠ T₂`;
/// - the second one is left with `T₁ ≠ T₂`, provided that the first surely covers the other case.
///
/// Returns what is left of the second.
fn merge_pair(
    first: &mut Requirement,
    mut second: Requirement,
    constraints: &mut Vec<Constraint>,
) -> Option<Requirement> {
    let is_optional = |it: &Requirement| matches!(it.member, Member::OptionalMethod(_));
    // If the receiver has no such method, two subclasses may each choose a signature.
    if is_optional(first) && is_optional(&second) {
        return Some(second);
    }
    let overlap = first.condition.and_equal(&first.receiver, &second.receiver);
    let Some(overlap) = overlap.and_then(|it| it.and(&second.condition)) else {
        return Some(second);
    };
    if overlap.is_irrefutable() && is_optional(first) {
        first.member = second.member.clone();
    }
    constraints.extend(Constraint::all_equal_if(&first.signature, &second.signature, overlap));

    // A condition on a ground receiver would only delay its removal.
    let is_worth_it = second.receiver.is_var() || second.receiver == first.receiver;
    if first.condition.is_irrefutable() && !is_optional(first) && is_worth_it {
        second.condition = second.condition.and_not_equal(&first.receiver, &second.receiver)?;
    }
    Some(second)
}

/// Joins requirements that differ only in their `sameGroundAlternatives`.
pub fn merge_alternatives(requirements: &mut Requirements) {
    type Key = (Type, Member, Box<[Type]>);
    let mut merged: Vec<Requirement> = Vec::new();
    let mut alike: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
    for it in std::mem::take(&mut requirements.class) {
        let key = (it.receiver.clone(), it.member.clone(), it.signature.clone());
        let alike = alike.entry(key).or_default();
        if !alike.iter().any(|&earlier| merged[earlier].condition.absorb(&it.condition)) {
            alike.push(merged.len());
            merged.push(it);
        }
    }
    requirements.class = merged;
}
