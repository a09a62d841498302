//! Finds the field, method or constructor that an expression uses, and whether it may.

use super::ancestry::{Ancestry, Gap};
use super::{
    Accessor, Classes, Construct, Declaration, Modifiers, Problem, Stop, Traits, Via, lang,
};
use crate::hierarchy::Goal;
use crate::{ClassFacts, Name, Type};

/// A field, by its index in its class.
#[derive(Clone, Copy, Debug)]
pub struct FieldRef<'f> {
    pub class: &'f ClassFacts,
    pub index: usize,
}

/// A method or constructor, by its index in its class.
#[derive(Clone, Copy, Debug)]
pub struct MethodRef<'f> {
    pub class: &'f ClassFacts,
    pub index: usize,
}

impl PartialEq for MethodRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.class, other.class) && self.index == other.index
    }
}

impl<'f> MethodRef<'f> {
    /// The methods of a name that one class declares. Two are outside the core already, so a few
    /// are enough to tell overloads from duplicates.
    pub(super) fn named(
        class: &'f ClassFacts,
        name: &Name,
    ) -> impl Iterator<Item = Self> + use<'f> {
        const MOST: usize = 64;
        let first = class.method_index(name).map(|index| MethodRef { class, index });
        let next =
            move |it: &Self| Some(MethodRef { class, index: it.traits().next_namesake? as usize });
        std::iter::successors(first, next).take(MOST)
    }

    pub(super) fn all(class: &'f ClassFacts) -> impl Iterator<Item = Self> {
        (0..class.methods().len()).map(move |index| MethodRef { class, index })
    }

    pub(super) fn name(self) -> &'f Name {
        &self.class.methods()[self.index].name
    }

    pub(super) fn traits(self) -> Traits {
        self.class.as_java().methods[self.index]
    }

    pub(super) fn is(self, modifier: Modifiers) -> bool {
        self.traits().modifiers.intersects(modifier)
    }

    pub(crate) fn declaration(self) -> Declaration {
        Declaration::Method(self.class.name.clone(), self.index)
    }

    pub(super) fn unsupported(self, construct: Construct) -> Stop {
        Problem::Unsupported(construct, self.class.name.clone(), Some(self.name().clone())).into()
    }

    /// The parameters' types, and then the result's unless it is a constructor, as written.
    pub(super) fn written(self) -> Result<&'f [Type], Stop> {
        match self.traits().unsupported {
            Some(construct) => Err(self.unsupported(construct)),
            None => self.class.methods()[self.index].signature.as_deref().ok_or(Stop::Silent),
        }
    }
}

