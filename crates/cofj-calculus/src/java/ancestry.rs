//! All supertypes of a class, and the relations that follow from them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::links::Link;
use super::{Classes, Construct, Modifiers, Problem, Relation, Stop, Supertype};
use crate::hierarchy::Goal;
use crate::{ClassFacts, Name};

/// A class and those of its supertypes that are at hand, each once. The superclasses among them are
/// in order, nearest first.
#[derive(Clone)]
pub(super) struct Ancestry {
    pub(super) first: Link,
    pub(super) gap: Option<Gap>,
    /// Whether a supertype declares member classes, or is not known and so may.
    pub(super) has_nested: bool,
}

/// Why an [`Ancestry`] is not complete. A later reason overrules an earlier one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Unsupported(Box<Problem>),
    Error,
    Outside,
    Cycle,
}

impl Gap {
    fn rank(&self) -> u8 {
        match self {
            Gap::Unsupported(_) => 0,
            Gap::Error => 1,
            Gap::Outside => 2,
            Gap::Cycle => 3,
        }
    }
}

impl Ancestry {
    fn widen(&mut self, gap: Gap) {
        if self.gap.as_ref().is_none_or(|old| old.rank() < gap.rank()) {
            self.gap = Some(gap);
        }
    }

    /// Fails if more supertypes may come.
    pub(super) fn expect_final(&self) -> Result<(), Stop> {
        if self.gap == Some(Gap::Outside) { Err(Stop::Wait) } else { Ok(()) }
    }

    /// Fails unless what is not among these classes is known not to be inherited.
    pub(super) fn expect_complete(&self) -> Result<(), Stop> {
        match &self.gap {
            None => Ok(()),
            Some(Gap::Unsupported(problem)) => Err(Stop::Problem(problem.clone())),
            Some(Gap::Error | Gap::Cycle) => Err(Stop::Silent),
            Some(Gap::Outside) => Err(Stop::Wait),
        }
    }
}

/// The ancestries found so far. A class has `None` while its supertypes are being visited.
pub(super) type Ancestries = FxHashMap<*const ClassFacts, Option<Ancestry>>;

impl Supertype {
    fn allows(&self, found: Option<&ClassFacts>) -> bool {
        found.is_some_and(|it| it.as_java().opaque.is_some())
            || found.is_some_and(ClassFacts::is_interface) == self.must_be_interface
    }
}

