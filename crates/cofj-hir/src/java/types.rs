//! Lowers a written type.

use cofj_calculus::java::Construct;
use cofj_calculus::{Name, Type};
use cofj_syntax::Node;
use cofj_syntax::SyntaxKind::*;
use cofj_syntax::java::ast::Declaration;

use super::class::{Lowering, name_of};
use super::imports::dotted;

impl Lowering<'_> {
    /// A type that is outside the core is noted, and is [`Type::Error`].
    #[inline]
    pub(super) fn ty(&mut self, node: Option<Node<'_>>) -> Type {
        let Some(node) = node else { return Type::Error };
        self.core_type(node).unwrap_or_else(|construct| {
            self.skip_signature(construct, node.range());
            Type::Error
        })
    }

    #[inline]
    fn core_type(&self, node: Node<'_>) -> Result<Type, Construct> {
        let (mut first, mut is_qualified) = (None, false);
        for element in node.elements() {
            match (element.as_node().map(|it| it.kind()), element.into_token()) {
                (Some(TypeArgs), _) => return Err(Construct::Generics),
                (Some(Annotation), _) => return Err(Construct::Annotations),
                (Some(_), _) | (_, None) => return Ok(Type::Error),
                (_, Some(token)) => match token.kind {
                    Ident => _ = first.get_or_insert(token),
                    Dot => is_qualified = true,
                    IntKw | Primitive => return Err(Construct::Primitives),
                    LBracket => return Err(Construct::Arrays),
                    _ => {}
                },
            }
        }
        let Some(first) = first.map(|it| it.unescaped()) else { return Ok(Type::Error) };
        if !self.local_types.is_empty()
            && let Some(&construct) = self.local_types.get(&Name::new(&first))
        {
            return Err(construct);
        }
        match is_qualified {
            true if self.imports.has_class(&Name::new(&first)) => Err(Construct::NestedClasses),
            true => Ok(Type::class(&dotted(node))),
            false if first == "var" => Err(Construct::Var),
            false => self.imports.meaning(&first),
        }
    }

    /// Brings type parameters into scope, and returns the names that were not in it before.
    pub(super) fn declare_type_params(&mut self, list: Option<Node<'_>>) -> Vec<Name> {
        let Some(list) = list else { return Vec::new() };
        self.skip_signature(Construct::Generics, list.range());
        let names = list.children().filter_map(|param| Declaration::of(param).name).map(name_of);
        names
            .filter(|name| self.local_types.insert(name.clone(), Construct::Generics).is_none())
            .collect()
    }
}
