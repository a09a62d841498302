//! Modules (JLS 7.7), as far as other modules can tell.

use crate::Name;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Module {
    pub name: Name,
    pub requires: Vec<Requires>,
    pub exports: Vec<Export>,
    /// A plain jar on the module path, which reads every module and exports every package.
    pub is_automatic: bool,
    /// Whether code outside modules sees it only with `--add-modules`, as with incubator modules.
    pub is_opt_in: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Requires {
    pub module: Name,
    pub is_transitive: bool,
    pub is_static: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Export {
    pub package: Name,
    /// Empty if it is exported to all.
    pub to: Vec<Name>,
}
