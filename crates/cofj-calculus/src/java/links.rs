//! Lists of supertypes that share their tails, so that a chain of classes takes linear space, and
//! the ways to search one without walking all of it.

use crate::ClassFacts;
use crate::hierarchy::Goal;
use crate::spines::{LONGEST_WALK, Place, Spines};

/// A place in a list. It is greater than every place that comes after it.
pub(super) type Link = usize;

#[derive(Default)]
pub(super) struct Links<'f> {
    entries: Vec<Entry<'f>>,
    /// Above each root is the rest of its list.
    spines: Spines<Link, Option<Link>>,
}

struct Entry<'f> {
    class: &'f ClassFacts,
    next: Option<Link>,
    /// The first from here on that is no interface.
    superclass: Option<Link>,
    /// The first after `superclass` that is no interface, and is in another package.
    foreign: Option<Link>,
    /// The first from here on that names a supertype which is not in its ancestry.
    frayed: Option<Link>,
    /// Whether it repeats an entry of another list. Those are not indexed, since the index would
    /// then hold each inherited member once for each subclass.
    is_copy: bool,
    /// Where it is in the index, once a search has come this far.
    place: Option<Place>,
}

impl<'f> Links<'f> {
    /// Puts a class before a list.
    pub(super) fn push(
        &mut self,
        class: &'f ClassFacts,
        is_frayed: bool,
        next: Option<Link>,
    ) -> Link {
        let link = self.entries.len();
        let [mut superclass, mut foreign, frayed] = match next.map(|it| &self.entries[it]) {
            Some(it) => [it.superclass, it.foreign, it.frayed],
            None => [None; 3],
        };
        if !class.is_interface() {
            let above = superclass.replace(link);
            foreign = above.filter(|&it| self.class(it).package() != class.package()).or(foreign);
        }
        let frayed = if is_frayed { Some(link) } else { frayed };
        let entry = Entry { class, next, superclass, foreign, frayed, is_copy: false, place: None };
        self.entries.push(entry);
        link
    }

    /// Puts the class of another entry before a list.
    pub(super) fn push_copy(&mut self, original: Link, next: Option<Link>) -> Link {
        let link = self.push(self.class(original), self.is_frayed(original), next);
        self.entries[link].is_copy = true;
        link
    }

    #[inline]
    pub(super) fn class(&self, link: Link) -> &'f ClassFacts {
        self.entries[link].class
    }

    #[inline]
    pub(super) fn next(&self, link: Link) -> Option<Link> {
        self.entries[link].next
    }

    pub(super) fn iter(&self, first: Link) -> impl Iterator<Item = Link> + use<'_, 'f> {
        std::iter::successors(Some(first), |&link| self.next(link))
    }

    fn is_frayed(&self, link: Link) -> bool {
        self.entries[link].frayed == Some(link)
    }

    /// The classes of a list that name a supertype which is not in their ancestry.
    pub(super) fn frayed(&self, first: Link) -> impl Iterator<Item = &'f ClassFacts> {
        let after = |&link: &Link| self.entries[self.next(link)?].frayed;
        std::iter::successors(self.entries[first].frayed, after).map(|link| self.class(link))
    }

    /// Whether all classes before `owner`, or all if it is not there, are interfaces or are in its
    /// package.
    pub(super) fn stays_in_package(&mut self, first: Link, owner: &ClassFacts) -> bool {
        let Entry { superclass, foreign, .. } = self.entries[first];
        let leaving = superclass.filter(|&it| self.class(it).package() != owner.package());
        leaving.or(foreign).is_none_or(|leaving| {
            !owner.is_interface() && self.position(first, owner).is_some_and(|at| at >= leaving)
        })
    }

    pub(super) fn position(&mut self, first: Link, class: &ClassFacts) -> Option<Link> {
        let goal = Goal::Class(class.name.clone());
        let mut link = self.search(Some(first), &goal)?;
        // A duplicate class has its twin's name.
        while !std::ptr::eq(self.class(link), class) {
            link = self.search(self.next(link), &goal)?;
        }
        Some(link)
    }

    /// The first class of a list that meets the goal.
    #[inline]
    pub(super) fn search(&mut self, mut list: Option<Link>, goal: &Goal) -> Option<Link> {
        for _ in 0..LONGEST_WALK {
            let link = list?;
            if goal.is_met_by(self.class(link)) {
                return Some(link);
            }
            list = self.next(link);
        }
        self.search_index(list?, goal)
    }

    #[cold]
    fn search_index(&mut self, mut link: Link, goal: &Goal) -> Option<Link> {
        loop {
            let found = match self.index(link) {
                Some(place) => self.spines.search(place, goal),
                None if goal.is_met_by(self.class(link)) => Ok(link),
                None => Err(self.next(link)),
            };
            match found {
                Ok(found) => return Some(found),
                Err(rest) => link = rest?,
            }
        }
    }

    /// Indexes a list up to its first copy, and returns the place of its head.
    fn index(&mut self, first: Link) -> Option<Place> {
        let is_new = |&it: &Link| !self.entries[it].is_copy && self.entries[it].place.is_none();
        let new: Vec<_> = self.iter(first).take_while(is_new).collect();
        for link in new.into_iter().rev() {
            let next = self.next(link);
            let above = next.and_then(|next| self.entries[next].place).ok_or(next);
            self.entries[link].place = Some(self.spines.insert(link, self.class(link), above));
        }
        self.entries[first].place
    }
}
