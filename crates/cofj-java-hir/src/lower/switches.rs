//! Switches (JLS 14.11, 15.28) and patterns (JLS 14.30).

use cofj_java_facts::Flags;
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
        if node.kind == K::SwitchExpr {
            self.uses(14, "switch expressions", node.range);
        }
        parts.eat_while(|kind| !is_label(kind));
        let (start, mut form, mut is_mixed) = (self.pending.len(), None, false);
        while let Some(label) = parts.next_node() {
            let statements = parts.eat_while(|kind| !is_label(kind) && kind != K::RBrace);
            let mut head = self.parts(label);
            is_broken |= head.eat_while(|kind| kind != K::Arrow).iter().any(|it| it.has_error);
            if !label.has_error && *form.get_or_insert(label.kind) != label.kind {
                let keyword = self.parts(label).bump().unwrap_or(label).range;
                if !std::mem::replace(&mut is_mixed, true) {
                    self.refuse(keyword, "a switch cannot have both `->` and `:` after its cases");
                }
            }
            let errors = self.errors.len();
            self.check_choices(label);
            is_broken |= is_mixed || self.errors.len() > errors;
            let case = self.case(label, statements, node.kind == K::SwitchExpr);
            self.pending.push(case.into_raw());
        }
        Some(Switch { selector, cases: self.finish_list(start), is_broken })
    }

    fn check_choices(&mut self, label: &'a Element) {
        let parts = self.parts(label).0;
        for (index, part) in parts.iter().enumerate().skip(1) {
            let is_null = |it: &Element| {
                it.kind == K::LiteralExpr && self.is_word(&self.parts(it).0[0], "null")
            };
            match part.kind {
                K::Arrow => return self.uses(14, "cases with `->`", part.range),
                K::Comma => self.uses(14, "cases with several labels", part.range),
                K::Pattern => self.uses(21, "patterns in a switch", part.range),
                K::LiteralExpr if self.release < 21 && is_null(part) => {
                    self.uses(21, "`null` cases", part.range)
                }
                K::DefaultKw if !index.checked_sub(2).is_some_and(|it| is_null(&parts[it])) => {
                    self.refuse(
                        part.range,
                        "`default` can be a label after `case` only in `case null, default`",
                    );
                }
                K::Ident if parts[index - 1].kind != K::Pattern => {
                    self.refuse(part.range, "only a pattern can have a guard");
                }
                _ => {}
            }
        }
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
            K::Pattern => Label::Pattern(self.pattern(it, false)),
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
            let value = match has_value || parts.is_broken() {
                true => this.expression_unless(parts.is_broken(), body),
                false => this.effect(body),
            };
            let statement = if has_value { Stmt::Yield(value) } else { Stmt::Expr(value) };
            this.alloc(statement, Place::of(body.range))
        })
    }

    /// Only the component of a record pattern can be `_` or have `var`.
    pub(super) fn pattern(&mut self, node: &'a Element, is_component: bool) -> PatternId {
        let pattern =
            self.nested(|this| this.pattern_of(node, is_component)).unwrap_or(Pattern::Missing);
        self.alloc(pattern, Place::of(node.range))
    }

    fn pattern_of(&mut self, node: &'a Element, is_component: bool) -> Option<Pattern> {
        let mut parts = self.parts(node);
        if parts.at(K::Ident) {
            self.uses(22, "unnamed variables", node.range);
            return Some(Pattern::Any);
        }
        let last = parts.0.last()?;
        if parts.is_broken() || self.parts(last).is_broken() {
            return None;
        } else if last.kind == K::PatternList {
            return self.record_pattern(parts, last);
        }
        let modifiers = self.variable_modifiers(&mut parts, Flags::FINAL);
        let written = parts.bump()?;
        let ty = match is_component && self.is_var(written) {
            true => self.inferred_type(written, parts),
            false => self.ty(written),
        };
        let (name, range) = self.local_name(node, Some(last));
        let var = Var { modifiers, ty: Some(ty), name, init: None };
        Some(Pattern::Binding(self.alloc(var, Place::declaring(node.range, range))))
    }

    fn record_pattern(&mut self, parts: Parts<'a>, list: &'a Element) -> Option<Pattern> {
        let written = parts.find(K::TypeRef)?;
        self.uses(21, "record patterns", list.range);
        let annotated = self.hir.type_annotations.len();
        let ty = self.ty(written);
        let annotation = (self.hir.type_annotations.len() > annotated).then_some(written);
        if let Some(extra) = parts.find(K::Modifiers).or(annotation) {
            self.refuse(extra.range, "a record pattern cannot have modifiers or annotations");
        }
        Some(Pattern::Record(
            ty,
            self.list(self.parts(list).nodes(), |this, it| this.pattern(it, true)),
        ))
    }
}
