//! A cursor over the children of a node. Any of them may be missing, since the tree holds broken
//! code too.

use cofj_syntax::SyntaxKind;
use cofj_syntax::java::Element;

#[derive(Clone, Copy)]
pub(super) struct Parts<'a>(pub(super) &'a [Element]);

impl<'a> Parts<'a> {
    #[inline]
    pub(super) fn at(self, kind: SyntaxKind) -> bool {
        self.0.first().is_some_and(|it| it.kind == kind)
    }

    #[inline]
    pub(super) fn bump(&mut self) -> Option<&'a Element> {
        self.0.split_off_first()
    }

    #[inline]
    pub(super) fn eat(&mut self, kind: SyntaxKind) -> Option<&'a Element> {
        if self.at(kind) { self.bump() } else { None }
    }

    #[inline]
    pub(super) fn eat_expression(&mut self) -> Option<&'a Element> {
        if self.0.first()?.kind.is_expression() { self.bump() } else { None }
    }

    /// Takes the parts up to the first one that is not wanted.
    #[inline]
    pub(super) fn eat_while(&mut self, wanted: impl Fn(SyntaxKind) -> bool) -> Parts<'a> {
        let (taken, rest) = self.0.split_at(self.iter().take_while(|it| wanted(it.kind)).count());
        self.0 = rest;
        Parts(taken)
    }

    /// Skips tokens and errors, and takes the node after them.
    #[inline]
    pub(super) fn next_node(&mut self) -> Option<&'a Element> {
        self.eat_while(|kind| !kind.is_node() || kind == SyntaxKind::Error);
        self.bump()
    }

    #[inline]
    pub(super) fn iter(self) -> std::slice::Iter<'a, Element> {
        self.0.iter()
    }

    /// The nodes, apart from errors.
    #[inline]
    pub(super) fn nodes(self) -> impl Iterator<Item = &'a Element> {
        self.iter().filter(|it| it.kind.is_node() && it.kind != SyntaxKind::Error)
    }

    #[inline]
    pub(super) fn all(self, kind: SyntaxKind) -> impl Iterator<Item = &'a Element> {
        self.iter().filter(move |it| it.kind == kind)
    }

    #[inline]
    pub(super) fn find(self, kind: SyntaxKind) -> Option<&'a Element> {
        self.all(kind).next()
    }

    /// Whether there is an error among these parts, as opposed to inside one.
    #[inline]
    pub(super) fn is_broken(self) -> bool {
        self.find(SyntaxKind::Error).is_some()
    }
}
