//! What the name of a class means.
//!
//! The full name of a Java class has a dot, which comes first in the unnamed package. So Java and
//! FJ classes never meet, though they share one table.

use super::ancestry::Gap;
use super::{Classes, Construct, Modifiers, Problem, Stop, lang};
use crate::{ClassFacts, Name, Type, World};

/// Where a file looks for a simple name that no single import gives it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scope {
    /// Empty for the unnamed package.
    pub package: Name,
    /// The packages and classes whose members are imported on demand, sorted and without `java.lang`.
    pub on_demand: Box<[Name]>,
}

impl Scope {
    /// The type that stands for a simple name: the full name if only one class could be meant, and
    /// otherwise the name as it is, for linking to decide.
    pub fn simple(&self, name: &str) -> Type {
        let is_open = !self.on_demand.is_empty() || lang::has_class(name);
        Type::Class(if is_open { Name::new(name) } else { Name::qualified(&self.package, name) })
    }

    /// The classes that imports on demand could offer under this name.
    pub(super) fn imported(&self, name: &str) -> impl Iterator<Item = Name> {
        let lang = lang::has_class(name).then(|| Name::qualified(&Name::JAVA_LANG, name));
        self.on_demand.iter().map(move |package| Name::qualified(package, name)).chain(lang)
    }
}

/// `java.lang.Object` is the built-in class, even if its source is among the inputs.
fn canonical(name: Name) -> Name {
    if name.is_java_lang_object() { Name::OBJECT } else { name }
}

