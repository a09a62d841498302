//! Finds pairs of open requirements that no class table could satisfy together.
//!
//! Each pair that it reports is a contradiction. It does not find them all: it compares the uses of
//! one member on one receiver, and follows subtype constraints to the classes that bound a type.

use rustc_hash::FxHashMap;

use crate::hierarchy::Goal;
use crate::requirement::Item;
use crate::{Constraint, Hierarchy, Member, Name, Requirement, Requirements, Type};

/// Two items that contradict each other. They are the same item if the facts contradict it alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub items: [Item; 2],
    pub kind: ConflictKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// One method, or the constructor if there is no name, must take both numbers of arguments.
    Lengths(Option<Name>, [usize; 2]),
    /// A method is inherited from this class with the first number of parameters, and must take
    /// the second.
    InheritedLength { method: Name, owner: Name, lengths: [usize; 2] },
    /// One place in the signature of a method or constructor must have both classes.
    Signatures(Option<Name>, [Name; 2]),
    /// One class must be a subclass of both of these, which are unrelated.
    UpperBounds([Name; 2]),
    /// The first class must be a subclass of the second, which it cannot be.
    Subclass([Name; 2]),
    /// The built-in `Int` must have this member.
    MemberOfInt(Name),
}

/// `requirements` have been solved by waiting, against `hierarchy`.
pub fn conflicts(requirements: &Requirements, hierarchy: &mut Hierarchy<'_>) -> Vec<Conflict> {
    let mut search = Search {
        hierarchy,
        below: FxHashMap::default(),
        bounds: FxHashMap::default(),
        found: Vec::new(),
    };
    let mut edges = Vec::new();
    // Declared signatures go first, so that a use which contradicts one is the second item.
    search.compare_uses(requirements, &mut edges);
    for (constraint, index) in requirements.constraints.iter().zip(0..) {
        if let Constraint::Subtype(sub, sup) = constraint {
            edges.push((sub.clone(), sup.clone(), Item::Constraint(index)));
        }
    }
    search.propagate(edges);
    search.compare_with_bounds(requirements);
    search.found
}

/// `sub <: sup`, because of an item.
type Edge = (Type, Type, Item);

struct Search<'h, 'f> {
    hierarchy: &'h mut Hierarchy<'f>,
    /// The types that are directly below each type, and why.
    below: FxHashMap<Type, Vec<(Type, Item)>>,
    /// The classes that are above each type, each with the item that names it.
    bounds: FxHashMap<Type, Vec<(Name, Item)>>,
    found: Vec<Conflict>,
}

/// The name of the method, or `None` for the constructor, if the requirement is on either.
fn callable(requirement: &Requirement) -> Option<Option<&Name>> {
    match &requirement.member {
        Member::Method(name) | Member::OptionalMethod(name) => Some(Some(name)),
        Member::Constructor => Some(None),
        _ => None,
    }
}

impl Search<'_, '_> {
    fn report(&mut self, first: Item, second: Item, kind: ConflictKind) {
        self.found.push(Conflict { items: [first, second], kind });
    }

    /// All uses of a member that must exist have one signature. The equations become edges.
    fn compare_uses(&mut self, requirements: &Requirements, edges: &mut Vec<Edge>) {
        let uses = || {
            let numbered = requirements.class.iter().zip(0..);
            numbered.filter_map(|(it, index)| {
                Some(((&it.receiver, callable(it)?), it, Item::Requirement(index)))
            })
        };
        let (mut required, mut ground) = (FxHashMap::default(), FxHashMap::default());
        for (key, it, item) in uses().filter(|it| !matches!(it.1.member, Member::OptionalMethod(_)))
        {
            required.entry(key).or_insert((it, item));
        }
        for (key @ (_, name), it, item) in uses() {
            let Some(&(first, first_item)) = required.get(&key) else { continue };
            if first.signature.len() != it.signature.len() {
                let lengths =
                    [first, it].map(|it| it.signature.len() - usize::from(name.is_some()));
                self.report(first_item, item, ConflictKind::Lengths(name.cloned(), lengths));
            } else if it.signature.iter().all(|ty| !ty.is_var()) {
                let (earlier, earlier_item) = *ground.entry(key).or_insert((it, item));
                let classes = earlier.signature.iter().zip(&it.signature);
                let mut classes = classes
                    .filter_map(|(a, b)| Some([a.as_class()?.clone(), b.as_class()?.clone()]));
                if let Some(differing) = classes.find(|[a, b]| a != b) {
                    self.report(
                        earlier_item,
                        item,
                        ConflictKind::Signatures(name.cloned(), differing),
                    );
                }
            }
        }
        for (key, it, _) in uses() {
            let Some(&(known, item)) =
                ground.get(&key).filter(|known| known.0.signature.len() == it.signature.len())
            else {
                continue;
            };
            for (var, class) in
                it.signature.iter().zip(&known.signature).filter(|pair| pair.0.is_var())
            {
                edges.extend([
                    (var.clone(), class.clone(), item),
                    (class.clone(), var.clone(), item),
                ]);
            }
        }
    }

