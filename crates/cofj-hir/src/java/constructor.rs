//! Lowers the statements of a constructor, and follows which final fields have a value.

use cofj_calculus::Name;
use cofj_calculus::java::Construct;
use cofj_syntax::SyntaxKind::*;
use cofj_syntax::{Node, TextRange, TextSize, Token};
use rustc_hash::FxHashMap;

use super::body::{Collector, Selection};
use super::class::{head, name_of};
use super::{FindingKind, JavaExpr};
use crate::{Expr, ExprId};

/// The final fields of a class, each with its index and whether it has a value.
#[derive(Clone, Default)]
pub(super) struct Finals(FxHashMap<Name, (usize, bool)>);

impl Finals {
    pub(super) fn add(&mut self, name: &Name, index: usize, has_value: bool) {
        self.0.entry(name.clone()).or_insert((index, has_value));
    }

    /// The indices of those that have no value, in order.
    pub(super) fn blank(&self) -> Vec<usize> {
        let mut blank: Vec<_> = self.0.values().filter(|it| !it.1).map(|it| it.0).collect();
        blank.sort_unstable();
        blank
    }
}

/// A statement that a constructor of the core may have.
enum Statement<'t> {
    Super { keyword: TextRange, args: Node<'t> },
    Assign { field: Token<'t>, value: Node<'t> },
}

impl Collector<'_, '_> {
    pub(super) fn constructor(&mut self, block: Node<'_>, finals: &Finals) -> ExprId {
        let mut statements = Vec::new();
        for (index, node) in block.children().enumerate() {
            match self.statement(node, index == 0) {
                Ok(statement) => statements.push((statement, node.range())),
                Err(construct) => return self.skip(construct, head(node), block.range()),
            }
        }
        let brace = |at| TextRange::at(at, TextSize::new(1));
        let mut parts = Vec::with_capacity(statements.len() + 1);
        if !matches!(statements.first(), Some((Statement::Super { .. }, _))) {
            let (implied, at) = (JavaExpr::SuperCall(Box::new([])), brace(block.range().start()));
            parts.push(self.alloc(Expr::Java(implied), at, at));
        }
        self.finals = finals.clone();
        for (statement, range) in statements {
            let (lowered, name) = match statement {
                Statement::Super { keyword, args } => {
                    self.is_prologue = true;
                    let args = self.arguments(args, 0);
                    self.is_prologue = false;
                    (JavaExpr::SuperCall(args), keyword)
                }
                Statement::Assign { field, value } => {
                    let (name, value) = (name_of(field), self.expr(value, 0));
                    if let Some((index, has_value)) = self.finals.0.get_mut(&name)
                        && std::mem::replace(has_value, true)
                    {
                        self.lowering.find(FindingKind::Reassigned(*index), field.range);
                    }
                    (JavaExpr::Assign(name, value), field.range)
                }
            };
            parts.push(self.alloc(Expr::Java(lowered), range, name));
        }
        // What was skipped may have been an assignment.
        if !self.has_skipped {
            for index in self.finals.blank() {
                let end = brace(block.range().end() - TextSize::new(1));
                self.lowering.find(FindingKind::Unassigned(index), end);
            }
        }
        self.alloc(Expr::Java(JavaExpr::Block(parts.into())), block.range(), block.range())
    }

    fn statement<'t>(&self, node: Node<'t>, is_first: bool) -> Result<Statement<'t>, Construct> {
        let expr = node.children().next().filter(|_| node.kind() == ExprStatement);
        match expr.map(|expr| (expr.kind(), expr)) {
            Some((CallExpr, call)) => match Selection::of(call) {
                Selection { word: Some(word), .. } if word.kind == ThisKw => {
                    Err(Construct::Overloads)
                }
                Selection {
                    receiver: None,
                    word: Some(word),
                    args: Some(args),
                    is_generic: false,
                } if word.kind == SuperKw && is_first => {
                    Ok(Statement::Super { keyword: word.range, args })
                }
                _ => Err(Construct::Statements),
            },
            Some((AssignExpr, assignment)) => {
                self.assignment(assignment).ok_or(Construct::Statements)
            }
            _ => Err(Construct::Statements),
        }
    }

    /// `this.f = e`, or `f = e` if `f` is no parameter.
    fn assignment<'t>(&self, node: Node<'t>) -> Option<Statement<'t>> {
        let mut sides = node.children();
        let (target, value) = (sides.next()?, sides.next()?);
        let Selection { receiver, word, .. } = Selection::of(target);
        let field = word.filter(|it| it.kind == Ident)?;
        let is_field = match target.kind() {
            FieldExpr => receiver.is_some_and(is_plain_this),
            VarExpr => {
                let name = name_of(field);
                !self.is_local(&name) && !self.lowering.imports.may_have_static(&name)
            }
            _ => false,
        };
        let is_plain = node.tokens().find(|it| !it.kind.is_trivia())?.kind == Eq;
        (is_field && is_plain).then_some(Statement::Assign { field, value })
    }

    /// Records that the class's own field of this name is read.
    pub(super) fn read(&mut self, name: &Name, range: TextRange) {
        if let Some(&(index, false)) = self.finals.0.get(name)
            && !self.is_prologue
            && !self.has_skipped
        {
            self.finals.0.remove(name);
            self.lowering.find(FindingKind::ReadEarly(index), range);
        }
    }
}

pub(super) fn is_plain_this(node: Node<'_>) -> bool {
    node.kind() == ThisExpr && node.children().next().is_none()
}
