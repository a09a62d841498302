//! The top of a file (JLS 7.3): its package, its imports and its module.

use crate::Solver;
use crate::annotations::Site;

impl<'a> Solver<'a> {
    /// Each import must name something (JLS 7.5).
    pub(crate) fn check_prelude(&mut self) {
        self.annotate(self.hir.package_annotations, Site::Package, None);
        if let Some(module) = &self.hir.module {
            self.annotate(module.annotations, Site::Module, None);
        }
        for import in
            self.hir.imports.values().filter(|it| it.kind == cofj_java_hir::ImportKind::Single)
        {
            let (Some(qualifier), name) = self.split_path(import.path) else { continue };
            let qualifier = self.import_qualifier(qualifier);
            self.select_type(Some(qualifier), name, cofj_java_hir::At::name(import.path), false);
        }
    }

    /// The name before the last dot of an import, which starts with a package.
    fn import_qualifier(&mut self, path: cofj_java_hir::TypeId) -> crate::names::Qualifier<'a> {
        let (Some(qualifier), name) = self.split_path(path) else {
            return crate::names::Qualifier::Package(self.split_path(path).1);
        };
        let qualifier = self.nested(|it| it.import_qualifier(qualifier));
        self.select_type(Some(qualifier), name, cofj_java_hir::At::name(path), true)
    }
}
