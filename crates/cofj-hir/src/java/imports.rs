//! The package and the imports of a file, which all its pieces share.

use std::sync::Arc;

use cofj_calculus::java::{Construct, Scope};
use cofj_calculus::{Name, Type};
use cofj_syntax::{Node, SyntaxKind, parse_java};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Debug, PartialEq, Eq)]
pub struct Imports {
    pub scope: Arc<Scope>,
    pub list: Box<[Import]>,
    /// What the single imports make of each simple name.
    classes: FxHashMap<Name, Type>,
    /// The names that static imports offer, with `*` for any.
    statics: FxHashSet<Name>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Import {
    pub kind: ImportKind,
    /// Without a final `.*`.
    pub name: Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImportKind {
    Single,
    OnDemand,
    /// The file has another class of the same simple name.
    Clashing,
    Unsupported(Construct),
    /// There is nothing to check: it is `java.lang.*`, or it has a syntax error.
    Inert,
}

impl Imports {
    /// `own` are the simple names of the file's classes.
    pub(super) fn of<'n>(prelude: &str, own: impl Iterator<Item = &'n str>) -> Arc<Imports> {
        thread_local! {
            static NONE: Arc<Imports> = Arc::new(Imports::new("", std::iter::empty()));
        }
        if prelude.is_empty() {
            NONE.with(Arc::clone)
        } else {
            Arc::new(Imports::new(prelude, own))
        }
    }

    fn new<'n>(prelude: &str, own: impl Iterator<Item = &'n str>) -> Imports {
        let (mut package, mut list, mut on_demand) = (Name::new(""), Vec::new(), Vec::new());
        let (mut classes, mut statics) = (FxHashMap::default(), FxHashSet::default());
        let parse = parse_java(prelude);
        let own: FxHashSet<_> = own.collect();
        for node in parse.root().children() {
            let name = node.children().find(|it| it.kind() == SyntaxKind::QualifiedName);
            let name = Name::new(&name.map(dotted).unwrap_or_default());
            let has = |kind| node.tokens().any(|token| token.kind == kind);
            let kind = match node.kind() {
                SyntaxKind::Package if list.is_empty() && package.as_str().is_empty() => {
                    package = name;
                    continue;
                }
                SyntaxKind::Import if has(SyntaxKind::Ident) => {
                    ImportKind::Unsupported(Construct::Modules)
                }
                SyntaxKind::Import if has(SyntaxKind::Modifier) => {
                    statics.insert(Name::new(if has(SyntaxKind::Star) {
                        "*"
                    } else {
                        name.simple()
                    }));
                    ImportKind::Unsupported(Construct::Statics)
                }
                SyntaxKind::Import if has(SyntaxKind::Star) && name != Name::JAVA_LANG => {
                    ImportKind::OnDemand
                }
                SyntaxKind::Import if has(SyntaxKind::Dot) || !name.is_qualified() => {
                    ImportKind::Inert
                }
                SyntaxKind::Import => {
                    let imported = Type::Class(name.clone());
                    let meaning =
                        classes.entry(Name::new(name.simple())).or_insert(imported.clone());
                    if *meaning != imported || own.contains(name.simple()) && !name.is_in(&package)
                    {
                        *meaning = Type::Error;
                        ImportKind::Clashing
                    } else {
                        ImportKind::Single
                    }
                }
                _ => continue,
            };
            match kind {
                ImportKind::Unsupported(Construct::Modules) => on_demand.push(Name::new("*")),
                ImportKind::OnDemand | ImportKind::Unsupported(_)
                    if has(SyntaxKind::Star) && name != package =>
                {
                    on_demand.push(name.clone())
                }
                _ => {}
            }
            list.push(Import { kind, name });
        }
        on_demand.sort();
        on_demand.dedup();
        let scope = Arc::new(Scope { package, on_demand: on_demand.into() });
        Imports { scope, list: list.into(), classes, statics }
    }

    /// The type that a simple name stands for, as far as this file says.
    #[inline]
    pub fn meaning(&self, name: &str) -> Result<Type, Construct> {
        if !self.list.is_empty() {
            let name = Name::new(name);
            if let Some(imported) = self.classes.get(&name) {
                return Ok(imported.clone());
            } else if self.statics.contains(&name) {
                return Err(Construct::Statics);
            }
        }
        Ok(self.scope.simple(name))
    }

    pub(super) fn has_class(&self, name: &Name) -> bool {
        self.classes.contains_key(name)
    }

    pub(super) fn may_have_static(&self, name: &Name) -> bool {
        !self.statics.is_empty()
            && (self.statics.contains(name) || self.statics.contains(&Name::new("*")))
    }
}

/// The names directly in a node, with dots between them.
pub(super) fn dotted(node: Node<'_>) -> String {
    let names = node.tokens().filter(|token| token.kind == SyntaxKind::Ident);
    names.map(|token| token.unescaped()).collect::<Vec<_>>().join(".")
}
