//! Whether a class agrees with its supertypes: [`Ask::Inherits`](super::Ask::Inherits).

use rustc_hash::FxHashSet;

use super::ancestry::{Ancestry, Gap};
use super::{Classes, Construct, MethodRef, Modifiers, Problem, Stop};
use crate::{ClassFacts, Name};

/// The part of a class that has a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Class,
    Supertype(usize),
    Method(usize),
}

impl<'f> Classes<'f> {
    /// All that is wrong between a class and its supertypes. It fails only to wait.
    pub fn inheritance(&mut self, class: &'f ClassFacts) -> Result<Vec<(Place, Problem)>, Stop> {
        let ancestry = self.ancestry(class);
        ancestry.expect_final()?;
        let mut problems = Vec::new();
        let mut note = |place, result| match result {
            Err(Stop::Wait) => Err(Stop::Wait),
            Err(Stop::Problem(problem)) => {
                problems.push((place, *problem));
                Ok(())
            }
            Ok(()) | Err(Stop::Silent) => Ok(()),
        };
        if ancestry.has_nested || class.hides_a_name() {
            note(Place::Class, Err(Problem::Doubt.into()))?;
        }
        if ancestry.gap == Some(Gap::Cycle) {
            note(Place::Class, Err(Problem::Cycle.into()))?;
            return Ok(problems);
        }
        let mut seen = FxHashSet::default();
        for index in 0..class.as_java().supertypes.len() {
            note(Place::Supertype(index), self.may_extend(class, index, &mut seen))?;
        }
        for method in MethodRef::all(class) {
            note(Place::Method(method.index), self.may_declare(method, &ancestry))?;
        }
        let inherited =
            ancestry.expect_complete().and_then(|()| self.may_inherit(class, &ancestry));
        note(Place::Class, inherited)?;
        Ok(problems)
    }

    fn may_extend(
        &self,
        class: &ClassFacts,
        index: usize,
        seen: &mut FxHashSet<&'f Name>,
    ) -> Result<(), Stop> {
        let Some(found) = self.supertype(class, &class.as_java().supertypes[index])? else {
            return Ok(());
        };
        let problem = if found.is(Modifiers::SEALED) {
            Problem::Unsupported(Construct::SealedClasses, found.name.clone(), None)
        } else if found.is(Modifiers::FINAL) {
            Problem::FinalClass(found.name.clone())
        } else if found.is_interface() && !seen.insert(&found.name) {
            Problem::RepeatedInterface(found.name.clone())
        } else {
            return Ok(());
        };
        Err(problem.into())
    }

    /// Checks one of the class's own methods against the others of its name.
    fn may_declare(&mut self, method: MethodRef<'f>, ancestry: &Ancestry) -> Result<(), Stop> {
        // Where it is declared, a signature that is outside the core has its note already.
        method.written().map_err(|_| Stop::Silent)?;
        let class = method.class;
        if self.is_exact && method.is(Modifiers::OVERRIDE) {
            let annotation = self.resolve_simple(&class.as_java().scope, &Name::new("Override"));
            if annotation.is_ok_and(|it| !it.is_in(&Name::JAVA_LANG)) {
                return Err(method.unsupported(Construct::Annotations));
            }
        }
        let inherited = match method.name() {
            name if *name == Name::INIT => Default::default(),
            name => self.inherited_namesakes(ancestry, name)?,
        };
        let others = MethodRef::named(class, method.name()).chain(inherited.iter().copied());
        let (mut is_overloaded, mut overrides) = (false, false);
        for other in others.filter(|&other| other != method) {
            let is_own = std::ptr::eq(other.class, class);
            if !is_own && !other.is_overridable_in(class.package()) {
                continue;
            } else if !self.same_params(method, other)? {
                is_overloaded = true;
            } else if !is_own {
                overrides = true;
                // An abstract method in a class that is not is the one fault.
                if !other.is(Modifiers::ABSTRACT) || other.class.is(Modifiers::ABSTRACT) {
                    self.may_override(method, other)?;
                }
            } else if other.index < method.index {
                return Err(Problem::DuplicateMethod(other.declaration()).into());
            }
        }
        if method.is(Modifiers::OVERRIDE) && !overrides {
            ancestry.expect_complete()?;
            return Err(Problem::OverridesNothing.into());
        }
        if is_overloaded { Err(method.unsupported(Construct::Overloads)) } else { Ok(()) }
    }

