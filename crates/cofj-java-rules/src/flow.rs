//! The exceptions that code can throw (JLS 11.2).

use cofj_java_facts::Ty;
use cofj_java_hir::LambdaBody;

use crate::Solver;

impl<'a> Solver<'a> {
    /// What the typed body of a lambda can throw, for inference. An unknown type stands for anything.
    pub(crate) fn thrown_by_lambda(&mut self, _body: LambdaBody) -> Vec<Ty<'a>> {
        Vec::new()
    }
}
