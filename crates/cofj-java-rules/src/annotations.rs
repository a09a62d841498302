//! Annotations (JLS 9.6, 9.7). This file finds them, and gives each the scope that it is typed in.

mod interfaces;
mod meta;
mod predefined;
mod repetition;
mod sites;
mod values;

use cofj_java_facts::{ClassId, Name};
use cofj_java_hir::{
    Annotation, AnnotationId, ClassKind, List, MethodId, MethodKind, TypeId, TypeParamDecl,
    TypeRef, VarId,
};
use smallvec::SmallVec;

pub(crate) use self::sites::Site;
use crate::Solver;
use crate::scope::{ClassScope, Env, Within};
use crate::signatures::method_flags;

/// The annotations of one place whose interfaces are known, and that may stand there.
type Applied = SmallVec<[(AnnotationId, ClassId); 4]>;

impl<'a> Solver<'a> {
    /// Those of a class, its type parameters and its components, whose types have been resolved.
    pub(crate) fn check_class_annotations(&mut self, class: &'a ClassScope<'a>) {
        let decl = &self.hir[class.decl];
        let is_annotation = decl.kind == ClassKind::Annotation;
        self.in_env(Env::of(class, Within::Header, false), |it| {
            let site = if is_annotation { Site::AnnotationInterface } else { Site::Class };
            for (annotation, interface) in it.annotate(decl.modifiers.annotations, site, None) {
                match interface {
                    ClassId::FUNCTIONAL_INTERFACE => it.check_functional(class.id, annotation),
                    ClassId::REPEATABLE => it.check_container(class.id, annotation),
                    _ => {}
                }
            }
            it.annotate_type_params(decl.type_params);
        });
        self.env_for_members(class, |it| {
            for &component in &it.hir[decl.components] {
                let applied = it.annotate_variable(component, Site::Component);
                it.check_safe_component(class, component, &applied);
            }
        });
        if is_annotation {
            self.check_annotation_interface(class);
        }
    }

    /// To javac, the annotations of a static field are part of its initializer, and others are not.
    #[inline]
    pub(crate) fn check_field_annotations(&mut self, field: VarId) {
        let mut env = self.env;
        if !env.is_static {
            env.within = Within::Method;
        }
        self.in_env(env, |it| it.annotate_variable(field, Site::Field));
    }

    /// Those of a method, its type parameters and its parameters, whose types have been resolved.
    pub(crate) fn check_method_annotations(&mut self, class: &'a ClassScope<'a>, method: MethodId) {
        let decl = &self.hir[method];
        self.env_for_members(class, |it| {
            it.env.is_static = method_flags(it.hir[class.decl].kind, decl).is_static();
            let site = match decl.result.map(|ty| it.hir[ty]) {
                _ if decl.kind != MethodKind::Method => Site::Constructor,
                Some(TypeRef::Void) => Site::VoidMethod,
                _ => Site::Method,
            };
            let applied = it.annotate(decl.modifiers.annotations, site, decl.result);
            if applied.iter().any(|it| it.1 == ClassId::SAFE_VARARGS) {
                it.check_safe_varargs(class, method);
            }
            it.annotate_type_params(decl.type_params);
            if let Some(receiver) = decl.receiver {
                it.annotate_variable(receiver, Site::Type);
            }
            for &param in &it.hir[decl.params] {
                it.annotate_variable(param, Site::Parameter);
            }
            it.check_element(class, method);
        });
    }

    /// No parameter is in scope for the annotations of a member, and nothing is being initialized.
    fn env_for_members(&mut self, class: &'a ClassScope<'a>, check: impl FnOnce(&mut Self)) {
        self.in_env(Env::of(class, Within::Method, false), check);
    }

    fn annotate_type_params(&mut self, params: List<TypeParamDecl>) {
        for &param in &self.hir[params] {
            self.annotate(self.hir[param].annotations, Site::TypeParameter, None);
        }
    }

    #[inline]
    pub(crate) fn annotate_variable(&mut self, var: VarId, site: Site) -> Applied {
        let decl = &self.hir[var];
        self.annotate(decl.modifiers.annotations, site, decl.ty)
    }

    /// Checks the annotations of a declaration, which stand before the type `written` if it has one.
    #[inline]
    pub(crate) fn annotate(
        &mut self,
        annotations: List<Annotation>,
        site: Site,
        written: Option<TypeId>,
    ) -> Applied {
        if annotations.is_empty() || !self.is_checking {
            return Applied::new();
        }
        self.apply(&self.hir[annotations], site, written)
    }

    /// Checks the annotations on a type that has been resolved, and on the names before its dots.
    #[inline]
    pub(crate) fn annotate_type(&mut self, written: TypeId) {
        if self.is_checking && !self.hir.type_annotations.is_empty() {
            self.annotate_names(written);
        }
    }

    fn annotate_names(&mut self, written: TypeId) {
        let mut next = Some(written);
        while let Some(part) = next {
            let annotations: SmallVec<[AnnotationId; 2]> = self.hir.annotations_on(part).collect();
            if !annotations.is_empty()
                && let Some(&(first, _)) = self.apply(&annotations, Site::Type, None).first()
            {
                self.check_admissible(first, part, written);
            }
            next = self.split_path(part).0;
        }
    }

    fn apply(&mut self, all: &[AnnotationId], site: Site, written: Option<TypeId>) -> Applied {
        let mut env = self.env;
        // Outside code, nothing is being initialized.
        if env.within == Within::Body {
            env.within = Within::Method;
        }
        let mut applied = Applied::new();
        for &annotation in all {
            let ty = self.in_env(env, |it| it.annotation(annotation));
            if let Some(interface) = ty.class()
                && self.check_site(annotation, interface, site, written)
            {
                applied.push((annotation, interface));
            }
        }
        if applied.len() > 1 {
            self.check_repetition(&applied, site, written);
        }
        applied
    }

    /// The simple name that an annotation is written with.
    fn annotation_name(&self, annotation: AnnotationId) -> Name {
        self.split_path(self.hir[annotation].ty).1
    }
}
