//! The lossless tree: how it is built, walked and dropped.

mod leaves;

use std::fmt;

use rowan::{GreenNode, GreenNodeData, NodeOrToken, TextRange, TextSize};

use self::leaves::Leaves;
use crate::{SyntaxError, SyntaxKind, ast};

/// A syntax tree and the errors found while building it.
pub struct Parse {
    green: GreenNode,
    errors: Vec<SyntaxError>,
    /// Rowan drops a tree by recursion, which a deep one does not survive.
    is_deep: bool,
}

/// The parser's record of a finished node. Nodes are listed children first.
#[derive(Clone, Copy)]
pub(crate) struct Reduction {
    pub(crate) kind: SyntaxKind,
    /// How many tokens had been consumed when the node ended.
    pub(crate) tokens: u32,
    pub(crate) children: u32,
}

impl Parse {
    pub(crate) fn build(
        text: &str,
        tokens: &[(SyntaxKind, TextRange)],
        reductions: &[Reduction],
        errors: Vec<SyntaxError>,
        is_deep: bool,
    ) -> Parse {
        let green = Leaves::with(|leaves| {
            let (mut stack, mut next) = (Vec::with_capacity(64), 0);
            for &Reduction { kind, tokens: end, children } in reductions {
                let mut shifted = &tokens[std::mem::replace(&mut next, end as usize)..end as usize];
                let only_child = if children == 1 { shifted.split_off_last() } else { None };
                stack.extend(shifted.iter().map(|&it| NodeOrToken::Token(leaves.token(text, it))));
                let node = match only_child {
                    Some(&token) => leaves.node(kind, text, token),
                    None => {
                        GreenNode::new(kind.into(), stack.drain(stack.len() - children as usize..))
                    }
                };
                stack.push(NodeOrToken::Node(node));
            }
            stack.extend(
                tokens[next..].iter().map(|&it| NodeOrToken::Token(leaves.token(text, it))),
            );
            GreenNode::new(SyntaxKind::SourceFile.into(), stack)
        });
        Parse { green, errors, is_deep }
    }

    /// Puts the trees of consecutive pieces under one root.
    pub(crate) fn join(pieces: impl Iterator<Item = Parse>) -> Parse {
        let (mut children, mut errors, mut is_deep) = (Vec::new(), Vec::new(), false);
        let mut offset = TextSize::new(0);
        for mut piece in pieces {
            children.extend(piece.green.children().map(|child| child.to_owned()));
            errors.extend(
                piece.errors.drain(..).map(|it| SyntaxError { range: it.range + offset, ..it }),
            );
            is_deep |= piece.is_deep;
            offset += piece.green.text_len();
        }
        let green = GreenNode::new(SyntaxKind::SourceFile.into(), children);
        Parse { green, errors, is_deep }
    }

    pub fn root(&self) -> Node<'_> {
        Node { green: &self.green, start: TextSize::new(0) }
    }

    pub fn file(&self) -> ast::SourceFile<'_> {
        ast::SourceFile(self.root())
    }

    /// The errors, in the order of the text.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }
}

impl Drop for Parse {
    fn drop(&mut self) {
        if self.is_deep {
            // A node's children are kept alive past the node, so each drop frees one level.
            let empty = GreenNode::new(SyntaxKind::SourceFile.into(), []);
            let mut pending = vec![std::mem::replace(&mut self.green, empty)];
            while let Some(node) = pending.pop() {
                pending.extend(node.children().filter_map(|it| Some(it.into_node()?.to_owned())));
            }
        }
    }
}

/// A node of the tree, with its position.
///
/// It stands in for rowan's red node, which allocates on each step and could outlive the
/// [`Parse`] that knows how to drop a deep tree.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    green: &'t GreenNodeData,
    start: TextSize,
}

/// A leaf of the tree, with its position.
#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: SyntaxKind,
    pub text: &'t str,
    pub range: TextRange,
}

impl<'t> Node<'t> {
    #[inline]
    pub fn kind(self) -> SyntaxKind {
        self.green.kind().into()
    }

    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    #[inline]
    pub fn elements(self) -> impl Iterator<Item = NodeOrToken<Node<'t>, Token<'t>>> {
        let mut end = self.start;
        self.green.children().map(move |child| {
            let range = TextRange::at(end, child.text_len());
            end = range.end();
            match child {
                NodeOrToken::Node(green) => NodeOrToken::Node(Node { green, start: range.start() }),
                NodeOrToken::Token(it) => {
                    NodeOrToken::Token(Token { kind: it.kind().into(), text: it.text(), range })
                }
            }
        })
    }

    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        self.elements().filter_map(NodeOrToken::into_node)
    }

    #[inline]
    pub fn tokens(self) -> impl Iterator<Item = Token<'t>> {
        self.elements().filter_map(NodeOrToken::into_token)
    }

    /// Everything below this node, in the order of the text, each with its depth.
    pub fn descendants(self) -> impl Iterator<Item = (usize, NodeOrToken<Node<'t>, Token<'t>>)> {
        let mut path = vec![self.elements()];
        std::iter::from_fn(move || {
            loop {
                let depth = path.len();
                let Some(element) = path.last_mut()?.next() else {
                    path.pop();
                    continue;
                };
                path.extend(element.as_node().map(|node| node.elements()));
                return Some((depth, element));
            }
        })
    }
}

/// The node's text, to the byte.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tokens = self.descendants().filter_map(|(_, element)| element.into_token());
        tokens.try_for_each(|token| f.write_str(token.text))
    }
}

/// The node's structure, one element a line, without whitespace tokens.
impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:?}", self.kind())?;
        self.descendants().try_for_each(|(depth, element)| {
            let indent = "  ".repeat(depth);
            match element {
                NodeOrToken::Node(node) => writeln!(f, "{indent}{:?}", node.kind()),
                NodeOrToken::Token(token) if token.kind == SyntaxKind::Whitespace => Ok(()),
                NodeOrToken::Token(token) => writeln!(f, "{indent}{:?}", token.text),
            }
        })
    }
}
