//! The tree of a Java file in one array, without trivia.
//!
//! Lowering reads each node once and keeps none, so it has no use for rowan's shared nodes, each of
//! which is an allocation.

use std::borrow::Cow;

use rowan::TextRange;

use crate::tree::Reduction;
use crate::{SyntaxError, SyntaxKind, lexer};

/// A file's tree, and the errors found while building it.
pub struct Tree<'t> {
    text: &'t str,
    /// The children of a node are next to each other.
    elements: Vec<Element>,
    root: Element,
    has_escapes: bool,
    /// In the order of the text.
    pub errors: Vec<SyntaxError>,
}

/// A node or a token.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub kind: SyntaxKind,
    /// Whether it is an [`Error`](SyntaxKind::Error) node or has one anywhere below it.
    pub has_error: bool,
    /// From its first token to its last. A node without tokens is at the end of the one before.
    pub range: TextRange,
    first_child: u32,
    children: u32,
}

impl<'t> Tree<'t> {
    pub(crate) fn build(
        text: &'t str,
        tokens: &[(SyntaxKind, TextRange)],
        reductions: &[Reduction],
        errors: Vec<SyntaxError>,
        has_escapes: bool,
    ) -> Tree<'t> {
        let mut elements = Vec::with_capacity(tokens.len() + reductions.len());
        let (mut stack, mut next, mut end) = (Vec::new(), 0, 0.into());
        let mut reduce = |kind, up_to: usize, children: Option<u32>| {
            for &(kind, range) in &tokens[std::mem::replace(&mut next, up_to)..up_to] {
                end = if kind.is_trivia() { end } else { range.end() };
                stack.push(Element { kind, has_error: false, range, first_child: 0, children: 0 });
            }
            let (first, from) = (elements.len(), children.map_or(0, |n| stack.len() - n as usize));
            elements.extend(stack.drain(from..).filter(|it| !it.kind.is_trivia()));
            let children = &elements[first..];
            let start = children.iter().find(|it| !it.range.is_empty());
            let node = Element {
                kind,
                has_error: kind == SyntaxKind::Error || children.iter().any(|it| it.has_error),
                range: TextRange::new(start.map_or(end, |it| it.range.start()), end),
                first_child: first as u32,
                children: children.len() as u32,
            };
            stack.push(node);
            node
        };
        for it in reductions {
            reduce(it.kind, it.tokens as usize, Some(it.children));
        }
        let root = reduce(SyntaxKind::SourceFile, tokens.len(), None);
        Tree { text, elements, root, has_escapes, errors }
    }

    pub fn root(&self) -> &Element {
        &self.root
    }

    #[inline]
    pub fn children(&self, node: &Element) -> &[Element] {
        &self.elements[node.first_child as usize..][..node.children as usize]
    }

    /// The text as Java reads it, with Unicode escapes replaced.
    #[inline]
    pub fn text(&self, element: &Element) -> Cow<'t, str> {
        let text = &self.text[element.range];
        if self.has_escapes { lexer::java::unescape(text).0 } else { text.into() }
    }
}
