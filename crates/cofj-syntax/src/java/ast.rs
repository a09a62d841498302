//! Typed views of Java's declarations. Any part may be missing, since the tree holds broken code
//! too.

use std::borrow::Cow;

use rowan::NodeOrToken;

use crate::SyntaxKind::*;
use crate::{Node, Token, lexer};

/// The parts of a class, a member, a parameter or one variable of a field.
#[derive(Clone, Copy, Debug, Default)]
pub struct Declaration<'t> {
    pub modifiers: Option<Node<'t>>,
    pub type_params: Option<Node<'t>>,
    /// The type of a field or parameter, or the result of a method.
    pub ty: Option<Node<'t>>,
    pub name: Option<Token<'t>>,
    pub params: Option<Node<'t>>,
    pub extends: Option<Node<'t>>,
    pub implements: Option<Node<'t>>,
    pub permits: Option<Node<'t>>,
    pub throws: Option<Node<'t>>,
    pub block: Option<Node<'t>>,
    /// The `[` of dimensions after the name, the `...` before it, the `this` in its place, or the
    /// `=` or `default` before a value.
    pub marker: Option<Token<'t>>,
    /// Whether there is a syntax error among these parts, as opposed to inside one.
    pub is_broken: bool,
}

impl<'t> Declaration<'t> {
    /// Finds all parts in one pass. Inlined, it finds only those that the caller reads.
    #[inline(always)]
    pub fn of(node: Node<'t>) -> Declaration<'t> {
        let mut it = Declaration::default();
        let mut is_before_keyword = node.kind() == Record;
        for element in node.elements() {
            match element {
                NodeOrToken::Node(part) => match part.kind() {
                    Modifiers => it.modifiers = Some(part),
                    TypeParams => it.type_params = Some(part),
                    TypeRef => it.ty = Some(part),
                    ParamList => it.params = Some(part),
                    Extends => it.extends = Some(part),
                    Implements => it.implements = Some(part),
                    Permits => it.permits = Some(part),
                    Throws => it.throws = Some(part),
                    Block => it.block = Some(part),
                    Error => it.is_broken = true,
                    _ => {}
                },
                NodeOrToken::Token(token) => match token.kind {
                    Ident if std::mem::take(&mut is_before_keyword) => {}
                    Ident => _ = it.name.get_or_insert(token),
                    LBracket | Ellipsis | ThisKw | Eq | DefaultKw => {
                        _ = it.marker.get_or_insert(token)
                    }
                    _ => {}
                },
            }
        }
        it
    }
}

impl<'t> Token<'t> {
    /// The text as Java reads it, with Unicode escapes replaced.
    #[inline]
    pub fn unescaped(self) -> Cow<'t, str> {
        if self.has_escapes { lexer::java::unescape(self.text).0 } else { self.text.into() }
    }
}
