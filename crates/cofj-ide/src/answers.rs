//! The answers to an editor's questions, which are the same in both languages.

use std::ops::Range;

use cofj_base::{Needs, Span};

#[derive(Debug)]
pub struct Hover {
    pub span: Span,
    /// A declaration, or the class of an expression, as source text.
    pub code: String,
    /// For a method, what it requires.
    pub requirements: Option<Needs>,
}

/// A method's or constructor's declaration.
#[derive(Debug)]
pub struct Signature {
    pub label: String,
    /// Where each parameter is in the label.
    pub params: Vec<Range<usize>>,
    /// The other methods that the call could mean.
    pub overloads: Vec<Signature>,
}

impl Signature {
    pub(crate) fn new(head: String, params: impl Iterator<Item = String>) -> Signature {
        let mut signature =
            Signature { label: head + "(", params: Vec::new(), overloads: Vec::new() };
        for param in params {
            signature.label += if signature.params.is_empty() { "" } else { ", " };
            signature.params.push(signature.label.len()..signature.label.len() + param.len());
            signature.label += &param;
        }
        signature.label += ")";
        signature
    }
}

#[derive(Debug)]
pub struct Completion {
    pub name: String,
    pub kind: SymbolKind,
    /// The declaration.
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    Class,
    Field,
    Constructor,
    Method,
    Parameter,
}

/// A declaration, with those inside it.
#[derive(Debug)]
pub struct Outline {
    pub name: String,
    pub kind: SymbolKind,
    /// A member's type, or a class's superclass.
    pub detail: String,
    pub span: Span,
    pub name_span: Span,
    pub members: Vec<Outline>,
}
