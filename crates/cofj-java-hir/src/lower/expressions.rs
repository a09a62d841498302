//! Operators, casts and lambdas (JLS 15.14 to 15.27).

use cofj_java_facts::Name;
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;

use super::variables::Signature;
use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{BinaryOp, Expr, ExprId, LambdaBody, List, TypeRef, UnaryOp};

impl<'a> Lowering<'a> {
    pub(super) fn expression(&mut self, node: &'a Element) -> ExprId {
        let parts = self.parts(node);
        if let (K::VarExpr, [name]) = (node.kind, parts.0) {
            let expr = match self.name(name) {
                Name::EMPTY => Expr::Missing(List::default()),
                name => Expr::Name(name),
            };
            return self.alloc(expr, Place::of(node.range));
        }
        self.nested(|this| {
            let is_broken = node.has_error && this.is_broken_expression(node);
            let whole = if is_broken { None } else { this.whole_expression(node, parts) };
            whole.unwrap_or_else(|| this.missing(node.range, parts))
        })
    }

    /// An expression that a syntax error follows may have been meant to go on.
    #[inline]
    pub(super) fn expression_unless(&mut self, is_cut_short: bool, node: &'a Element) -> ExprId {
        if is_cut_short && node.kind.is_expression() {
            return self.missing(node.range, Parts(std::slice::from_ref(node)));
        }
        self.expression(node)
    }

    #[inline]
    pub(super) fn next_expression(&mut self, parts: &mut Parts<'a>) -> Option<ExprId> {
        let node = parts.next_node()?;
        Some(self.expression_unless(parts.at(K::Error), node))
    }

    fn is_broken_expression(&self, node: &Element) -> bool {
        let parts = self.parts(node);
        let is_broken = |part: &Element| match part.kind {
            K::Error => true,
            K::TypeArgs | K::ParamList => part.has_error,
            K::ArgList => self.has_broken_arguments(part),
            _ => false,
        };
        match node.kind {
            K::FieldExpr | K::SwitchExpr => false,
            K::NewExpr => parts.iter().take_while(|it| it.kind != K::LBrace).any(is_broken),
            _ => parts.iter().any(is_broken),
        }
    }

    pub(super) fn has_broken_arguments(&self, list: &Element) -> bool {
        list.has_error
            && self.parts(list).iter().any(|it| matches!(it.kind, K::Error | K::BrokenExpr))
    }

    /// A syntax error, around the expressions among these parts. The body of a broken lambda is
    /// left out, since its parameters are not known.
    #[cold]
    pub(super) fn missing(&mut self, range: TextRange, parts: Parts<'a>) -> ExprId {
        let tree = self.tree;
        let inside =
            parts.iter().take_while(|it| it.kind != K::ParamList).flat_map(|it| match it.kind {
                K::ArgList => tree.children(it),
                _ => std::slice::from_ref(it),
            });
        let is_made_out = |it: &&Element| it.kind.is_expression() && it.kind != K::BrokenExpr;
        let inside = self.list(inside.filter(is_made_out), Self::expression);
        self.alloc(Expr::Missing(inside), Place::of(range))
    }

