//! What the editor's questions need that is different in Java.

mod completion;
mod occurrences;
mod rename;
#[cfg(test)]
mod tests;

use cofj_calculus::java::{Accessor, MethodRef, Via};
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_hir::{Piece, items};

use crate::{Analysis, Signature};

/// A type as it is usually written.
pub(crate) fn simple(ty: &Type) -> &str {
    ty.as_class().map_or("?", Name::simple)
}

impl<'db> Analysis<'db> {
    /// The class of a piece, if it is Java.
    pub(crate) fn java_class(self, piece: Piece<'db>) -> Option<&'db ClassFacts> {
        Some(&*items(self.db, piece).class.as_ref()?.facts).filter(|it| it.java.is_some())
    }

    /// `class p.A extends B implements I`
    pub(crate) fn java_header(self, class: &ClassFacts) -> Option<String> {
        let java = class.java.as_ref()?;
        let kind = if java.is_interface { "interface" } else { "class" };
        let mut header = format!("{kind} {}", class.name);
        for (keyword, is_interface) in
            [("extends", java.is_interface), ("implements", !java.is_interface)]
        {
            let listed = java.supertypes.iter().filter(|it| it.must_be_interface == is_interface);
            let listed: Vec<_> = listed.map(|it| simple(&it.ty)).collect();
            if !listed.is_empty() {
                header += &format!(" {keyword} {}", listed.join(", "));
            }
        }
        Some(header)
    }

    /// The method that a call in `user` selects.
    fn java_method(
        self,
        user: &ClassFacts,
        receiver: &Name,
        name: &Name,
        via: Via,
    ) -> Option<MethodRef<'db>> {
        let package = user.java.as_ref()?.scope.package.clone();
        let from = Accessor { package, class: Some(user.name.clone()), via };
        self.hierarchy().java().method(receiver, name, &from).ok()
    }

    fn java_constructor(self, class: &Name) -> Option<Signature> {
        match self.declaration(class)?.1.facts.method_index(&Name::INIT) {
            Some(index) => self.method_signature(class, index),
            None => Some(Signature::new(class.simple().to_owned(), std::iter::empty())),
        }
    }
}
