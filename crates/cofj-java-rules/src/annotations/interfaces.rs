//! Declarations of annotation interfaces and their elements (JLS 9.6, 9.6.1, 9.6.2).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Listing, Ty};
use cofj_java_hir::{At, ClassDeclId, ClassKind, Member, MethodId, MethodKind};
use rustc_hash::FxHashSet;

use crate::scope::ClassScope;
use crate::{Fault, Solver};

const CODE: Code = Code::InvalidAnnotationInterface;

/// The class of an element's type, or of its array's values.
fn class_inside(ty: Ty<'_>) -> Option<ClassId> {
    if let Ty::Array(one) = ty { one.class() } else { ty.class() }
}

impl<'a> Solver<'a> {
    pub(super) fn check_annotation_interface(&mut self, class: &'a ClassScope<'a>) {
        let decl = &self.hir[class.decl];
        if let Some(&first) = self.hir[decl.type_params].first() {
            self.error(CODE, first, "an annotation interface cannot have type parameters");
        }
        if let Some(&first) = self.hir[decl.interfaces].first() {
            self.error(CODE, first, "an annotation interface cannot extend anything");
        }
        // A cycle is reported once, at the first of the file's classes that it goes through.
        let mut seen = self.annotation_interfaces_before(class.decl);
        for member in &decl.members {
            let Member::Method(method) = *member else { continue };
            let name = self.hir[method].name;
            let start = self.element_of(class.id, name).and_then(|it| class_inside(it.result));
            if start.is_some_and(|start| self.leads_to(start, class.id, &mut seen)) {
                let message =
                    format!("through its element `{name}`, `@{}` would contain itself", decl.name);
                self.error(CODE, method, message);
            }
        }
    }

    fn annotation_interfaces_before(&self, class: ClassDeclId) -> FxHashSet<ClassId> {
        let earlier = self.hir.classes.arena.iter().take_while(|it| it.0 != class);
        earlier.filter(|it| it.1.kind == ClassKind::Annotation).filter_map(|it| it.1.id).collect()
    }

    /// Whether the types of elements lead from one class to another, through none that is `seen`.
    fn leads_to(&mut self, start: ClassId, goal: ClassId, seen: &mut FxHashSet<ClassId>) -> bool {
        let mut pending = vec![start];
        while let Some(class) = pending.pop() {
            if class == goal {
                return true;
            } else if self.types.flags(class).contains(Flags::ANNOTATION) && seen.insert(class) {
                for &name in self.types.declared_names(class, Listing::Methods) {
                    pending.extend(
                        self.element_of(class, name).and_then(|it| class_inside(it.result)),
                    );
                }
            }
        }
        false
    }

    /// A method of an annotation interface is an element, and no other has a default value.
    pub(super) fn check_element(&mut self, class: &'a ClassScope<'a>, method: MethodId) {
        let decl = &self.hir[method];
        let is_element = self.hir[class.decl].kind == ClassKind::Annotation;
        if let Some(value) = decl.default_value {
            let ty = decl.result.filter(|_| is_element).map(|it| self.written_type(it));
            self.element_value(value, ty.unwrap_or(Ty::ERROR));
            if !is_element {
                let message = "only an element of an annotation interface can have a default value";
                let fault = Fault::new(CODE, method, message);
                self.report(|_| fault.help("an annotation interface starts with `@interface`"));
            }
        }
        if is_element
            && decl.kind == MethodKind::Method
            && !decl.modifiers.flags.contains(Flags::BROKEN)
        {
            self.check_element_signature(method);
        }
    }

    fn check_element_signature(&mut self, method: MethodId) {
        let decl = &self.hir[method];
        let param = self.hir[decl.params].first().copied().or(decl.receiver);
        let extras = [
            (self.hir[decl.type_params].first().map(|&it| At::from(it)), "type parameters"),
            (param.map(At::from), "parameters"),
            (self.hir[decl.throws].first().map(|&it| At::from(it)), "a `throws` clause"),
        ];
        if let Some((at, what)) = extras.into_iter().find_map(|(at, what)| Some((at?, what))) {
            self.error(CODE, at, format!("an element of an annotation cannot have {what}"));
            return;
        }
        if let Some(written) = decl.result {
            let ty = self.written_type(written);
            if self.value_kind(if let Ty::Array(&one) = ty { one } else { ty }).is_none() {
                let message =
                    format!("an element of an annotation cannot have the type `{}`", self.show(ty));
                let help = "it can be a primitive, `String`, `Class`, an enum, an annotation, or \
                            an array of one of those";
                self.report(|_| Fault::new(CODE, written, message).help(help));
            }
        }
        for owner in [ClassId::ANNOTATION, ClassId::OBJECT] {
            let mut namesakes = self.types.declared_methods(owner, decl.name).iter();
            let is_visible = |flags: Flags| flags.intersects(Flags::PUBLIC | Flags::PROTECTED);
            if namesakes.any(|it| it.params.is_empty() && is_visible(it.flags)) {
                let message = format!(
                    "an element cannot be named `{}`, like the method of `{}`",
                    decl.name,
                    owner.binary_name()
                );
                self.error(CODE, method, message);
            }
        }
    }
}
