//! Lowers a class's constructors.

use cofj_calculus::{Constructor, Name, Type};
use cofj_syntax::{SyntaxKind, ast};

use super::Lowering;
use crate::{ClassSource, ConstructorSource, Defect, DefectKind};

impl<'t> Lowering<'t> {
    /// Returns the constructor that counts, unless it has a syntax error, and the classes that any
    /// of them mentions. The first one with the class's name counts, or else the first.
    pub(super) fn constructors(
        &mut self,
        class: &str,
        all: &[ast::Constructor<'t>],
        source: &mut ClassSource,
    ) -> (Option<Constructor>, Vec<Type>) {
        let named = || all.iter().filter_map(|&it| Some((it, it.name()?)));
        let Some((_, first)) = named().min_by_key(|(_, name)| name.text != class) else {
            return (None, Vec::new());
        };
        let (mut counting, mut mentions) = (None, Vec::new());
        for (constructor, token) in named() {
            let (name, range) = (Name::new(token.text), token.range);
            let lowered = self.constructor(constructor, name.clone(), &mut mentions, source);
            if range == first.range {
                source.constructor =
                    Some(ConstructorSource { range: constructor.syntax().range(), name: range });
                counting = lowered;
            } else {
                self.defects.push(Defect {
                    kind: DefectKind::Constructor,
                    name,
                    range,
                    first: Some(first.range),
                });
            }
        }
        (counting, mentions)
    }

    fn constructor(
        &mut self,
        constructor: ast::Constructor<'t>,
        name: Name,
        mentions: &mut Vec<Type>,
        source: &mut ClassSource,
    ) -> Option<Constructor> {
        let mut ranges = Vec::new();
        let params = self.params(constructor.param_list()?, &mut ranges);
        mentions.extend(params.iter().map(|(_, ty)| ty.clone()));
        source.constructor_mentions.extend(ranges.iter().map(|param| param.ty));

        let mut variable = |expr: ast::Expr<'t>| {
            if let ast::ExprKind::Var(token) = expr.kind() {
                return Some(Name::new(token.text));
            }
            let nodes = expr.syntax().descendants().filter_map(|(_, it)| it.into_node());
            for ty in nodes.filter_map(ast::TypeRef::cast) {
                mentions.push(self.ty(Some(ty)));
                source.constructor_mentions.push(ty.syntax().range());
            }
            None
        };
        let args = constructor.super_call().and_then(ast::SuperCall::arg_list);
        let super_args = args.into_iter().flat_map(ast::ArgList::args).map(&mut variable).collect();
        let assignments = constructor.assignments().filter_map(|it| {
            Some((Name::new(it.field()?.text), it.value().and_then(&mut variable)))
        });
        let assignments = assignments.collect();

        let is_broken = self.has_errors && {
            let mut nodes = constructor.syntax().descendants().filter_map(|(_, it)| it.into_node());
            nodes.any(|node| matches!(node.kind(), SyntaxKind::Error | SyntaxKind::BrokenExpr))
        };
        (!is_broken).then(|| Constructor { name, params: params.into(), super_args, assignments })
    }
}
