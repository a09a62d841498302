//! The types and declarations behind a verdict. They are not kept, so a unit is solved again for them.

use cofj_java_facts::{ClassId, Flags, Method, Name, Ty};
use cofj_java_hir::{Expr, ExprId, Node, VarId};
use cofj_java_types::Notation;

use crate::solver::{Meaning, Typed};
use crate::{Solver, Unit};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inspection {
    /// The expressions of the unit, each after its parts.
    pub nodes: Vec<Inspected>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inspected {
    pub node: Node,
    /// Whether it names a class or a package.
    pub is_qualifier: bool,
    /// In [`Notation::Exact`]. A qualifier that names a class or a package has none, and nor has an
    /// expression in error.
    pub ty: Option<String>,
    pub declaration: Option<Declaration>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declaration {
    Local(VarId),
    /// Such as `java.util.List#add(java.lang.Object)`, `java.util.Map$Entry` or `package java.util`.
    Other(String),
}

impl<'a> Solver<'a> {
    pub fn inspect(&mut self, unit: Unit) -> Inspection {
        self.exprs.clear();
        self.check(unit);
        let nodes =
            self.hir.exprs.arena.iter().filter_map(|(expr, _)| self.inspect_expr(expr)).collect();
        self.solved(());
        Inspection { nodes }
    }

    fn inspect_expr(&mut self, expr: ExprId) -> Option<Inspected> {
        let Typed { ty, meaning, .. } = self.exprs.get(expr);
        let declaration = match meaning {
            Meaning::Untyped if ty == Ty::ERROR => return None,
            _ if matches!(self.hir[expr], Expr::Paren(_)) => None,
            Meaning::Untyped | Meaning::Value | Meaning::Length => None,
            Meaning::Local(var) => Some(Declaration::Local(var)),
            Meaning::Field(field) => {
                Some(Declaration::Other(format!("{}#{}", self.owner_name(field.owner), field.name)))
            }
            Meaning::Method(method) => Some(Declaration::Other(self.method_name(method))),
            Meaning::Type => ty.class().map(|class| Declaration::Other(self.owner_name(class))),
            Meaning::Package(package) => Some(Declaration::Other(format!("package {package}"))),
        };
        let is_qualifier = matches!(meaning, Meaning::Type | Meaning::Package(_));
        let has_type = !is_qualifier
            && !matches!(
                ty,
                Ty::Unknown(
                    cofj_java_facts::Unknown::Error | cofj_java_facts::Unknown::Variable(_)
                )
            );
        Some(Inspected {
            node: expr.into(),
            is_qualifier,
            ty: has_type.then(|| self.types.show(ty, Notation::Exact)),
            declaration,
        })
    }

    fn owner_name(&mut self, class: ClassId) -> String {
        let outline = self.types.outline(class);
        match outline.outer {
            _ if class.as_local().is_none() => class.to_string(),
            _ if outline.name == Name::EMPTY => "<anonymous>".to_owned(),
            Some(outer) if !outline.flags.contains(Flags::LOCAL) => {
                format!("{}.{}", self.owner_name(outer), outline.name)
            }
            _ => outline.name.to_string(),
        }
    }

    fn method_name(&mut self, method: &Method<'a>) -> String {
        let erased = method.params.iter().map(|&param| {
            let erased = self.types.erase_in(param, method.type_params);
            self.types.show(erased, Notation::Exact)
        });
        let params = erased.collect::<Vec<_>>().join(",");
        format!("{}#{}({params})", self.owner_name(method.owner), method.name)
    }
}
