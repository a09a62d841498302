//! Subtyping, member lookup and access, on the safe side of Java's rules.
//!
//! Every walk ends on a cyclic hierarchy too, since the mutator asks about broken programs.

use super::model::{Access, Id, METHODS, Method, Model, Name, OBJECT, Variable, types};

/// A method, and the class that declares it.
pub(super) type Declared<'m> = (Id, &'m Method);

impl Model {
    /// The class itself and all its written supertypes.
    pub(super) fn ancestors(&self, id: Id) -> Vec<Id> {
        self.reachable(id, true)
    }

    /// The class itself and its written superclasses, nearest first.
    pub(super) fn superclasses(&self, id: Id) -> Vec<Id> {
        self.reachable(id, false)
    }

    fn reachable(&self, id: Id, through_interfaces: bool) -> Vec<Id> {
        let mut found = vec![id];
        let mut next = 0;
        while let Some(class) = found.get(next).map(|&id| &self.classes[id]) {
            let interfaces = class.interfaces.iter().filter(|_| through_interfaces);
            for &parent in class.superclass.iter().chain(interfaces) {
                if !found.contains(&parent) {
                    found.push(parent);
                }
            }
            next += 1;
        }
        found
    }

    pub(super) fn is_subtype(&self, sub: Id, sup: Id) -> bool {
        sub == sup || sup == OBJECT || self.ancestors(sub).contains(&sup)
    }

    /// The class itself and all its subtypes.
    pub(super) fn descendants(&self, id: Id) -> impl Iterator<Item = Id> {
        self.declared().filter(move |&other| self.is_subtype(other, id))
    }

    /// The methods of that name which meet those of `id` in some class. To avoid an overload, a new
    /// one must have their parameters.
    pub(super) fn namesakes(&self, id: Id, name: Name) -> impl Iterator<Item = Declared<'_>> {
        self.descendants(id).flat_map(move |sub| self.declarations(sub, name))
    }

    pub(super) fn is_castable(&self, from: Id, to: Id) -> bool {
        let may_meet = |one: Id, other: Id| {
            self.is_subtype(one, other)
                || self.classes[one].is_interface && !self.classes[other].modifiers.has("final")
        };
        may_meet(from, to) || may_meet(to, from)
    }

    /// Whether there is a name for `id` in `package`: the default package cannot be imported.
    pub(super) fn is_nameable(&self, id: Id, package: Name) -> bool {
        package.is_empty() || !self.classes[id].package.is_empty()
    }

    pub(super) fn is_visible(&self, id: Id, package: Name) -> bool {
        let class = &self.classes[id];
        self.is_nameable(id, package) && (class.is_public() || class.package == package)
    }

    pub(super) fn visible(&self, package: Name) -> impl Iterator<Item = Id> {
        [OBJECT].into_iter().chain(self.declared()).filter(move |&id| self.is_visible(id, package))
    }

    /// The methods of that name in the class and its supertypes, inherited or not.
    pub(super) fn declarations(&self, id: Id, name: Name) -> Vec<Declared<'_>> {
        let ancestors = self.ancestors(id).into_iter();
        ancestors.filter_map(|owner| Some((owner, self.classes[owner].method(name)?))).collect()
    }

    /// The nearest method of that name in the class or its superclasses.
    pub(super) fn class_method(&self, id: Id, name: Name) -> Option<Declared<'_>> {
        let mut superclasses = self.superclasses(id).into_iter();
        superclasses.find_map(|owner| Some((owner, self.classes[owner].method(name)?)))
    }

    /// The interface methods of that name which no other interface method overrides.
    pub(super) fn interface_methods(&self, id: Id, name: Name) -> Vec<Declared<'_>> {
        let mut all = self.declarations(id, name);
        all.retain(|&(owner, _)| self.classes[owner].is_interface);
        let is_overridden =
            |owner| all.iter().any(|&(by, _)| by != owner && self.is_subtype(by, owner));
        all.iter().copied().filter(|&(owner, _)| !is_overridden(owner)).collect()
    }

    /// The method whose result suits all of the methods.
    pub(super) fn most_specific<'m>(&self, methods: &[Declared<'m>]) -> Option<Declared<'m>> {
        methods.iter().copied().find(|(_, method)| {
            methods.iter().all(|(_, other)| self.is_subtype(method.result, other.result))
        })
    }

    pub(super) fn method(&self, id: Id, name: Name) -> Option<Declared<'_>> {
        self.class_method(id, name)
            .or_else(|| self.most_specific(&self.interface_methods(id, name)))
    }

    pub(super) fn field(&self, id: Id, name: Name) -> Option<(Id, &Variable)> {
        self.superclasses(id).into_iter().find_map(|owner| {
            Some((owner, self.classes[owner].fields.iter().find(|field| field.name == name)?))
        })
    }

    /// The access and parameter types of the constructor, written or default.
    pub(super) fn constructor(&self, id: Id) -> (Access, Vec<Id>) {
        match &self.classes[id].constructor {
            Some(written) => (written.modifiers.access(), types(&written.params)),
            None => (self.classes[id].modifiers.access(), Vec::new()),
        }
    }

    /// The only abstract method of a functional interface.
    pub(super) fn function(&self, id: Id) -> Option<&Method> {
        let methods = METHODS.iter().filter_map(|name| self.method(id, name));
        let mut abstracts =
            methods.map(|(_, method)| method).filter(|method| method.body.is_none());
        abstracts.next().filter(|_| self.classes[id].is_interface && abstracts.next().is_none())
    }

    pub(super) fn method_access(&self, (owner, method): Declared<'_>) -> Access {
        if self.classes[owner].is_interface { Access::Public } else { method.modifiers.access() }
    }

    /// Whether `id` declares or inherits a member of `owner`.
    pub(super) fn inherits(&self, id: Id, owner: Id, access: Access) -> bool {
        match access {
            Access::Private => id == owner,
            Access::Package => {
                let mut between = self.superclasses(id).into_iter().take_while(|&at| at != owner);
                between.all(|at| self.classes[at].package == self.classes[owner].package)
            }
            Access::Protected | Access::Public => true,
        }
    }

    /// Whether code in `user` may select a member of `owner` from a value of type `receiver`.
    pub(super) fn may_select(&self, user: Id, receiver: Id, owner: Id, access: Access) -> bool {
        let package = self.classes[user].package;
        let is_near = self.classes[owner].package == package;
        let is_open = match access {
            Access::Private => user == owner,
            Access::Package => is_near,
            Access::Protected => {
                is_near || self.is_subtype(user, owner) && self.is_subtype(receiver, user)
            }
            Access::Public => true,
        };
        is_open && self.is_visible(receiver, package) && self.inherits(receiver, owner, access)
    }
}