impl<'f> Classes<'f> {
    /// The facts of the class that is written as a supertype, unless it is `Object`.
    fn written_supertype(
        &self,
        class: &ClassFacts,
        supertype: &Supertype,
    ) -> Result<Option<&'f ClassFacts>, Stop> {
        if let Some(construct) = supertype.unsupported {
            return Err(Problem::Unsupported(construct, class.name.clone(), None).into());
        }
        match self.class(&self.resolve_in_header(class, &supertype.ty)?)? {
            Some(found) if !found.is_visible_in(class.package()) => Err(Stop::Silent),
            found => Ok(found),
        }
    }

    /// Likewise, if it is of the kind that is needed there.
    pub(super) fn supertype(
        &self,
        class: &ClassFacts,
        supertype: &Supertype,
    ) -> Result<Option<&'f ClassFacts>, Stop> {
        match self.written_supertype(class, supertype)? {
            found if supertype.allows(found) => Ok(found),
            found => {
                Err(Problem::WrongKind(found.map_or(Name::OBJECT, |it| it.name.clone())).into())
            }
        }
    }

    pub(super) fn supertypes(&self, class: &'f ClassFacts) -> impl Iterator<Item = &'f ClassFacts> {
        class.as_java().supertypes.iter().filter_map(|it| self.supertype(class, it).ok()?)
    }

    pub(super) fn ancestors(
        &self,
        ancestry: &Ancestry,
    ) -> impl Iterator<Item = &'f ClassFacts> + use<'_, 'f> {
        self.links.iter(ancestry.first).map(|link| self.links.class(link))
    }

    /// A class and all its supertypes that are known.
    pub fn lineage(&mut self, class: &'f ClassFacts) -> Vec<&'f ClassFacts> {
        let ancestry = self.ancestry(class);
        self.ancestors(&ancestry).collect()
    }

    #[inline]
    pub(super) fn ancestry(&mut self, class: &'f ClassFacts) -> Ancestry {
        match self.ancestries.get(&std::ptr::from_ref(class)) {
            Some(Some(known)) => known.clone(),
            _ => self.new_ancestry(class),
        }
    }

    fn new_ancestry(&mut self, class: &'f ClassFacts) -> Ancestry {
        let mut below = Vec::new();
        let mut current = class;
        loop {
            self.ancestries.insert(current, None);
            match self.join(current) {
                Ok(ancestry) => {
                    self.ancestries.insert(current, Some(ancestry.clone()));
                    let Some(subclass) = below.pop() else { return ancestry };
                    current = subclass;
                }
                Err(supertype) => below.push(std::mem::replace(&mut current, supertype)),
            }
        }
    }

    /// Builds an ancestry from those of the direct supertypes, or returns one that has none yet.
    fn join(&mut self, class: &'f ClassFacts) -> Result<Ancestry, &'f ClassFacts> {
        let java = class.as_java();
        let mut joined =
            Ancestry { first: 0, gap: java.has_gaps.then_some(Gap::Error), has_nested: false };
        if let Some(construct) = java.opaque {
            let problem = Problem::Unsupported(construct, class.name.clone(), None);
            joined.widen(Gap::Unsupported(Box::new(problem)));
        }
        let (mut shared, mut others, mut linked) = (None, Vec::new(), 0);
        for supertype in &java.supertypes {
            match self.written_supertype(class, supertype) {
                Ok(None) if supertype.allows(None) => linked += 1,
                Ok(None) => joined.widen(Gap::Error),
                Ok(Some(found)) => match self.ancestries.get(&std::ptr::from_ref(found)) {
                    None => return Err(found),
                    Some(None) => joined.widen(Gap::Cycle),
                    Some(Some(above)) => {
                        above.gap.iter().for_each(|gap| joined.widen(gap.clone()));
                        // Nothing is inherited from it, but it can close a cycle.
                        if !supertype.allows(Some(found)) {
                            joined.widen(Gap::Error);
                            continue;
                        }
                        joined.has_nested |= above.has_nested || !found.as_java().nested.is_empty();
                        linked += 1;
                        match shared {
                            None => shared = Some(above.first),
                            Some(_) => others.extend(self.links.iter(above.first)),
                        }
                    }
                },
                Err(Stop::Wait) => joined.widen(Gap::Outside),
                Err(Stop::Problem(it)) if it.construct().is_some() => {
                    joined.has_nested = true;
                    joined.widen(Gap::Unsupported(it));
                }
                Err(_) => joined.widen(Gap::Error),
            }
        }
        // What is known above a cycle depends on where it was entered, so none of it counts.
        if joined.gap == Some(Gap::Cycle) {
            (shared, others, linked, joined.has_nested) = (None, Vec::new(), 0, false);
        }
        let (links, mut seen) = (&mut self.links, FxHashSet::default());
        others.retain(|&other| {
            let class = links.class(other);
            seen.insert(std::ptr::from_ref(class))
                && shared.is_none_or(|shared| links.position(shared, class).is_none())
        });
        let mut next = shared;
        for other in others.into_iter().rev() {
            next = Some(links.push_copy(other, next));
        }
        Ok(Ancestry { first: links.push(class, linked < java.supertypes.len(), next), ..joined })
    }

    /// The classes that a header names, even those of the wrong kind.
    pub fn written_supertypes(&self, class: &ClassFacts) -> Vec<&'f ClassFacts> {
        class
            .as_java()
            .supertypes
            .iter()
            .filter_map(|it| self.written_supertype(class, it).ok()?)
            .collect()
    }

    /// Whether the class is on a cycle of supertypes, or below one.
    pub fn is_cyclic(&mut self, class: &'f ClassFacts) -> bool {
        self.ancestry(class).gap == Some(Gap::Cycle)
    }

    /// Whether `ancestor` is the class or one of its known supertypes.
    pub(super) fn inherits(&mut self, class: &'f ClassFacts, ancestor: &ClassFacts) -> bool {
        let ancestry = self.ancestry(class);
        self.links.position(ancestry.first, ancestor).is_some()
    }

    pub fn is_subtype(&mut self, sub: &Name, sup: &Name) -> Result<bool, Stop> {
        if sub == sup || *sub == Name::NULL || *sup == Name::OBJECT {
            return Ok(true);
        }
        if let Some(class) = self.class(sub)? {
            let ancestry = self.ancestry(class);
            let is_at_hand =
                self.links.search(Some(ancestry.first), &Goal::Class(sup.clone())).is_some();
            // A supertype need not be at hand to be known as one.
            let names_it = |it: &ClassFacts| {
                let mut written = it.as_java().supertypes.iter();
                written.any(|of| self.resolve_in_header(it, &of.ty).is_ok_and(|name| name == *sup))
            };
            if is_at_hand || self.links.frayed(ancestry.first).any(names_it) {
                return Ok(true);
            }
            ancestry.expect_complete()?;
        }
        self.expect_declared(sup).map(|()| false)
    }

    /// Whether some object could have both types.
    fn is_castable(&mut self, from: &Name, to: &Name) -> Result<bool, Stop> {
        let (up, down) = (self.is_subtype(from, to), self.is_subtype(to, from));
        if up == Ok(true) || down == Ok(true) {
            return Ok(true);
        } else if up == Err(Stop::Wait) || down == Err(Stop::Wait) {
            return Err(Stop::Wait);
        }
        up.and(down)?;
        let (Some(from), Some(to)) = (self.class(from)?, self.class(to)?) else { return Ok(true) };
        if let Some(sealed) = [from, to].into_iter().find(|it| it.is(Modifiers::SEALED)) {
            let construct = Construct::SealedClasses;
            return Err(Problem::Unsupported(construct, sealed.name.clone(), None).into());
        }
        Ok((from.is_interface() || to.is_interface())
            && !from.is(Modifiers::FINAL)
            && !to.is(Modifiers::FINAL))
    }

    pub(super) fn is_same(&self, a: &Name, b: &Name) -> Result<bool, Stop> {
        if a != b {
            let mut classes = [a, b].into_iter().filter(|it| it.is_qualified());
            classes.try_for_each(|it| self.expect_declared(it))?;
        }
        Ok(a == b)
    }

    pub(crate) fn relate(&mut self, relation: Relation, a: &Name, b: &Name) -> Result<(), Stop> {
        let holds = match relation {
            Relation::Subtype => self.is_subtype(a, b),
            Relation::Castable => self.is_castable(a, b),
            Relation::Same => self.is_same(a, b),
        };
        if holds? { Ok(()) } else { Err(Problem::Unrelated(a.clone(), b.clone()).into()) }
    }
}
