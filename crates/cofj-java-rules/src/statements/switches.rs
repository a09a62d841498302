//! The selector and the labels of a switch (JLS 14.11.1, 15.28).

use cofj_codes::Code;
use cofj_java_facts::{Constant, Flags, Name, Prim, Ty};
use cofj_java_hir::{At, Expr, ExprId, Label, Node, Switch};
use cofj_java_types::Context;
use rustc_hash::FxHashMap;

use crate::calls::{Operand, Target};
use crate::constants::{integer, is_string};
use crate::scope::Entry;
use crate::solver::{Meaning, Typed};
use crate::{Fault, Place, Solver};

/// What no two labels may share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Default,
    Null,
    Number(i64),
    Constant(Constant),
    Enum(cofj_java_facts::ClassId, Name),
}

impl<'a> Solver<'a> {
    pub(crate) fn switch_expression(&mut self, expr: ExprId, switch: Switch) -> Operand<'a> {
        self.results.push(Vec::new());
        self.switch(expr.into(), switch, Entry::SwitchExpression(self.results.len() - 1));
        let results = self.results.pop().unwrap_or_default();
        if results.is_empty() && !switch.is_broken {
            self.error(
                Code::InvalidSwitch,
                expr,
                "this switch expression has no case that gives a value",
            );
        }
        Operand::Choice(expr, self.types.list(&results))
    }

    pub(super) fn switch(&mut self, node: Node, switch: Switch, entry: Entry<'a>) {
        let selector = self.selector_type(switch.selector);
        let mut seen: FxHashMap<Key, At> = FxHashMap::default();
        self.scoped(|it| {
            it.enter(entry);
            for &id in &it.hir[switch.cases] {
                let (case, before) = (&it.hir[id], it.env);
                for (&label, index) in case.labels.iter().zip(0..) {
                    let at = At::Whole(Node::Label(id, index));
                    let key = it.label(label, selector);
                    if let Some(first) = key.and_then(|key| seen.insert(key, at)) {
                        let fault = Fault::new(
                            Code::InvalidSwitch,
                            at,
                            "the switch has this label already",
                        );
                        it.report(|_| fault.related(Place::Here(first), "it is first here"));
                    }
                }
                if let Some(guard) = case.guard {
                    it.condition(guard);
                    it.enter_bindings(guard, true);
                }
                it.statements(case.body);
                // The variables of a group stay in scope for the later ones, and its bindings do not.
                it.env = before;
                for &stmt in it.hir[case.body].iter().filter(|_| !case.is_rule) {
                    if let cofj_java_hir::Stmt::Variables(vars) = it.hir[stmt] {
                        it.hir[vars].iter().for_each(|&var| it.enter_variable(var));
                    }
                }
            }
        });
        self.settle(node.into());
    }

    fn selector_type(&mut self, selector: ExprId) -> Ty<'a> {
        match self.expr(selector) {
            ty @ (Ty::Void | Ty::Prim(Prim::Boolean | Prim::Long | Prim::Float | Prim::Double)) => {
                if ty.is_void() || !self.allows_primitive_patterns(selector.into()) {
                    let message = format!("a switch cannot select on the type `{}`", self.show(ty));
                    self.error(Code::InvalidSwitch, selector, message);
                }
                Ty::ERROR
            }
            ty => ty,
        }
    }

    fn label(&mut self, label: Label, selector: Ty<'a>) -> Option<Key> {
        match label {
            Label::Default => Some(Key::Default),
            Label::Pattern(pattern) => {
                self.pattern(pattern, selector, None);
                None
            }
            Label::Expr(expr) if self.hir[self.without_parens(expr)] == Expr::Null => {
                self.assign_to(expr, selector);
                Some(Key::Null)
            }
            Label::Expr(expr) => self.constant_label(expr, selector),
        }
    }

    fn constant_label(&mut self, expr: ExprId, selector: Ty<'a>) -> Option<Key> {
        // javac does not look at the bound of a type variable.
        let is_variable = matches!(selector, Ty::Var(..) | Ty::Fresh(_));
        let bound = if is_variable { selector } else { self.types.class_bounds(selector)[0] };
        let enum_class =
            bound.class().filter(|&class| self.types.flags(class).contains(Flags::ENUM));
        if let Expr::Name(name) = self.hir[expr] {
            if let Some(class) = enum_class {
                let constant = self
                    .types
                    .declared_field(class, name)
                    .filter(|it| it.flags.contains(Flags::ENUM));
                let Some(constant) = constant else {
                    if !self.types.flags(class).contains(Flags::BROKEN) {
                        self.report(|it| it.no_such_constant(class, name, expr.into()));
                    }
                    return None;
                };
                *self.exprs.at(expr) = Typed::meaning(constant.ty, Meaning::Field(constant));
                return Some(Key::Enum(class, name));
            }
            // The selector may be an enum, whose constants are in no scope.
            if bound.is_unknown() && !is_string(bound)
                || bound.class().is_some_and(|it| {
                    !is_string(bound) && Prim::unboxed(it).is_none() && self.types.is_absent(it)
                })
            {
                *self.exprs.at(expr) = Typed::value(bound);
                return None;
            }
        }
        let ty = self.expr(expr);
        let Typed { constant, meaning, .. } = self.exprs.get(expr);
        let unboxed = self.types.unboxed(selector).filter(|_| !is_variable);
        let takes_constants =
            is_string(bound) || unboxed.is_some_and(|it| (Prim::Byte..=Prim::Int).contains(&it));
        let key = match (meaning, constant) {
            _ if ty.is_unknown() && constant.is_none()
                || selector.is_unknown() && !is_string(selector) =>
            {
                return None;
            }
            (Meaning::Field(field), _) if field.flags.contains(Flags::ENUM) && !takes_constants => {
                self.needs_release(21, "qualified enum constants as labels", expr.into());
                Key::Enum(field.owner, field.name)
            }
            (_, Some(constant)) if takes_constants => {
                integer(constant).map_or(Key::Constant(constant), Key::Number)
            }
            _ if takes_constants
                && self.types.converts(ty, None, selector, Context::Assignment) =>
            {
                if !self.may_be_constant(expr) {
                    self.error(Code::InvalidSwitch, expr, "a label must be a constant");
                }
                return None;
            }
            _ if takes_constants => Key::Default,
            _ => {
                if !(unboxed.is_some() && self.allows_primitive_patterns(expr.into())) {
                    let wanted =
                        if enum_class.is_some() { "one of its constants" } else { "a pattern" };
                    let message = format!(
                        "a label of a switch on `{}` must be {wanted}",
                        self.show(selector)
                    );
                    self.error(Code::InvalidSwitch, expr, message);
                }
                return None;
            }
        };
        let fits = self.types.converts(ty, constant, selector, Context::Assignment)
            || !selector.is_primitive()
                && self.types.converts(ty, constant, bound, Context::Assignment);
        if !fits {
            self.report(|it| it.mismatch(expr.into(), ty, Target::assigned_to(selector)));
        }
        fits.then_some(key).filter(|&key| key != Key::Default)
    }

    /// Whether an expression with no known value could have one, once what is missing is there.
    pub(crate) fn may_be_constant(&mut self, expr: ExprId) -> bool {
        let typed = self.exprs.get(expr);
        typed.constant.is_some()
            || self.nested(|it| match (it.hir[expr], typed.meaning) {
                (Expr::Missing(_), _) => true,
                // The initializer of a final variable may itself use what is missing.
                (Expr::Name(_) | Expr::Select { .. }, Meaning::Field(field)) => {
                    field.flags.is_final() && it.types.is_constant_in_doubt(field.owner, field.name)
                }
                (Expr::Name(_), Meaning::Local(var)) => {
                    it.hir[var].modifiers.flags.is_final()
                        && it.hir[var]
                            .init
                            .is_some_and(|init| init < expr && it.may_be_constant(init))
                }
                (Expr::Name(_) | Expr::Select { .. }, _) => typed.ty.is_unknown(),
                (Expr::Paren(a) | Expr::Unary(_, a) | Expr::Cast(_, a), _) => it.may_be_constant(a),
                (Expr::Binary(_, a, b), _) => {
                    (it.exprs.get(a).constant.is_none() || it.exprs.get(b).constant.is_none())
                        && it.may_be_constant(a)
                        && it.may_be_constant(b)
                }
                (Expr::Conditional { condition, then, otherwise }, _) => {
                    [condition, then, otherwise].into_iter().all(|part| it.may_be_constant(part))
                }
                _ => false,
            })
    }
}
