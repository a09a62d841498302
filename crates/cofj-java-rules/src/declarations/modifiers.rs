//! Which modifiers a declaration may have, and whether a method has a body (JLS 8.1.1, 8.1.3, 8.3.1,
//! 8.4.3, 8.4.7, 8.8.3, 9.1.1, 9.3, 9.4).

use cofj_codes::Code;
use cofj_java_facts::{Flags, Ty};
use cofj_java_hir::{At, ClassKind, Member, MethodId, MethodKind};

use crate::scope::ClassScope;
use crate::signatures::{flags_of, method_flags};
use crate::{Fault, Solver};

const KEYWORDS: [(Flags, &str); 14] = [
    (Flags::PUBLIC, "public"),
    (Flags::PROTECTED, "protected"),
    (Flags::PRIVATE, "private"),
    (Flags::ABSTRACT, "abstract"),
    (Flags::DEFAULT, "default"),
    (Flags::STATIC, "static"),
    (Flags::SEALED, "sealed"),
    (Flags::NON_SEALED, "non-sealed"),
    (Flags::FINAL, "final"),
    (Flags::TRANSIENT, "transient"),
    (Flags::VOLATILE, "volatile"),
    (Flags::SYNCHRONIZED, "synchronized"),
    (Flags::NATIVE, "native"),
    (Flags::STRICTFP, "strictfp"),
];

const SEALING: Flags = Flags::SEALED.union(Flags::NON_SEALED);

/// Each modifier with those that it excludes.
type Exclusions = &'static [(Flags, Flags)];

const OF_ACCESS: Exclusions =
    &[(Flags::PUBLIC, Flags::PROTECTED.union(Flags::PRIVATE)), (Flags::PROTECTED, Flags::PRIVATE)];
const OF_CLASSES: Exclusions =
    &[(Flags::FINAL, Flags::ABSTRACT.union(SEALING)), (Flags::SEALED, Flags::NON_SEALED)];
const OF_FIELDS: Exclusions = &[(Flags::FINAL, Flags::VOLATILE)];
const OF_METHODS: Exclusions = &[
    (Flags::ABSTRACT, Flags::PRIVATE.union(Flags::STATIC).union(Flags::DEFAULT)),
    (Flags::ABSTRACT, Flags::FINAL.union(Flags::NATIVE).union(Flags::SYNCHRONIZED)),
    (Flags::STRICTFP, Flags::ABSTRACT.union(Flags::NATIVE)),
    (Flags::DEFAULT, Flags::STATIC.union(Flags::PRIVATE)),
];

/// The first of these flags that is written as a keyword.
pub(super) fn keyword(flags: Flags) -> Option<&'static str> {
    KEYWORDS.iter().find(|it| flags.contains(it.0)).map(|it| it.1)
}

fn noun_of(kind: ClassKind) -> &'static str {
    match kind {
        ClassKind::Interface => "an interface",
        ClassKind::Enum => "an enum",
        ClassKind::Record => "a record",
        ClassKind::Annotation => "an annotation interface",
        ClassKind::Class | ClassKind::Anonymous | ClassKind::Implicit => "a class",
    }
}

fn is_interface(kind: ClassKind) -> bool {
    matches!(kind, ClassKind::Interface | ClassKind::Annotation)
}

impl<'a> Solver<'a> {
    /// Returns whether the modifiers are right.
    fn check_modifiers(
        &mut self,
        at: At,
        written: Flags,
        allowed: Flags,
        exclusions: Exclusions,
        what: &str,
    ) -> bool {
        let refused = written - allowed - Flags::VARARGS;
        let excluded = |it: &&(Flags, Flags)| written.contains(it.0) && written.intersects(it.1);
        let (message, help) = if written.contains(Flags::BROKEN) {
            return false;
        } else if let Some(word) = keyword(refused) {
            (format!("{what} cannot be `{word}`"), format!("remove `{word}`"))
        } else if let Some(&(one, others)) = OF_ACCESS.iter().chain(exclusions).find(excluded) {
            let [one, other] = [one, written & others].map(|it| keyword(it).unwrap_or_default());
            (format!("{what} cannot be both `{one}` and `{other}`"), "remove one".to_owned())
        } else {
            return true;
        };
        self.report(|_| Fault::new(Code::InvalidModifier, at, message).help(help));
        false
    }

    /// Returns whether they are right.
    pub(super) fn check_class_modifiers(&mut self, class: &'a ClassScope<'a>) -> bool {
        let decl = &self.hir[class.decl];
        let (at, written) = (class.decl.into(), decl.modifiers.flags - Flags::BROKEN);
        if written.is_empty() {
            return true;
        }
        let of_kind = match decl.kind {
            ClassKind::Enum => Flags::empty(),
            ClassKind::Record => Flags::FINAL,
            ClassKind::Annotation => Flags::ABSTRACT,
            ClassKind::Interface => Flags::ABSTRACT | SEALING,
            _ => Flags::ABSTRACT | Flags::FINAL | SEALING,
        };
        let any = of_kind | Flags::STRICTFP;
        let (allowed, place) = match decl.member_of.map(|it| self.hir[it].kind) {
            Some(outer) if is_interface(outer) => {
                (any | Flags::PUBLIC | Flags::STATIC, "a member of an interface")
            }
            Some(_) => (any | Flags::ACCESS | Flags::STATIC, "a member class"),
            None if decl.id.is_some() => (any | Flags::PUBLIC, "a top-level class"),
            None => (any - SEALING, "a local class"),
        };
        let anywhere = any | Flags::ACCESS | Flags::STATIC;
        self.check_modifiers(at, written, anywhere, OF_CLASSES, noun_of(decl.kind))
            && self.check_modifiers(at, written, allowed, &[], place)
    }

