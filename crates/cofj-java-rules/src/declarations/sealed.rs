//! Sealed classes and their subclasses (JLS 8.1.1.2, 8.1.6, 9.1.1.4, 9.1.4).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Ty};
use cofj_java_hir::{At, ClassKind, TypeId};

use crate::scope::ClassScope;
use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    pub(super) fn check_sealing(&mut self, class: &'a ClassScope<'a>) {
        let decl = &self.hir[class.decl];
        let (name, flags) = (decl.name, self.types.flags(class.id));
        if decl.modifiers.flags.contains(Flags::SEALED) {
            self.check_permits(class);
        }
        let (mut sealed, mut is_in_doubt) = (None, flags.contains(Flags::BROKEN));
        for (written, _) in self.written_supertypes(class) {
            match self.written_type(written).class() {
                Some(parent) if self.types.flags(parent).contains(Flags::SEALED) => {
                    is_in_doubt |= !self.check_permitted(class, parent, written.into());
                    sealed = Some(parent);
                }
                Some(_) => {}
                None => is_in_doubt = true,
            }
        }
        let says_how_open = flags.intersects(Flags::FINAL | Flags::SEALED | Flags::NON_SEALED);
        let (message, help) = match sealed {
            _ if is_in_doubt => return,
            Some(parent) if !says_how_open => (
                format!(
                    "`{}` is sealed, so `{name}` must say whether it can be extended",
                    self.show(Ty::raw(parent))
                ),
                match decl.kind {
                    ClassKind::Interface => "declare it `sealed` or `non-sealed`",
                    _ => "declare it `final`, `sealed` or `non-sealed`",
                },
            ),
            None if flags.contains(Flags::NON_SEALED) => (
                format!("`{name}` is `non-sealed`, but none of its direct supertypes is sealed"),
                "remove `non-sealed`",
            ),
            _ => return,
        };
        self.report(|_| Fault::new(Code::InvalidModifier, class.decl, message).help(help));
    }

    /// Returns whether the sealed class `parent` permits this one.
    pub(super) fn check_permitted(
        &mut self,
        class: &ClassScope<'a>,
        parent: ClassId,
        at: At,
    ) -> bool {
        let (header, decl) = (self.types.header(parent), &self.hir[class.decl]);
        let is_listed = header.permits.iter().any(|it| it.is_class(class.id) || it.is_unknown());
        if is_listed || header.flags().contains(Flags::BROKEN) {
            return true;
        }
        let shown = self.show(Ty::raw(parent));
        let (what, help) = match decl.kind {
            ClassKind::Anonymous => ("an anonymous class".to_owned(), None),
            _ if class.id.as_local().is_some() => ("a local class".to_owned(), None),
            _ => {
                (format!("`{}`", decl.name), Some(format!("list it after `permits` in `{shown}`")))
            }
        };
        let message = format!("`{shown}` is sealed, and does not permit {what} as a subtype");
        let fault = Fault::new(Code::InvalidPermits, at, message)
            .related(self.place_of_class(parent), "it is declared here");
        self.report(|_| Fault { help, ..fault });
        false
    }

    fn check_permits(&mut self, class: &'a ClassScope<'a>) {
        let decl = &self.hir[class.decl];
        let listed = &self.hir[decl.permits];
        let is_broken = |it: &cofj_java_hir::ClassDecl| it.modifiers.flags.contains(Flags::BROKEN);
        if self.types.header(class.id).permits.is_empty()
            && !self.hir.classes.arena.values().any(is_broken)
        {
            let message = format!("`{}` is sealed, but has no subtype in this file", decl.name);
            self.report(|_| {
                Fault::new(Code::InvalidPermits, class.decl, message)
                    .help("list its subtypes after `permits`, or remove `sealed`")
            });
        }
        for (index, &written) in listed.iter().enumerate() {
            if let Some(what) = self.objection_to(class, written, &listed[..index]) {
                let message = format!("`{}` {what}", self.show(self.written_type(written)));
                self.error(Code::InvalidPermits, written, message);
            }
        }
    }

    /// Why a type cannot follow the `earlier` ones after `permits`.
    fn objection_to(
        &mut self,
        class: &ClassScope<'a>,
        written: TypeId,
        earlier: &[TypeId],
    ) -> Option<String> {
        let name = self.hir[class.decl].name;
        let child = match self.written_type(written) {
            Ty::Class(child, _) => child,
            Ty::Unknown(_) => return None,
            _ => return Some("is no class or interface, so it cannot be permitted".to_owned()),
        };
        if earlier.iter().any(|&it| self.written_type(it).is_class(child)) {
            return Some("is listed twice".to_owned());
        }
        let parents = self.types.parents(child)?;
        if !parents.classes.contains(&class.id) {
            let is_known = !parents.has_unknown && !self.types.flags(child).contains(Flags::BROKEN);
            return is_known.then(|| format!("is permitted, but is no direct subtype of `{name}`"));
        }
        let (here, there) = (self.hir.package, self.package_of(child));
        if here == there || self.types.holders(there).own.is_some() {
            return None;
        }
        let unit = if self.types.holders(here).own.is_some() { "module" } else { "package" };
        Some(format!("cannot be permitted, since it is not in the {unit} of `{name}`"))
    }
}
