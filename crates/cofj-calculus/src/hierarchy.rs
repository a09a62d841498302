//! Removal for a ground receiver.
//!
//! For a receiver that is a class, every condition `T = C` of [`remove`](crate::remove) is decided
//! on the spot. Removing a class's members, then its `extends` clause, then those of the class that
//! the requirement was forwarded to, comes down to a walk up the superclasses. The walk stops at
//! the first class whose facts are not at hand, and the requirement is forwarded to that class.

mod spines;

use self::spines::Spines;
use crate::{ClassFacts, Facts, Name, Type};

/// What it means that a class is not among the facts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum World {
    /// Another part of the program may declare it, even if it is `Int`.
    Part,
    /// It is assumed to exist, and `Int` is the built-in one.
    Open,
    /// It does not exist, unless it is built in.
    Closed,
}

/// What a walk up the superclasses looks for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Class(Name),
    Field(Name),
    Method(Name),
    /// A class that declares a field, and so adds to the constructor's parameters.
    AnyField,
    /// Nothing, to learn where the walk ends.
    End,
}

impl Goal {
    #[inline]
    fn is_met_by(&self, class: &ClassFacts) -> bool {
        match self {
            Goal::Class(name) => class.name == *name,
            Goal::Field(name) => class.field_index(name).is_some(),
            Goal::Method(name) => class.method_index(name).is_some(),
            Goal::AnyField => !class.fields().is_empty(),
            Goal::End => false,
        }
    }
}

/// Where a walk ended that found nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    Object,
    /// At the built-in `Int`.
    Int,
    /// At a class whose facts may still come.
    Outside(Name),
    /// At a class that does not exist, or at a syntax error. Anything may be inherited.
    Broken,
    /// In a cycle. Anything may be inherited.
    Cycle,
}

/// The subclass relation `Σ` of some facts.
pub struct Hierarchy<'f> {
    facts: &'f dyn Facts,
    world: World,
    spines: Spines<'f>,
}

impl<'f> Hierarchy<'f> {
    pub fn new(facts: &'f dyn Facts, world: World) -> Hierarchy<'f> {
        Hierarchy { facts, world, spines: Spines::default() }
    }

    pub fn facts(&self) -> &'f dyn Facts {
        self.facts
    }

    /// The facts of a class, or why there are none.
    #[inline]
    pub fn class(&self, name: &Name) -> Result<&'f ClassFacts, End> {
        if *name == Name::OBJECT {
            return Err(End::Object);
        }
        self.facts.class(name).ok_or_else(|| match self.world {
            World::Open | World::Closed if *name == Name::INT => End::Int,
            World::Part | World::Open => End::Outside(name.clone()),
            World::Closed => End::Broken,
        })
    }

    #[inline]
    pub fn superclass(&self, class: &ClassFacts) -> Result<&'f ClassFacts, End> {
        self.class(class.superclass.as_class().ok_or(End::Broken)?)
    }

    /// Whether the class is known not to exist.
    pub fn is_undeclared(&self, name: &Name) -> bool {
        matches!(self.class(name), Err(End::Broken))
    }

    /// A class that does not exist has its own diagnostic, and passes for any other.
    #[inline]
    pub fn is_same(&self, a: &Name, b: &Name) -> bool {
        a == b || self.is_undeclared(a) || self.is_undeclared(b)
    }

    /// The nearest class at or above `from` that meets the goal.
    #[inline]
    pub fn search(&mut self, from: &Name, goal: &Goal) -> Result<&'f ClassFacts, End> {
        const LONGEST_WALK: usize = 8;
        let mut class = self.class(from)?;
        for _ in 0..LONGEST_WALK {
            if goal.is_met_by(class) {
                return Ok(class);
            }
            class = self.superclass(class)?;
        }
        let mut spines = std::mem::take(&mut self.spines);
        let found = spines.search(class, goal, self);
        self.spines = spines;
        found
    }

    /// Where the superclasses of `from` end.
    pub fn end(&mut self, from: &Name) -> End {
        self.search(from, &Goal::End).err().unwrap_or(End::Broken)
    }

    /// Whether `class <: ancestor`, or else the class outside that decides it.
    pub fn is_subclass(&mut self, class: &Name, ancestor: &Name) -> Result<bool, Name> {
        match self.search(class, &Goal::Class(ancestor.clone())) {
            Ok(_) | Err(End::Broken | End::Cycle) => Ok(true),
            Err(End::Outside(outside)) if outside != *ancestor => Err(outside),
            Err(End::Outside(_)) => Ok(true),
            Err(End::Int) if *ancestor == Name::INT => Ok(true),
            Err(End::Int | End::Object) => {
                Ok(*ancestor == Name::OBJECT || self.is_undeclared(ancestor))
            }
        }
    }

    /// Whether the class is its own superclass.
    pub fn is_on_cycle(&mut self, class: &ClassFacts) -> bool {
        let Type::Class(superclass) = &class.superclass else { return false };
        self.search(superclass, &Goal::Class(class.name.clone())).is_ok()
    }

    /// The classes at or above `from` that declare fields, nearest first. The caller has made sure
    /// that the superclasses have no cycle.
    pub fn field_owners(&mut self, from: &Name) -> impl Iterator<Item = &'f ClassFacts> {
        let mut next = Some(from.clone());
        std::iter::from_fn(move || {
            let owner = self.search(&next.take()?, &Goal::AnyField).ok()?;
            next = owner.superclass.as_class().cloned();
            Some(owner)
        })
    }
}
