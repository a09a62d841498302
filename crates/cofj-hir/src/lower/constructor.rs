//! Lowers a class's constructors.

use cofj_calculus::{Constructor, Name, Type};
use cofj_syntax::{Node, SyntaxKind, TextRange, ast};

use super::Lowering;
use crate::{ClassSource, ConstructorSource, Defect, DefectKind};

impl<'t> Lowering<'t> {
    /// Returns the constructor that counts, unless another fault keeps it from being canonical, and
    /// the other mentions of classes in constructors. The first one with the class's name counts,
    /// or else the first.
    pub(super) fn constructors(
        &mut self,
        class: &str,
        all: &[ast::Constructor<'t>],
        has_duplicate_field: bool,
        source: &mut ClassSource,
    ) -> (Option<Constructor>, Vec<Type>) {
        let named = || all.iter().filter_map(|&it| Some((it, it.name()?, it.param_list()?)));
        let Some((_, first, _)) = named().min_by_key(|(_, name, _)| name.text != class) else {
            return (None, Vec::new());
        };
        let (mut counting, mut others) = (None, Vec::new());
        for (syntax, token, param_list) in named() {
            let (name, range) = (Name::new(token.text), token.range);
            let mut ranges = Vec::new();
            let params = self.params(param_list, &mut ranges);
            let ranges = ranges.iter().map(|param| param.ty);
            let constructor = self.constructor(syntax, name.clone(), params.into(), &mut others);
            if range == first.range {
                source.constructor =
                    Some(ConstructorSource { range: syntax.syntax().range(), name: range });
            } else {
                self.defects.push(Defect {
                    kind: DefectKind::Constructor,
                    name,
                    range,
                    first: Some(first.range),
                });
            }
            if range == first.range && !has_duplicate_field && !self.is_broken(syntax) {
                source.constructor_mentions.extend(ranges);
                counting = Some(constructor);
            } else {
                others.extend(constructor.params.into_iter().map(|(_, ty)| ty).zip(ranges));
            }
        }
        source.constructor_mentions.extend(others.iter().map(|&(_, range)| range));
        (counting, others.into_iter().map(|(ty, _)| ty).collect())
    }

    /// Adds the classes that the constructor's expressions name to `mentions`.
    fn constructor(
        &self,
        syntax: ast::Constructor<'t>,
        name: Name,
        params: Box<[(Name, Type)]>,
        mentions: &mut Vec<(Type, TextRange)>,
    ) -> Constructor {
        let mut variable = |expr: ast::Expr<'t>| {
            if let ast::ExprKind::Var(token) = expr.kind() {
                return Some(Name::new(token.text));
            }
            let types = nodes_below(expr.syntax()).filter_map(ast::TypeRef::cast);
            mentions.extend(types.map(|ty| (self.ty(Some(ty)), ty.syntax().range())));
            None
        };
        let mut super_args = Vec::with_capacity(params.len());
        let args = syntax.super_call().and_then(ast::SuperCall::arg_list);
        super_args.extend(args.into_iter().flat_map(ast::ArgList::args).map(&mut variable));
        let mut assignments = Vec::with_capacity(params.len().saturating_sub(super_args.len()));
        assignments.extend(syntax.assignments().filter_map(|it| {
            Some((Name::new(it.field()?.text), it.value().and_then(&mut variable)))
        }));
        Constructor { name, params, super_args: super_args.into(), assignments: assignments.into() }
    }

    fn is_broken(&self, constructor: ast::Constructor<'t>) -> bool {
        let is_error =
            |node: Node<'_>| matches!(node.kind(), SyntaxKind::Error | SyntaxKind::BrokenExpr);
        self.has_errors && nodes_below(constructor.syntax()).any(is_error)
    }
}

fn nodes_below(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.descendants().filter_map(|(_, element)| element.into_node())
}
