//! The methods of one name that a class has.
//!
//! Those that a superclass has overridden are left out, and the rest is remembered. Otherwise a
//! chain of `n` classes that all override one method would take `n²` comparisons.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::ancestry::Ancestry;
use super::links::Link;
use super::{Classes, Construct, MethodRef, Modifiers, Stop};
use crate::Name;
use crate::hierarchy::Goal;

/// There is seldom more than one.
pub(super) type Methods<'f> = SmallVec<[MethodRef<'f>; 2]>;

/// For a place in an ancestry whose class declares the name, the methods from there on.
pub(super) type Namesakes<'f> = FxHashMap<(Link, Name), Methods<'f>>;

impl<'f> Classes<'f> {
    /// The methods of this name in an ancestry, in its order.
    pub(super) fn namesakes(
        &mut self,
        ancestry: &Ancestry,
        name: &Name,
    ) -> Result<Methods<'f>, Stop> {
        self.namesakes_from(Some(ancestry.first), name)
    }

    /// Likewise, but without the class's own, and with those that they override.
    pub(super) fn inherited_namesakes(
        &mut self,
        ancestry: &Ancestry,
        name: &Name,
    ) -> Result<Methods<'f>, Stop> {
        self.namesakes_from(self.links.next(ancestry.first), name)
    }

    fn namesakes_from(&mut self, mut next: Option<Link>, name: &Name) -> Result<Methods<'f>, Stop> {
        const MOST: usize = 1024;
        let goal = Goal::Method(name.clone());
        let (mut declaring, mut found) = (SmallVec::<[_; 4]>::new(), Methods::new());
        while let Some(link) = self.links.search(next, &goal) {
            if let Some(known) = self.namesakes.get(&(link, name.clone())) {
                found = known.clone();
                break;
            }
            declaring.push(link);
            next = self.links.next(link);
        }
        for link in declaring.into_iter().rev() {
            let class = self.links.class(link);
            // The topmost declaration takes no comparing, so it is not worth remembering.
            if found.is_empty() {
                found.extend(MethodRef::named(class, name));
                continue;
            }
            let mut methods: Methods<'f> = MethodRef::named(class, name).collect();
            let own = methods.len();
            // An interface may stand before classes that are not its supertypes.
            let is_below = self.ancestry(class).first == link;
            for &other in &found {
                if !is_below || !self.is_superseded(other, &methods[..own])? {
                    methods.push(other);
                }
            }
            if methods.len() > MOST {
                return Err(methods[0].unsupported(Construct::Overloads));
            }
            found = methods;
            self.namesakes.insert((link, name.clone()), found.clone());
        }
        Ok(found)
    }

    /// Whether no lookup needs a method any more, below a subtype that declares these.
    fn is_superseded(&mut self, method: MethodRef<'f>, by: &[MethodRef<'f>]) -> Result<bool, Stop> {
        if method.is(Modifiers::PRIVATE) {
            return Ok(true);
        }
        for &own in by {
            if !method.is_overridable_in(own.class.package())
                || own.traits().modifiers.reach() < method.traits().modifiers.reach()
            {
                continue;
            }
            match self.same_params(own, method) {
                Ok(true) => return Ok(true),
                Err(Stop::Wait) => return Err(Stop::Wait),
                // One signature that is outside the core is enough to stop a lookup.
                Err(_) if own.written().is_err() && method.written().is_err() => {
                    return Ok(own.traits().unsupported.is_some());
                }
                _ => {}
            }
        }
        Ok(false)
    }
}
