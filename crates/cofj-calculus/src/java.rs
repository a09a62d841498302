//! Java's object core, as more requirements, constraints and facts for the same solver.
//!
//! FJ finds a member in the nearest class that has one, so a requirement can be forwarded class by
//! class. In Java any supertype may overload or override it, so a requirement waits until all
//! supertypes of its receiver are at hand.
//!
//! | chapter of the specification | module |
//! |---|---|
//! | 6.5 and 7.5, what the name of a class means | `names` |
//! | 4.10 and 5.5, subtypes and casts | `ancestry` |
//! | 6.6, 15.9, 15.11 and 15.12, members and access to them | `members` |
//! | 8.1, 8.4.8 and 9.4.1, inheritance and overriding | `inheritance`, `namesakes`, `overriding` |
//! | 9.8, functional interfaces | `functional` |
//! | 15, expressions | [`rules`] |

mod ancestry;
mod ask;
mod construct;
mod facts;
mod functional;
mod inheritance;
mod lang;
mod links;
mod members;
mod names;
mod namesakes;
mod overriding;
mod problem;
pub mod rules;

use rustc_hash::FxHashMap;

use self::ancestry::Ancestries;
pub use self::ask::{Accessor, Ask, Relation, Via};
pub use self::construct::Construct;
pub use self::facts::{JavaFacts, Modifiers, Supertype, Traits};
pub use self::inheritance::Place;
pub use self::lang::is_object_method;
use self::links::Links;
pub use self::members::{FieldRef, MethodRef};
pub use self::names::Scope;
use self::namesakes::Namesakes;
pub use self::problem::{Declaration, Problem, Stop};
use crate::{Facts, Name, Type, World};

/// All Java classes of a program that are not among the facts, and whether each is public.
pub type Elsewhere = FxHashMap<Name, bool>;

/// Answers Java's questions from the facts at hand.
///
/// So that names are decided low in the link tree, it takes two things for granted unless it is
/// [exact](Classes::be_exact): that `Object` and `Override` are those of `java.lang`, and that no
/// member class is meant by a name. A class that puts either in doubt has [`Problem::Doubt`].
pub struct Classes<'f> {
    facts: &'f dyn Facts,
    world: World,
    elsewhere: Option<&'f Elsewhere>,
    is_exact: bool,
    ancestries: Ancestries,
    links: Links<'f>,
    namesakes: Namesakes<'f>,
    /// The signatures found so far, by receiver, method and user.
    calls: FxHashMap<(Name, Name, Accessor), Vec<Type>>,
}

impl<'f> Classes<'f> {
    pub(crate) fn new(facts: &'f dyn Facts, world: World) -> Classes<'f> {
        let (ancestries, links, namesakes, calls) = Default::default();
        Classes {
            facts,
            world,
            elsewhere: None,
            is_exact: false,
            ancestries,
            links,
            namesakes,
            calls,
        }
    }

    /// Says which other classes there are, so that every name can be decided without their facts.
    pub fn know(&mut self, elsewhere: &'f Elsewhere) {
        self.elsewhere = Some(elsewhere);
    }

    /// Takes nothing for granted. The facts must be those of a whole program.
    pub fn be_exact(&mut self) {
        self.is_exact = true;
    }
}