    /// Returns `None` only before it has lowered any part, since the caller then does.
    fn whole_expression(&mut self, node: &'a Element, parts: Parts<'a>) -> Option<ExprId> {
        let (expr, position) = match (node.kind, parts.0) {
            (K::LiteralExpr, [token]) if !token.has_error => {
                (self.literal(token, false), token.range)
            }
            (K::ParenExpr, [_, inner, _]) => (Expr::Paren(self.expression(inner)), node.range),
            (K::PrefixExpr, [sign, operand]) => (self.unary(sign, operand), sign.range),
            (K::PostfixExpr, [operand, sign]) => (self.unary(sign, operand), sign.range),
            (K::SumExpr | K::BinaryExpr, [left, signs @ .., right]) => {
                let (op, range) = self.operator(signs)?;
                (Expr::Binary(op?, self.expression(left), self.expression(right)), range)
            }
            (K::AssignExpr, [target, signs @ .., value]) => {
                let (op, range) = self.operator(signs)?;
                let (target, value) = (self.expression(target), self.expression(value));
                (Expr::Assign { op, target, value }, range)
            }
            (K::IndexExpr, [array, bracket, index, _]) => {
                let (array, index) = (self.expression(array), self.expression(index));
                (Expr::Index { array, index }, bracket.range)
            }
            (K::ConditionalExpr, [condition, mark, then, _, otherwise]) => {
                let [condition, then, otherwise] =
                    [condition, then, otherwise].map(|it| self.expression(it));
                (Expr::Conditional { condition, then, otherwise }, mark.range)
            }
            (K::InstanceofExpr, [operand, keyword, test]) => {
                let operand = self.expression(operand);
                match test.kind {
                    K::Pattern => {
                        self.uses(16, "patterns after `instanceof`", test.range);
                        (Expr::Matches(operand, self.pattern(test, false)), keyword.range)
                    }
                    _ => (Expr::InstanceOf(operand, self.ty(test)), keyword.range),
                }
            }
            (K::CastExpr, [open, types @ .., close, operand]) => {
                let ty = self.joined_types(Parts(types), TypeRef::Intersection)?;
                (Expr::Cast(ty, self.expression(operand)), open.range.cover(close.range))
            }
            (K::LambdaExpr, [list, arrow, body]) => {
                let lambda = self.lambda(list, body)?;
                let place =
                    Place::of(node.range).named(list.range.cover(arrow.range), node.range.start());
                return Some(self.alloc(lambda, place));
            }
            (K::ArrayInitializer, _) => {
                (Expr::Array(self.list(parts.nodes(), Self::expression)), node.range)
            }
            (K::Annotation, _) => (Expr::Annotation(self.annotation(node)), node.range),
            (K::TypeExpr, [ty]) => (Expr::Type(self.ty(ty)), node.range),
            (K::SwitchExpr, [keyword, ..]) => {
                let head = keyword.range.cover(parts.find(K::RParen).unwrap_or(keyword).range);
                let place = Place::at(node.range, keyword.range).showing(head, head.start());
                let switch = self.switch(node)?;
                return Some(self.alloc(Expr::Switch(switch), place));
            }
            _ => return self.primary(node, parts),
        };
        Some(self.alloc(expr, Place::at(node.range, position)))
    }

    fn unary(&mut self, sign: &Element, operand: &'a Element) -> Expr {
        let op = match &*self.tree.text(sign) {
            "+" => UnaryOp::Plus,
            "-" => UnaryOp::Minus,
            "~" => UnaryOp::Complement,
            "!" => UnaryOp::Not,
            "++" => UnaryOp::Increment,
            _ => UnaryOp::Decrement,
        };
        match (op, operand.kind, self.parts(operand).0) {
            (UnaryOp::Minus, K::LiteralExpr, [token]) if self.is_decimal_integer(token) => {
                self.literal(token, true)
            }
            _ => Expr::Unary(op, self.expression(operand)),
        }
    }

    /// The operator that these tokens spell, apart from the `=` of an assignment, and their range.
    fn operator(&self, signs: &[Element]) -> Option<(Option<BinaryOp>, TextRange)> {
        use BinaryOp::*;
        let (first, last) = (signs.first()?, signs.last()?);
        let op = match &*self.tree.text(first) {
            ">" => match (signs.len(), last.kind) {
                (1, _) => Greater,
                (2, K::Eq) => GreaterOrEqual,
                (2, _) | (3, K::Eq) => ShiftRight,
                _ => UnsignedShiftRight,
            },
            "*" | "*=" => Multiply,
            "/" | "/=" => Divide,
            "%" | "%=" => Remainder,
            "+" | "+=" => Add,
            "-" | "-=" => Subtract,
            "<<" | "<<=" => ShiftLeft,
            "&" | "&=" => BitAnd,
            "^" | "^=" => BitXor,
            "|" | "|=" => BitOr,
            "<" => Less,
            "<=" => LessOrEqual,
            "==" => Equal,
            "!=" => NotEqual,
            "&&" => And,
            "||" => Or,
            _ => return Some((None, first.range)),
        };
        Some((Some(op), first.range.cover(last.range)))
    }

    fn lambda(&mut self, list: &'a Element, body: &'a Element) -> Option<Expr> {
        let params = self.has_uniform_params(list).then(|| self.params(list, Signature::Lambda))?.1;
        let body = match body.kind {
            K::Block => LambdaBody::Block(self.statement(body)),
            _ => LambdaBody::Expr(self.expression(body)),
        };
        Some(Expr::Lambda { params, body })
    }
}