    pub(super) fn check_field_modifiers(&mut self, class: &'a ClassScope<'a>) {
        let decl = &self.hir[class.decl];
        let constant = Flags::PUBLIC | Flags::STATIC | Flags::FINAL;
        let (allowed, what) = match is_interface(decl.kind) {
            true => (constant, "a field of an interface"),
            false => (constant | Flags::ACCESS | Flags::TRANSIENT | Flags::VOLATILE, "a field"),
        };
        let mut refused_type = None;
        for member in &decl.members {
            let Member::Field(var) = *member else { continue };
            // The variables of one declaration share their modifiers, as they do their type.
            let (ty, written) = (self.hir[var].ty, self.hir[var].modifiers.flags);
            if ty != refused_type
                && !self.check_modifiers(var.into(), written, allowed, OF_FIELDS, what)
            {
                refused_type = ty;
            }
        }
    }

    /// Returns whether the modifiers are right, and agree with the body.
    pub(super) fn check_method_modifiers(&mut self, owner: ClassKind, method: MethodId) -> bool {
        let decl = &self.hir[method];
        let written = decl.modifiers.flags;
        let with_body = Flags::DEFAULT | Flags::STATIC | Flags::PRIVATE;
        let of_interface = Flags::PUBLIC | Flags::ABSTRACT;
        let of_class = Flags::ACCESS | Flags::ABSTRACT | Flags::STATIC | Flags::FINAL;
        let of_class = of_class | Flags::SYNCHRONIZED | Flags::STRICTFP;
        let (allowed, what) = match (owner, decl.kind == MethodKind::Method) {
            (ClassKind::Enum, false) => (Flags::PRIVATE, "the constructor of an enum"),
            (_, false) => (Flags::ACCESS, "a constructor"),
            (ClassKind::Annotation, _) => (of_interface, "an element of an annotation interface"),
            (ClassKind::Interface, _) if written.intersects(with_body) => {
                (of_interface | with_body | Flags::STRICTFP, "a method of an interface")
            }
            (ClassKind::Interface, _) => (of_interface, "an abstract method of an interface"),
            (ClassKind::Record, _) => (of_class, "a method of a record"),
            _ if written.contains(Flags::DEFAULT) => (of_class, "a method of a class"),
            _ => (of_class | Flags::NATIVE, "a method"),
        };
        self.check_modifiers(method.into(), written, allowed, OF_METHODS, what)
            && self.check_body_presence(owner, method)
    }

    fn check_body_presence(&mut self, owner: ClassKind, method: MethodId) -> bool {
        let decl = &self.hir[method];
        let bodiless = method_flags(owner, decl) & (Flags::ABSTRACT | Flags::NATIVE);
        if decl.block.is_some() == bodiless.is_empty() {
            return true;
        }
        let (what, help) = match (keyword(bodiless), owner) {
            (None, _) if decl.kind != MethodKind::Method => ("needs a body", "add `{}`"),
            (None, ClassKind::Class) if !decl.modifiers.flags.is_static() => {
                ("needs a body", "write one in place of `;`, or declare the method `abstract`")
            }
            (None, _) => ("needs a body", "write one in place of `;`"),
            (Some(_), ClassKind::Interface) if !decl.modifiers.flags.is_abstract() => (
                "is an abstract method of an interface, so it cannot have a body",
                "declare it `default`, `static` or `private`, or write `;` in place of the body",
            ),
            (Some("native"), _) => {
                ("is native, so it cannot have a body", "remove `native` or the body")
            }
            (Some(_), _) => ("is abstract, so it cannot have a body", "write `;` in its place"),
        };
        let message = format!("`{}` {what}", decl.name);
        let at = decl.block.filter(|_| is_interface(owner)).map_or(method.into(), At::from);
        self.report(|_| Fault::new(Code::InvalidModifier, at, message).help(help));
        false
    }

    /// Before release 16, all that can be static in an inner class is a constant.
    pub(super) fn check_static_members(&mut self, class: &'a ClassScope<'a>) {
        if self.settings.release >= 16 || class.is_static || class.outer.class.is_none() {
            return;
        }
        for member in &self.hir[class.decl].members {
            let at: At = match *member {
                Member::Field(var) if self.hir[var].modifiers.flags.is_static() => {
                    let is_constant = self.hir[var].init.is_some_and(|init| {
                        let (ty, value) = (self.vars.get(var).0, self.exprs.get(init));
                        let is_simple = ty.is_primitive() || ty == Ty::STRING;
                        ty.is_unknown()
                            || value.ty.is_unknown()
                            || is_simple && value.constant.is_some()
                    });
                    if is_constant && self.hir[var].modifiers.flags.is_final() {
                        continue;
                    }
                    var.into()
                }
                Member::Method(it) if self.hir[it].modifiers.flags.is_static() => it.into(),
                Member::Initializer { is_static: true, block } => block.into(),
                Member::Class(it) if flags_of(self.hir, it).is_static() => it.into(),
                _ => continue,
            };
            let message = "static members of an inner class, other than constants, need release 16";
            self.report(|_| {
                Fault::new(Code::NewerRelease, at, message)
                    .help("move it to a top-level or static class")
            });
        }
    }
}
