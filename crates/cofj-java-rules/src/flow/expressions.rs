//! The order in which the parts of an expression run (JLS 15.7), and what is assigned when a
//! condition is true and when it is false (JLS 16.1).

use std::mem::{replace, take};

use cofj_java_facts::{Constant, Ty};
use cofj_java_hir::{BinaryOp, Expr, ExprId, LambdaBody, List, PatternId, UnaryOp, Var};

use super::Flow;
use super::assignments::Assignments;
use super::exceptions::Thrower;
use super::variables::Enclosure;

impl Flow<'_, '_> {
    #[inline]
    pub(super) fn value(&mut self, expr: ExprId) {
        match self.hir[expr] {
            Expr::Name(_) => self.read(expr),
            Expr::Literal(_) | Expr::Null | Expr::This(_) => {}
            _ => self.nested(|it| it.compound(expr)),
        }
    }

    pub(super) fn values(&mut self, exprs: List<Expr>) {
        self.hir[exprs].iter().for_each(|&it| self.value(it));
    }

    fn compound(&mut self, expr: ExprId) {
        match self.hir[expr] {
            Expr::Name(_) => self.read(expr),
            Expr::Literal(_)
            | Expr::Null
            | Expr::This(_)
            | Expr::Super(_)
            | Expr::Type(_)
            | Expr::ClassLiteral(_)
            | Expr::Annotation(_) => {}
            // A `this(..)` or `super(..)` in its proper place does not come here.
            Expr::Missing(_) | Expr::ConstructorCall { .. } => self.unknown_code(expr.into()),
            Expr::Select { receiver, .. } => {
                self.value(receiver);
                self.read(expr);
            }
            Expr::Call { receiver, args, .. } => self.call(expr, receiver, args),
            Expr::New { outer, args, body, .. } => {
                self.call(expr, outer, args);
                body.inspect(|&class| self.whole_class(class));
            }
            Expr::EnumConstant { args, body } => {
                self.call(expr, None, args);
                body.inspect(|&class| self.whole_class(class));
            }
            Expr::NewArray { lengths, init, .. } => {
                self.values(lengths);
                init.inspect(|&it| self.value(it));
            }
            Expr::Array(elements) => self.values(elements),
            Expr::Unary(UnaryOp::Increment | UnaryOp::Decrement, target) => {
                self.value(target);
                self.write(self.solver.without_parens(target));
            }
            Expr::Paren(inner)
            | Expr::Unary(_, inner)
            | Expr::Cast(_, inner)
            | Expr::InstanceOf(inner, _)
            | Expr::MethodRef { receiver: inner, .. } => self.value(inner),
            Expr::Binary(BinaryOp::And | BinaryOp::Or, ..)
            | Expr::Conditional { .. }
            | Expr::Switch(_) => {
                let when_false = self.branch(expr);
                self.state.join(&when_false);
            }
            Expr::Index { array: left, index: right } | Expr::Binary(_, left, right) => {
                self.value(left);
                self.value(right);
            }
            Expr::Assign { op, target, value } => {
                let target = self.solver.without_parens(target);
                match (op, self.hir[target]) {
                    (None, Expr::Name(_)) => {}
                    (None, Expr::Select { receiver, .. }) => self.value(receiver),
                    _ => self.value(target),
                }
                self.value(value);
                self.write(target);
            }
            Expr::Matches(operand, pattern) => {
                self.value(operand);
                self.declare_bindings(pattern);
            }
            Expr::Lambda { params, body } => self.lambda(expr, params, body),
        }
    }

    pub(super) fn call(&mut self, expr: ExprId, receiver: Option<ExprId>, args: List<Expr>) {
        receiver.inspect(|&it| self.value(it));
        self.values(args);
        self.throw_from(expr.into());
    }

    /// Returns whether there are any.
    pub(super) fn declare_bindings(&mut self, pattern: PatternId) -> bool {
        let mut bindings = Vec::new();
        self.solver.pattern_bindings(pattern, &mut bindings);
        bindings.iter().for_each(|&var| self.declare(var));
        !bindings.is_empty()
    }

    /// Leaves the state as it is when the condition is true, and returns that when it is false.
    pub(super) fn condition(&mut self, expr: ExprId) -> Assignments {
        match self.solver.exprs.get(expr).constant {
            Some(Constant::Boolean(true)) => Assignments::default(),
            Some(Constant::Boolean(false)) => take(&mut self.state),
            _ => self.nested(|it| it.branch(expr)),
        }
    }

    fn branch(&mut self, expr: ExprId) -> Assignments {
        match self.hir[expr] {
            Expr::Paren(inner) => self.condition(inner),
            Expr::Unary(UnaryOp::Not, inner) => {
                let when_false = self.condition(inner);
                replace(&mut self.state, when_false)
            }
            Expr::Binary(BinaryOp::And, left, right) => {
                let mut when_false = self.condition(left);
                when_false.join(&self.condition(right));
                when_false
            }
            Expr::Binary(BinaryOp::Or, left, right) => {
                let when_false = self.condition(left);
                let when_true = replace(&mut self.state, when_false);
                let when_false = self.condition(right);
                self.state.join(&when_true);
                when_false
            }
            Expr::Conditional { condition, then, otherwise } => {
                let is_boolean = self.may_be_boolean(then) && self.may_be_boolean(otherwise);
                let skipped = self.condition(condition);
                let mut when_false = self.result(then, is_boolean);
                let when_true = replace(&mut self.state, skipped);
                when_false.join(&self.result(otherwise, is_boolean));
                self.state.join(&when_true);
                when_false
            }
            Expr::Switch(switch) => self.switch_expression(expr, switch),
            _ => {
                self.value(expr);
                // Either branch may be the one that a constant of a missing class rules out.
                if !self.state.is_empty() && self.is_in_doubt(expr) {
                    self.state = Assignments::default();
                }
                self.state.clone()
            }
        }
    }

    /// One of the values of a conditional or a switch expression, with the effect of a condition.
    pub(super) fn result(&mut self, expr: ExprId, is_boolean: bool) -> Assignments {
        if is_boolean && self.may_be_boolean(expr) {
            return self.condition(expr);
        }
        self.value(expr);
        self.state.clone()
    }

    fn may_be_boolean(&self, expr: ExprId) -> bool {
        matches!(self.solver.type_of(expr), Ty::BOOLEAN | Ty::Unknown(_))
    }

    /// Whether a condition with no known value could be a constant, once what it names is there.
    pub(super) fn is_in_doubt(&mut self, condition: ExprId) -> bool {
        !self.is_probe && self.solver.may_be_constant(condition)
    }

    fn lambda(&mut self, expr: ExprId, params: List<Var>, body: LambdaBody) {
        if self.is_probe {
            return;
        }
        let (state, thrown) = (self.state.clone(), self.thrown.len());
        let log = self.variables.first_assignments.len();
        self.enclosed(Enclosure::Lambda(expr), |it| {
            it.hir[params].iter().for_each(|&param| it.declare(param));
            it.lambda_body(body);
        });
        let allowed = match self.solver.type_of(expr) {
            Ty::Unknown(_) => &[Ty::ERROR],
            _ => self.solver.thrown.get(&expr.into()).copied().unwrap_or_default(),
        };
        self.check_thrown(thrown, allowed, Thrower::Lambda(expr));
        self.variables.first_assignments.truncate(log);
        self.state = state;
    }

    pub(super) fn lambda_body(&mut self, body: LambdaBody) {
        self.body(|it| match body {
            LambdaBody::Expr(expr) => it.value(expr),
            LambdaBody::Block(block) => it.statement(block),
        });
    }
}
