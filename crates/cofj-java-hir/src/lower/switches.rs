//! Switches (JLS 14.11, 15.28) and patterns (JLS 14.30).

use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::java::Element;

use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{Case, CaseId, Label, List, Node, Pattern, PatternId, Stmt, Switch, Var};

fn is_label(kind: K) -> bool {
    matches!(kind, K::SwitchLabel | K::SwitchRule)
}

impl<'a> Lowering<'a> {
    pub(super) fn switch(&mut self, node: &'a Element) -> Option<Switch> {
        let mut parts = self.parts(node);
        let selector = self.next_expression(&mut parts)?;
        let mut is_broken = parts.is_broken();
        parts.eat_while(|kind| !is_label(kind));
        let start = self.pending.len();
        while let Some(label) = parts.next_node() {
            let statements = parts.eat_while(|kind| !is_label(kind) && kind != K::RBrace);
            let mut head = self.parts(label);
            is_broken |= head.eat_while(|kind| kind != K::Arrow).iter().any(|it| it.has_error);
            let case = self.case(label, statements, node.kind == K::SwitchExpr);
            self.pending.push(case.into_raw());
        }
        Some(Switch { selector, cases: self.finish_list(start), is_broken })
    }

    fn case(&mut self, node: &'a Element, statements: Parts<'a>, has_value: bool) -> CaseId {
        let mut parts = self.parts(node);
        let keyword = parts.0.first().unwrap_or(node).range;
        parts.eat(K::CaseKw);
        let choices = parts.eat_while(|kind| !matches!(kind, K::Ident | K::Arrow | K::Colon));
        let choices = || choices.iter().filter(|it| !matches!(it.kind, K::Comma | K::Error));
        let is_cut_short = node.has_error && !parts.iter().any(|it| !it.kind.is_node());
        let labels = choices().map(|it| match it.kind {
            K::DefaultKw => Label::Default,
            K::Pattern => Label::Pattern(self.pattern(it)),
            _ => Label::Expr(self.expression_unless(is_cut_short, it)),
        });
        let labels = labels.collect();
        let guard = parts.eat(K::Ident).and_then(|_| self.next_expression(&mut parts));
        let head = keyword.cover(parts.0.first().unwrap_or(node).range);
        let is_rule = node.kind == K::SwitchRule;
        let body = if is_rule { self.rule(parts, has_value) } else { self.statements(statements) };

        let full = statements.0.last().map_or(node.range, |it| node.range.cover(it.range));
        let place = Place::at(full, keyword).showing(head, keyword.start());
        let id = self.alloc(Case { labels, guard, is_rule, body }, place);
        if self.map.is_some() {
            for (choice, index) in choices().zip(0..) {
                self.record(Node::Label(id, index), Place::of(choice.range));
            }
        }
        id
    }

    /// What follows the arrow of a case.
    fn rule(&mut self, mut parts: Parts<'a>, has_value: bool) -> List<Stmt> {
        let body = parts.next_node();
        self.list(body, |this, body| {
            if !body.kind.is_expression() {
                return this.statement(body);
            }
            let value = this.expression_unless(parts.is_broken(), body);
            let statement = if has_value { Stmt::Yield(value) } else { Stmt::Expr(value) };
            this.alloc(statement, Place::of(body.range))
        })
    }

    pub(super) fn pattern(&mut self, node: &'a Element) -> PatternId {
        let pattern = self.nested(|this| this.pattern_of(node)).unwrap_or(Pattern::Missing);
        self.alloc(pattern, Place::of(node.range))
    }

    fn pattern_of(&mut self, node: &'a Element) -> Option<Pattern> {
        let mut parts = self.parts(node);
        if parts.at(K::Ident) {
            return Some(Pattern::Any);
        }
        let last = parts.0.last()?;
        if parts.is_broken() || self.parts(last).is_broken() {
            return None;
        }
        let modifiers = self.modifiers(parts.eat(K::Modifiers));
        let ty = self.ty(parts.bump()?);
        if last.kind == K::PatternList {
            return Some(Pattern::Record(ty, self.list(self.parts(last).nodes(), Self::pattern)));
        }
        let var = Var { modifiers, ty: Some(ty), name: self.name(last), init: None };
        Some(Pattern::Binding(self.alloc(var, Place::declaring(node.range, last.range))))
    }
}