    /// The methods of an ancestry that have the signature of this one and can be inherited.
    pub(super) fn same_signature(
        &mut self,
        ancestry: &Ancestry,
        method: MethodRef<'f>,
    ) -> Result<Vec<MethodRef<'f>>, Stop> {
        method.written()?;
        let mut alike = Vec::new();
        for other in self.namesakes(ancestry, method.name())? {
            if other == method
                || !other.is(Modifiers::PRIVATE) && self.same_params(method, other)?
            {
                alike.push(other);
            }
        }
        Ok(alike)
    }

    /// Checks the abstract and default methods that the class has. A fault that a supertype has
    /// too is reported there.
    fn may_inherit(&mut self, class: &'f ClassFacts, ancestry: &Ancestry) -> Result<(), Stop> {
        let is_concrete = !class.is(Modifiers::ABSTRACT);
        if let Some(own) =
            MethodRef::all(class).find(|it| is_concrete && it.is(Modifiers::ABSTRACT))
        {
            return Err(Problem::Unimplemented(own.declaration()).into());
        }
        let is_joining =
            class.as_java().supertypes.len() > 1 && self.supertypes(class).nth(1).is_some();
        let is_completing =
            is_concrete && self.supertypes(class).any(|it| it.is(Modifiers::ABSTRACT));
        if !is_joining && !is_completing {
            return Ok(());
        }
        let concrete_superclass =
            self.ancestors(ancestry).skip(1).find(|it| !it.is(Modifiers::ABSTRACT));
        let mut methods: Vec<_> =
            self.ancestors(ancestry).skip(1).flat_map(MethodRef::all).collect();
        methods.retain(|it| it.is(Modifiers::ABSTRACT | Modifiers::DEFAULT));
        let mut first_skipped = Ok(());
        for method in methods {
            // The class's own method has been checked against this one, or has the note.
            let is_redeclared = class.method_index(method.name()).is_some();
            let is_owed = is_concrete
                && concrete_superclass.is_none_or(|it| !self.inherits(it, method.class));
            match self.may_inherit_method(class, ancestry, method, is_owed) {
                Ok(()) | Err(Stop::Silent) => {}
                Err(Stop::Problem(it)) if it.construct().is_some() => {
                    let is_news = !is_redeclared && (is_owed || is_joining);
                    if is_news && first_skipped.is_ok() {
                        first_skipped = Err(Stop::Problem(it));
                    }
                }
                error => return error,
            }
        }
        first_skipped
    }

    fn may_inherit_method(
        &mut self,
        class: &'f ClassFacts,
        ancestry: &Ancestry,
        method: MethodRef<'f>,
        is_owed: bool,
    ) -> Result<(), Stop> {
        let mut alike = self.same_signature(ancestry, method)?;
        // A private method of the class itself is at fault for its access, and for nothing else.
        for own in MethodRef::named(class, method.name()) {
            if method.is_overridable_in(class.package()) && self.same_params(own, method)? {
                return Ok(());
            }
        }
        alike.retain(|it| {
            method.is_overridable_in(it.class.package())
                && (self.inherits(it.class, method.class)
                    || self.is_member(class, it.class, it.traits().modifiers))
        });
        let unimplemented = || {
            if is_owed { Err(Problem::Unimplemented(method.declaration()).into()) } else { Ok(()) }
        };
        if let Some(&nearest) = alike.iter().find(|it| !it.class.is_interface()) {
            if nearest != method && self.first_meet(class, nearest, method) {
                if nearest.is(Modifiers::ABSTRACT) {
                    self.may_coexist(nearest, method)?;
                } else {
                    self.may_override(nearest, method)?;
                }
            }
            return if nearest == method { unimplemented() } else { Ok(()) };
        }
        let lowest = self.lowest(&alike);
        if !lowest.contains(&method) {
            return Ok(());
        }
        for &other in lowest.iter().filter(|&&other| other != method) {
            if !self.first_meet(class, method, other) {
                continue;
            } else if method.is(Modifiers::DEFAULT) || other.is(Modifiers::DEFAULT) {
                return Err(Problem::DefaultClash(method.declaration(), other.declaration()).into());
            }
            self.may_coexist(method, other)?;
        }
        if lowest.iter().all(|it| it.is(Modifiers::ABSTRACT)) { unimplemented() } else { Ok(()) }
    }

    /// Two abstract methods of one signature need a result that fits both.
    fn may_coexist(&mut self, a: MethodRef<'f>, b: MethodRef<'f>) -> Result<(), Stop> {
        if self.narrows(a, b)? || self.narrows(b, a)? {
            return Ok(());
        }
        Err(Problem::WrongResult(a.declaration(), b.declaration()).into())
    }

    /// Whether no direct supertype of the class has both methods.
    fn first_meet(&mut self, class: &'f ClassFacts, a: MethodRef<'f>, b: MethodRef<'f>) -> bool {
        let supertypes: Vec<_> = self.supertypes(class).collect();
        !supertypes.into_iter().any(|it| self.inherits(it, a.class) && self.inherits(it, b.class))
    }
}
