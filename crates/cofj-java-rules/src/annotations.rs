//! Annotations (JLS 9.6, 9.7).

use cofj_java_facts::AnnotationRules;
use cofj_java_hir::ClassDeclId;

use crate::{Solved, Solver};

impl Solver<'_> {
    pub fn annotation_rules(&mut self, _class: ClassDeclId) -> Solved<AnnotationRules> {
        self.solved(AnnotationRules { is_uncertain: true, ..AnnotationRules::default() })
    }
}