impl<'f> Classes<'f> {
    /// The facts of a class, by its full name. `Object` and the type of `null` have none.
    #[inline]
    pub fn class(&self, name: &Name) -> Result<Option<&'f ClassFacts>, Stop> {
        if !name.is_qualified() || name.is_java_lang_object() {
            return Ok(None);
        }
        match self.facts.class(name) {
            Some(class) => Ok(Some(class)),
            None if self.is_public_elsewhere(name)?.is_some() => Err(Stop::Wait),
            None => Err(Problem::NoSource(name.clone()).into()),
        }
    }

    /// Whether the class is public, or `None` if it is not among the inputs.
    fn is_public(&self, name: &Name) -> Result<Option<bool>, Stop> {
        match self.facts.class(name) {
            Some(class) => Ok(Some(class.is(Modifiers::PUBLIC))),
            None => self.is_public_elsewhere(name),
        }
    }

    /// Likewise, for a class that is not among the facts.
    #[inline]
    fn is_public_elsewhere(&self, name: &Name) -> Result<Option<bool>, Stop> {
        match (self.world, self.elsewhere) {
            (World::Closed, _) => Ok(None),
            (_, Some(elsewhere)) => Ok(elsewhere.get(name).copied()),
            (_, None) => Err(Stop::Wait),
        }
    }

    pub(crate) fn expect_declared(&self, name: &Name) -> Result<(), Stop> {
        match self.is_public(name)? {
            None if !name.is_java_lang_object() => Err(Problem::NoSource(name.clone()).into()),
            _ => Ok(()),
        }
    }

    pub(crate) fn expect_public(&self, name: &Name) -> Result<Name, Stop> {
        if !name.is_java_lang_object() && self.is_public(name)? == Some(false) {
            return Err(Problem::NotPublic(name.clone()).into());
        }
        self.expect_declared(name).map(|()| canonical(name.clone()))
    }

    pub(crate) fn expect_package(&self, name: &Name) -> Result<(), Stop> {
        match (self.facts.has_package(name), self.world) {
            (true, _) => Ok(()),
            (false, World::Closed) => Err(Problem::NoPackage(name.clone()).into()),
            (false, _) => Err(Stop::Wait),
        }
    }

    /// The full name that a simple name has: that of the package's own class, or else that of the
    /// one public class which is imported on demand. The class may have no source.
    pub fn resolve_simple(&self, scope: &Scope, name: &Name) -> Result<Name, Stop> {
        if *name == Name::OBJECT && !(self.is_exact && self.world == World::Closed) {
            return Ok(Name::OBJECT);
        }
        let own = Name::qualified(&scope.package, name.as_str());
        if self.is_public(&own)?.is_some() {
            return Ok(canonical(own));
        }
        let mut found: Option<Name> = None;
        for class in scope.imported(name.as_str()) {
            let is_offered = self.is_public(&class)?.unwrap_or(class.package() == "java.lang");
            match &found {
                Some(first) if is_offered => {
                    return Err(Problem::Ambiguous(first.clone(), class).into());
                }
                _ if is_offered => found = Some(class),
                _ => {}
            }
        }
        if found.is_none() {
            self.expect_no_hidden(scope, name)?;
        }
        Ok(canonical(found.unwrap_or(own)))
    }

    /// A class that is not public is not imported, but it is what was meant unless a package with
    /// no source offers another.
    fn expect_no_hidden(&self, scope: &Scope, name: &Name) -> Result<(), Stop> {
        for class in scope.imported(name.as_str()) {
            if self.is_public(&class)?.is_some() {
                return match scope.on_demand.iter().try_for_each(|it| self.expect_package(it)) {
                    Ok(()) => Err(Problem::NotPublic(class).into()),
                    Err(Stop::Wait) => Err(Stop::Wait),
                    Err(_) => Ok(()),
                };
            }
        }
        Ok(())
    }

    /// The class that a type in the header of `owner` means. A faulty one is reported there.
    #[inline]
    pub fn resolve_in_header(&self, owner: &ClassFacts, ty: &Type) -> Result<Name, Stop> {
        let name = ty.as_class().ok_or(Stop::Silent)?;
        if name.is_qualified() {
            return Ok(canonical(name.clone()));
        }
        self.resolve_simple(&owner.as_java().scope, name)
            .map_err(|stop| if stop == Stop::Wait { stop } else { Stop::Silent })
    }

    /// Likewise for a type among the members of `owner`. A faulty one is [`Type::Error`].
    #[inline]
    pub fn resolve(&mut self, owner: &'f ClassFacts, ty: &Type) -> Result<Type, Stop> {
        if self.is_exact && self.is_hidden_by_nested(owner, ty) {
            let construct = Construct::NestedClasses;
            return Err(Problem::Unsupported(construct, owner.name.clone(), None).into());
        }
        match self.resolve_in_header(owner, ty) {
            Ok(name) if self.is_exact && !self.is_visible(&name, owner.package()) => {
                Ok(Type::Error)
            }
            Ok(name) => Ok(Type::Class(name)),
            Err(Stop::Silent) => Ok(Type::Error),
            Err(stop) => Err(stop),
        }
    }

    fn is_visible(&self, name: &Name, package: &Name) -> bool {
        !matches!(self.class(name), Ok(Some(class)) if !class.is_visible_in(package))
    }

    pub fn inherits_nested(&mut self, class: &'f ClassFacts) -> bool {
        self.ancestry(class).has_nested
    }

    /// Whether a type that is written inside `owner` may mean a member class: one that is
    /// inherited, or one of a class that has the name of the type's package.
    pub fn is_hidden_by_nested(&mut self, owner: &'f ClassFacts, ty: &Type) -> bool {
        let Some(name) = ty.as_class() else { return false };
        let package = name.package().split('.').next().filter(|it| !it.is_empty());
        let is_class = |simple: &str| {
            let found = self.resolve_simple(&owner.as_java().scope, &Name::new(simple));
            found.is_ok_and(|it| self.facts.class(&it).is_some())
        };
        if package.is_some_and(is_class) {
            return true;
        }
        let ancestry = self.ancestry(owner);
        let is_from_library = matches!(ancestry.gap, Some(Gap::Unsupported(_)))
            && lang::has_member_class(name.simple());
        let mut nested = self.ancestors(&ancestry).skip(1).flat_map(|it| &it.as_java().nested);
        is_from_library
            || ancestry.has_nested
                && nested.any(|it| it.as_str() == name.simple() || Some(it.as_str()) == package)
    }

    /// Whether linking may have misread a name because of this class, here or in any other class.
    pub fn misleads(&mut self, class: &'f ClassFacts) -> bool {
        let fields = class.fields().iter().map(|field| &field.ty);
        let methods = class.methods().iter().filter_map(|method| method.signature.as_deref());
        class.hides_a_name()
            || fields.chain(methods.flatten()).any(|ty| self.is_hidden_by_nested(class, ty))
    }
}

impl ClassFacts {
    pub(super) fn is_visible_in(&self, package: &Name) -> bool {
        self.is(Modifiers::PUBLIC) || self.package() == package
    }

    /// Whether the class may hide `Object`, `Override` or a package.
    pub(super) fn hides_a_name(&self) -> bool {
        match self.name.simple_bytes() {
            b"Object" | b"Override" => *self.package() != Name::JAVA_LANG,
            [b'A'..=b'Z', ..] => false,
            _ => self.name.simple().starts_with(char::is_lowercase),
        }
    }
}