impl<'f> Classes<'f> {
    /// The class of a receiver, which the user of a member must be able to name.
    fn receiver(&self, name: &Name, from: &Accessor) -> Result<&'f ClassFacts, Stop> {
        let class = self.class(name)?.ok_or_else(|| Problem::Missing(name.clone()))?;
        if class.is_visible_in(&from.package) {
            Ok(class)
        } else {
            Err(Problem::NotPublic(name.clone()).into())
        }
    }

    /// Whether `receiver` has a member of `owner` with these modifiers, and `from` may use it.
    fn may_use(
        &mut self,
        from: &Accessor,
        receiver: &'f ClassFacts,
        owner: &'f ClassFacts,
        modifiers: Modifiers,
    ) -> bool {
        let is_own = std::ptr::eq(receiver, owner);
        let is_near = *owner.package() == from.package;
        match modifiers & Modifiers::ACCESS {
            Modifiers::PUBLIC => true,
            Modifiers::PRIVATE => is_own && from.class.as_ref() == Some(&owner.name),
            Modifiers::PROTECTED if is_near || from.via == Via::Super => true,
            Modifiers::PROTECTED => match from.class.as_ref().map(|it| self.class(it)) {
                Some(Ok(Some(user))) => self.inherits(receiver, user) && self.inherits(user, owner),
                _ => false,
            },
            _ => is_near && self.is_member(receiver, owner, modifiers),
        }
    }

    /// Whether a class inherits a member of `owner` that is not private. One with package access
    /// does not pass through another package.
    pub(super) fn is_member(
        &mut self,
        class: &'f ClassFacts,
        owner: &'f ClassFacts,
        modifiers: Modifiers,
    ) -> bool {
        std::ptr::eq(class, owner)
            || modifiers.intersects(Modifiers::PUBLIC | Modifiers::PROTECTED)
            || {
                let ancestry = self.ancestry(class);
                self.links.stays_in_package(ancestry.first, owner)
            }
    }

    /// A use of a method whose own signature is in error is not blamed.
    fn expect_sound(&mut self, method: MethodRef<'f>) -> Result<(), Stop> {
        if self.signature(method)?.contains(&Type::Error) { Err(Stop::Silent) } else { Ok(()) }
    }

    /// The field of this name that the class has, whoever may use it.
    pub fn find_field(&mut self, class: &'f ClassFacts, name: &Name) -> Result<FieldRef<'f>, Stop> {
        let declared =
            |class: &'f ClassFacts| Some(FieldRef { class, index: class.field_index(name)? });
        if let Some(own) = declared(class) {
            return Ok(own);
        }
        let ancestry = self.ancestry(class);
        ancestry.expect_final()?;
        let (goal, mut rest, mut found) = (Goal::Field(name.clone()), Some(ancestry.first), None);
        while let Some(link) = self.links.search(rest, &goal) {
            let owner = self.links.class(link);
            // An interface's constant is outside the core, whatever else is inherited.
            if owner.is_interface() {
                found = declared(owner);
                break;
            }
            (found, rest) = (found.or(declared(owner)), self.links.next(link));
        }
        found.map_or_else(|| missing(class, &ancestry), Ok)
    }

    /// The type of a field.
    pub(crate) fn field(
        &mut self,
        receiver: &Name,
        name: &Name,
        from: &Accessor,
    ) -> Result<Type, Stop> {
        let receiver = self.receiver(receiver, from)?;
        let FieldRef { class, index } = self.find_field(receiver, name)?;
        let Traits { modifiers, unsupported, .. } = class.as_java().fields[index];
        let declaration = || Declaration::Field(class.name.clone(), index);
        let is_inherited = !std::ptr::eq(class, receiver);
        if let Some(construct) = unsupported {
            return Err(
                Problem::Unsupported(construct, class.name.clone(), Some(name.clone())).into()
            );
        } else if !self.may_use(from, receiver, class, modifiers) {
            self.ancestry(receiver).expect_complete()?;
            return Err(Problem::Inaccessible(declaration()).into());
        }
        match from.via {
            Via::Prologue => Err(Problem::BeforeSuper.into()),
            Via::Assignment if is_inherited && modifiers.contains(Modifiers::FINAL) => {
                Err(Problem::FinalField(declaration()).into())
            }
            _ => self.resolve(class, &class.fields()[index].ty),
        }
    }

    /// The method that a call selects.
    pub fn method(
        &mut self,
        receiver: &Name,
        name: &Name,
        from: &Accessor,
    ) -> Result<MethodRef<'f>, Stop> {
        if lang::is_object_method(name) {
            let construct = Construct::ObjectMethods;
            return Err(Problem::Unsupported(construct, Name::OBJECT, Some(name.clone())).into());
        }
        let receiver = self.receiver(receiver, from)?;
        let ancestry = self.ancestry(receiver);
        ancestry.expect_final()?;
        let mut found = self.namesakes(&ancestry, name)?;
        let Some(&nearest) = found.first() else { return missing(receiver, &ancestry) };
        found.retain(|it| !it.is(Modifiers::PRIVATE) || std::ptr::eq(it.class, receiver));
        for pair in found.windows(2) {
            if !self.same_params(pair[0], pair[1])? {
                return Err(pair[0].unsupported(Construct::Overloads));
            }
        }
        found.retain(|it| self.may_use(from, receiver, it.class, it.traits().modifiers));
        let Some(method) = self.most_specific(&found)? else {
            self.expect_sound(nearest)?;
            ancestry.expect_complete()?;
            return Err(Problem::Inaccessible(nearest.declaration()).into());
        };
        // An unknown supertype could overload the method, or narrow its result.
        let is_certain = method.written()?.len() == 1
            && !method.is(Modifiers::ABSTRACT)
            && !method.class.is_interface();
        if !is_certain && ancestry.gap != Some(Gap::Error) {
            ancestry.expect_complete()?;
        }
        match from.via {
            Via::Prologue => Err(Problem::BeforeSuper.into()),
            Via::Super if method.is(Modifiers::ABSTRACT) => {
                Err(Problem::AbstractMethod(method.declaration()).into())
            }
            _ => Ok(method),
        }
    }

    /// The signature of a call with this many arguments.
    pub(crate) fn call(
        &mut self,
        receiver: &Name,
        name: &Name,
        arguments: usize,
        from: &Accessor,
    ) -> Result<Vec<Type>, Stop> {
        // Calls that waited for their receiver have forgotten their class, and many turn out alike.
        // Finding the method again would touch memory all over a large program.
        let key = from.class.is_none().then(|| (receiver.clone(), name.clone(), from.clone()));
        let known = key.as_ref().and_then(|key| self.calls.get(key));
        if let Some(signature) = known.filter(|it| it.len() == arguments + 1) {
            return Ok(signature.clone());
        }
        let method = self.method(receiver, name, from)?;
        if method.written()?.len() != arguments + 1 {
            // A method of that many parameters may be inherited from where it cannot be seen.
            let receiver = self.receiver(receiver, from)?;
            self.ancestry(receiver).expect_complete()?;
            self.expect_sound(method)?;
            let declaration = Some(method.declaration());
            return Err(Problem::ArgumentCount(method.class.name.clone(), declaration).into());
        }
        let signature = self.signature(method)?;
        self.calls.extend(key.map(|key| (key, signature.clone())));
        Ok(signature)
    }

    /// The parameters of the nearest method of this name, if it has that many, whoever may use it.
    pub(crate) fn nearest_params(
        &mut self,
        receiver: &Name,
        name: &Name,
        count: usize,
    ) -> Vec<Type> {
        let signature =
            self.class(receiver).ok().flatten().filter(|_| self.is_exact).and_then(|class| {
                let ancestry = self.ancestry(class);
                let nearest = *self.namesakes(&ancestry, name).ok()?.first()?;
                self.signature(nearest).ok().filter(|it| it.len() == count + 1)
            });
        signature.into_iter().flatten().take(count).collect()
    }

    /// The parameters of the constructor of a `new` or a `super(..)` with this many arguments.
    pub(crate) fn constructor(
        &mut self,
        name: &Name,
        arguments: usize,
        from: &Accessor,
    ) -> Result<Vec<Type>, Stop> {
        let count = |written: Option<MethodRef<'_>>| {
            Problem::ArgumentCount(name.clone(), written.map(MethodRef::declaration)).into()
        };
        let default = || if arguments == 0 { Ok(Vec::new()) } else { Err(count(None)) };
        let Some(class) = self.class(name)? else { return default() };
        if let Some(construct) = class.as_java().opaque {
            return Err(Problem::Unsupported(construct, name.clone(), None).into());
        } else if from.via != Via::Super && class.is(Modifiers::ABSTRACT) {
            return Err(Problem::AbstractClass(name.clone()).into());
        }
        let mut written = MethodRef::named(class, &Name::INIT);
        let constructor = match (written.next(), written.next()) {
            (Some(first), Some(second))
                if !self.same_params(first, second)? || written.next().is_some() =>
            {
                return Err(first.unsupported(Construct::Overloads));
            }
            _ if class.as_java().has_gaps => return Err(Stop::Silent),
            (None, _) => return default(),
            (Some(first), _) => first,
        };
        let is_allowed = match constructor.traits().modifiers & Modifiers::ACCESS {
            Modifiers::PUBLIC => true,
            Modifiers::PRIVATE => from.class.as_ref() == Some(name),
            Modifiers::PROTECTED if from.via == Via::Super => true,
            _ => *class.package() == from.package,
        };
        if constructor.written()?.len() != arguments {
            Err(count(Some(constructor)))
        } else if !is_allowed {
            Err(Problem::Inaccessible(constructor.declaration()).into())
        } else {
            self.signature(constructor)
        }
    }

    pub fn superclass(&self, name: &Name) -> Result<Name, Stop> {
        let class = self.class(name)?.ok_or(Stop::Silent)?;
        let java = class.as_java();
        match java.supertypes.first().filter(|it| !it.must_be_interface) {
            _ if java.is_interface => Err(Problem::NoSuperclass.into()),
            None if java.has_gaps => Err(Stop::Silent),
            None => Ok(Name::OBJECT),
            // Whatever is wrong with the superclass, the header fails for it.
            Some(supertype) if !self.is_exact && supertype.unsupported.is_none() => {
                self.resolve_in_header(class, &supertype.ty)
            }
            Some(supertype) => match self.supertype(class, supertype) {
                Ok(None) => Ok(Name::OBJECT),
                Ok(Some(found)) => Ok(found.name.clone()),
                Err(Stop::Problem(it)) if it.construct().is_none() => Err(Stop::Silent),
                Err(stop) => Err(stop),
            },
        }
    }

    pub(super) fn signature(&mut self, method: MethodRef<'f>) -> Result<Vec<Type>, Stop> {
        let written = method.written()?;
        let mut types = Vec::with_capacity(written.len());
        for ty in written {
            types.push(self.resolve(method.class, ty)?);
        }
        Ok(types)
    }

    /// Whether the class of a use can be forgotten. See [`Accessor::class`].
    pub(crate) fn is_incidental(&self, user: &Name, receiver: &Type, member: &Name) -> bool {
        let Some(class) = self.facts.class(user) else { return false };
        let field = class.field_index(member).map(|index| class.as_java().fields[index]);
        let methods = MethodRef::named(class, member).map(MethodRef::traits);
        let is_private = |it: Traits| it.modifiers.contains(Modifiers::PRIVATE);
        receiver.as_class() != Some(user) && !methods.chain(field).any(is_private)
    }
}

fn missing<T>(class: &ClassFacts, ancestry: &Ancestry) -> Result<T, Stop> {
    ancestry.expect_complete()?;
    Err(Problem::Missing(class.name.clone()).into())
}
