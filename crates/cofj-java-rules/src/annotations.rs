//! Annotations (JLS 9.6, 9.7).

use cofj_java_facts::AnnotationRules;
use cofj_java_hir::{Annotation, ClassDeclId, List, MethodId};

use crate::scope::{ClassScope, Env, Within};
use crate::{Solved, Solver};

impl Solver<'_> {
    pub fn annotation_rules(&mut self, _class: ClassDeclId) -> Solved<AnnotationRules> {
        self.solved(AnnotationRules { is_uncertain: true, ..AnnotationRules::default() })
    }
}

impl<'a> Solver<'a> {
    /// Those of a class, its type parameters, its components and its fields.
    pub(crate) fn check_class_annotations(&mut self, class: &'a ClassScope<'a>) {
        let annotations = self.hir[class.decl].modifiers.annotations;
        self.in_env(Env::of(class, Within::Header, false), |it| it.annotations(annotations));
    }

    /// Those of a method, its type parameters and its parameters.
    pub(crate) fn check_method_annotations(&mut self, class: &'a ClassScope<'a>, method: MethodId) {
        let annotations = self.hir[method].modifiers.annotations;
        self.in_env(Env::of(class, Within::Body, false), |it| it.annotations(annotations));
    }

    fn annotations(&mut self, annotations: List<Annotation>) {
        for &annotation in &self.hir[annotations] {
            self.resolve_type(self.hir[annotation].ty);
        }
    }
}
