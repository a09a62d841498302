//! The methods of one name that a class has.
//!
//! Those that a superclass has overridden are left out, and the rest is remembered. Otherwise a
//! chain of `n` classes that all override one method would take `n²` comparisons.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ancestry::{Ancestry, Link};
use super::{Classes, Construct, MethodRef, Modifiers, Stop};
use crate::Name;

/// For a place in an ancestry whose class declares the name, the methods from there on.
pub(super) type Namesakes<'f> = FxHashMap<(Link, Name), Rc<[MethodRef<'f>]>>;

impl<'f> Classes<'f> {
    /// The methods of this name in an ancestry, in its order.
    pub(super) fn namesakes(
        &mut self,
        ancestry: &Ancestry,
        name: &Name,
    ) -> Result<Rc<[MethodRef<'f>]>, Stop> {
        self.namesakes_from(Some(ancestry.first), name)
    }

    /// Likewise, but without the class's own, and with those that they override.
    pub(super) fn inherited_namesakes(
        &mut self,
        ancestry: &Ancestry,
        name: &Name,
    ) -> Result<Rc<[MethodRef<'f>]>, Stop> {
        self.namesakes_from(self.ancestries.get(ancestry.first).1, name)
    }

    fn namesakes_from(
        &mut self,
        mut next: Option<Link>,
        name: &Name,
    ) -> Result<Rc<[MethodRef<'f>]>, Stop> {
        const MOST: usize = 1024;
        let (mut declaring, mut found) = (Vec::new(), None);
        while let Some(link) = next.filter(|_| found.is_none()) {
            let class;
            (class, next) = self.ancestries.get(link);
            if class.method_index(name).is_some() {
                found = self.namesakes.get(&(link, name.clone())).cloned();
                declaring.extend(found.is_none().then_some((link, class)));
            }
        }
        let mut found: Rc<[_]> = found.unwrap_or_default();
        for (link, class) in declaring.into_iter().rev() {
            // The topmost declaration takes no comparing, so it is not worth remembering.
            if found.is_empty() {
                found = MethodRef::named(class, name).collect();
                continue;
            }
            let mut methods: Vec<_> = MethodRef::named(class, name).collect();
            let own = methods.len();
            // An interface may stand before classes that are not its supertypes.
            let is_below = self.ancestry(class).first == link;
            for &other in found.iter() {
                if !is_below || !self.is_superseded(other, &methods[..own])? {
                    methods.push(other);
                }
            }
            if methods.len() > MOST {
                return Err(methods[0].unsupported(Construct::Overloads));
            }
            found = methods.into();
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
