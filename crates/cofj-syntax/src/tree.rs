//! The lossless tree: how it is built, walked and dropped.

use std::cell::RefCell;
use std::fmt;
use std::hash::BuildHasher;

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken, TextRange, TextSize};
use rustc_hash::FxBuildHasher;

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
        TOKENS.with_borrow_mut(|cache| {
            let mut stack = Vec::with_capacity(64);
            let mut next = 0;
            let mut shift = |stack: &mut Vec<_>, end: usize| {
                for &(kind, range) in &tokens[std::mem::replace(&mut next, end)..end] {
                    stack.push(NodeOrToken::Token(cache.get(kind, text, range)));
                }
            };
            for reduction in reductions {
                shift(&mut stack, reduction.tokens as usize);
                let children = stack.drain(stack.len() - reduction.children as usize..);
                let node = GreenNode::new(reduction.kind.into(), children);
                stack.push(NodeOrToken::Node(node));
            }
            shift(&mut stack, tokens.len());
            Parse { green: GreenNode::new(SyntaxKind::SourceFile.into(), stack), errors, is_deep }
        })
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
        Parse { green: GreenNode::new(SyntaxKind::SourceFile.into(), children), errors, is_deep }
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

thread_local! {
    static TOKENS: RefCell<TokenCache> = RefCell::new(TokenCache(vec![None; 128 + TokenCache::WORD_SLOTS]));
}

/// Shares tokens between the trees of a thread. Unlike rowan's cache it has a fixed size, so a
/// long editing session does not grow it.
struct TokenCache(Vec<Option<GreenToken>>);

impl TokenCache {
    /// There is a slot for each ASCII character, and these for longer tokens.
    const WORD_SLOTS: usize = 1024;
    const LONGEST: usize = 32;

    #[inline]
    fn get(&mut self, kind: SyntaxKind, source: &str, range: TextRange) -> GreenToken {
        let bytes = &source.as_bytes()[range.start().into()..range.end().into()];
        let slot = match bytes {
            &[byte] => usize::from(byte),
            long if long.len() > Self::LONGEST => {
                return GreenToken::new(kind.into(), &source[range]);
            }
            _ => 128 + (FxBuildHasher.hash_one(bytes) as usize & (Self::WORD_SLOTS - 1)),
        };
        match &mut self.0[slot] {
            Some(hit)
                if hit.kind() == kind.into() && (slot < 128 || hit.text().as_bytes() == bytes) =>
            {
                hit.clone()
            }
            miss => miss.insert(GreenToken::new(kind.into(), &source[range])).clone(),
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