    /// Carries each class down to the types below it.
    fn propagate(&mut self, edges: Vec<Edge>) {
        /// Keeps the search linear. Dropping a bound only misses a conflict.
        const MOST_BOUNDS: usize = 16;
        for (sub, sup, item) in &edges {
            self.below.entry(sup.clone()).or_default().push((sub.clone(), *item));
        }
        for (sub, sup, item) in edges {
            let Type::Class(bound) = sup else { continue };
            let mut pending = vec![(sub, item)];
            while let Some((ty, via)) = pending.pop() {
                let known = self.bounds.get(&ty).map_or(&[][..], Vec::as_slice);
                let is_new = ty.as_class() != Some(&bound) && known.iter().all(|it| it.0 != bound);
                if ty == Type::Error || !is_new || known.len() == MOST_BOUNDS {
                    continue;
                }
                match self.contradiction(&ty, &bound, via) {
                    Some((other, kind)) => self.report(other, item, kind),
                    None => {
                        pending.extend(self.below.get(&ty).into_iter().flatten().cloned());
                        self.bounds.entry(ty).or_default().push((bound.clone(), item));
                    }
                }
            }
        }
    }

    /// Why `ty`, which `via` puts below `bound`, cannot be there, and the item that says so.
    fn contradiction(
        &mut self,
        ty: &Type,
        bound: &Name,
        via: Item,
    ) -> Option<(Item, ConflictKind)> {
        if let Type::Class(class) = ty {
            let impossible = || ConflictKind::Subclass([class.clone(), bound.clone()]);
            match self.hierarchy.is_subclass(class, bound) {
                Ok(true) => return None,
                Ok(false) => return Some((via, impossible())),
                // No class extends `Int`, and none is a subclass of its own subclass.
                Err(_) if self.is_built_in_int(bound) || self.inherits(bound, class) => {
                    return Some((via, impossible()));
                }
                Err(_) => {}
            }
            let mut above_bound =
                self.bounds.get(&Type::Class(bound.clone())).into_iter().flatten();
            if let Some(&(_, item)) = above_bound.find(|it| it.0 == *class) {
                return Some((item, impossible()));
            }
        }
        let others = self.bounds.get(ty)?.iter();
        let mut is_apart = |a: &Name, b: &Name| self.hierarchy.is_subclass(a, b) == Ok(false);
        let (other, item) =
            others.clone().find(|(other, _)| is_apart(other, bound) && is_apart(bound, other))?;
        Some((*item, ConflictKind::UpperBounds([other.clone(), bound.clone()])))
    }

    fn is_built_in_int(&self, class: &Name) -> bool {
        *class == Name::INT && self.hierarchy.facts().class(class).is_none()
    }

    /// Whether the facts say so. A broken chain of superclasses, which allows anything, does not.
    fn inherits(&mut self, class: &Name, ancestor: &Name) -> bool {
        match self.hierarchy.search(class, &Goal::Class(ancestor.clone())) {
            Ok(_) => true,
            Err(end) => end == crate::hierarchy::End::Outside(ancestor.clone()),
        }
    }

    /// A class has the methods of the classes above it, with their signatures.
    fn compare_with_bounds(&mut self, requirements: &Requirements) {
        for (it, index) in requirements.class.iter().zip(0..) {
            let (Member::Method(name) | Member::Field(name)) = &it.member else { continue };
            for (bound, item) in self.bounds.get(&it.receiver).cloned().unwrap_or_default() {
                let owner = self.hierarchy.search(&bound, &Goal::Method(name.clone())).ok();
                let declared = owner.and_then(|owner| owner.method(name)?.signature.as_ref());
                let kind = match declared {
                    Some(declared)
                        if matches!(it.member, Member::Method(_))
                            && declared.len() != it.signature.len() =>
                    {
                        let lengths = [declared.len() - 1, it.signature.len() - 1];
                        ConflictKind::InheritedLength {
                            method: name.clone(),
                            owner: bound,
                            lengths,
                        }
                    }
                    _ if self.is_built_in_int(&bound) => ConflictKind::MemberOfInt(name.clone()),
                    _ => continue,
                };
                self.report(item, Item::Requirement(index), kind);
                break;
            }
        }
    }
}
