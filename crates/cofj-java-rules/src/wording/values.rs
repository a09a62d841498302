//! Values of the wrong type.

use cofj_codes::Code;
use cofj_java_facts::{Prim, Ty};
use cofj_java_hir::{At, BinaryOp, Expr, Node};
use cofj_java_types::Relation;

use crate::calls::Target;
use crate::constants::is_string;
use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    pub(crate) fn mismatch(&mut self, node: Node, found: Ty<'a>, target: Target<'a>) -> Fault {
        let mut wanted = self.types.instantiate(target.ty);
        if let Some(argument) = target.argument.filter(|_| self.types.has_conflict()) {
            if !argument.is_result {
                let label = format!("argument {} is `{}`", argument.index + 1, self.show(found));
                return self.cannot_infer(argument).label(label);
            } else if let (Ty::Infer(_), Some((_, bounds))) = (wanted, self.types.take_conflict()) {
                wanted = bounds.iter().find(|it| it.0 != Relation::Above).map_or(wanted, |it| it.1);
            }
        }
        let fault = self.expected(node, found, wanted);
        let Some(argument) = target.argument else {
            return match node {
                Node::Expr(expr) if matches!(self.hir[expr], Expr::MethodRef { .. }) => {
                    fault.label("the result of this method")
                }
                _ => fault,
            };
        };
        let role = if argument.is_result { "a result of argument" } else { "argument" };
        fault
            .label(format!("{role} {} of `{}`", argument.index + 1, self.show_callee(argument)))
            .related(self.place_of_method(argument.method), "it is declared here")
    }

    fn expected(&mut self, node: Node, found: Ty<'a>, wanted: Ty<'a>) -> Fault {
        let found = self.as_value(found);
        let [of_found, of_wanted] = self.show_pair(found, wanted);
        let message = match (found, wanted) {
            (Ty::Void, Ty::Infer(_)) => "expected a value, but this has none".to_owned(),
            (Ty::Void, _) => format!("expected `{of_wanted}`, but this has no value"),
            _ if self.is_capture(wanted) => {
                format!("expected the unknown type behind `{of_wanted}`, found `{of_found}`")
            }
            _ if of_found != of_wanted => format!("expected `{of_wanted}`, found `{of_found}`"),
            _ if self.mentions_capture(wanted) => {
                format!("this `{of_found}` may hold another type than the one that is expected")
            }
            _ => format!("this is another `{of_found}` than the one that is expected"),
        };
        let help = match self.types.lower_bound(wanted) {
            Some(lower) => Some(format!("only `{}` is sure to fit it", self.show(lower))),
            None if self.is_capture(wanted) => Some(
                "only `null` is sure to fit it, so declare a type in place of the wildcard".into(),
            ),
            None if self.mentions_capture(wanted) && self.mentions_capture(found) => {
                Some(super::ABOUT_WILDCARDS.to_owned())
            }
            None if of_found != of_wanted || self.mentions_capture(wanted) => {
                self.conversion(node, found, wanted)
            }
            None => Some("one declaration hides another of the same name, so rename it".into()),
        };
        Fault { help, ..Fault::new(Code::TypeMismatch, node, message) }
    }

    /// How to get from one type to the other, where that is clear.
    fn conversion(&mut self, node: Node, found: Ty<'a>, wanted: Ty<'a>) -> Option<String> {
        let expr = if let Node::Expr(expr) = node { Some(self.hir[expr]) } else { None };
        let (is_literal, shown) = (matches!(expr, Some(Expr::Literal(_))), self.show(wanted));
        Some(match (found, self.types.unboxed(wanted)) {
            (Ty::Void, _) => return None,
            (_, Some(Prim::Boolean)) if matches!(expr, Some(Expr::Assign { op: None, .. })) => {
                "`=` assigns, and `==` compares".to_owned()
            }
            (Ty::Prim(Prim::Double), Some(Prim::Float)) if is_literal => {
                "a `float` literal ends in `f`".to_owned()
            }
            (Ty::Prim(Prim::Int), Some(Prim::Long)) if is_literal => {
                "a `long` literal ends in `L`".to_owned()
            }
            (Ty::Prim(a), Some(b)) if a.is_numeric() && b.is_numeric() && wanted.is_primitive() => {
                format!("a cast to `{shown}` is allowed, but may lose information")
            }
            (_, Some(Prim::Char)) if is_string(found) && is_literal => {
                "a `char` is written in single quotes".to_owned()
            }
            (Ty::Class(a, [_, ..]), _) if wanted.is_class(a) => {
                let pairs = found.args().iter().zip(wanted.args());
                let (&narrow, &wide) = pairs.into_iter().find(|it| it.0 != it.1)?;
                let is_plain = |ty: Ty<'a>| matches!(ty, Ty::Class(_, []));
                if !is_plain(narrow) || !is_plain(wide) || !self.types.is_subtype(narrow, wide) {
                    return None;
                }
                let [narrow, wide] = self.show_pair(narrow, wide);
                format!("type arguments must be the same, but `? extends {wide}` takes `{narrow}`")
            }
            (Ty::Class(above, []), _)
                if wanted.class().is_some_and(|it| self.types.is_subclass(it, above))
                    && !matches!(expr, Some(Expr::New { .. } | Expr::MethodRef { .. })) =>
            {
                format!("a cast to `{shown}` is allowed, but may fail at run time")
            }
            _ => return self.string_conversion(found, wanted),
        })
    }

    fn string_conversion(&mut self, from: Ty<'a>, to: Ty<'a>) -> Option<String> {
        if from.is_primitive() && is_string(to) {
            return Some("`String.valueOf(..)` makes a string of it".to_owned());
        }
        let prim = self.types.unboxed(to).filter(|&it| is_string(from) && it != Prim::Char)?;
        let (first, rest) = prim.keyword().split_at(1);
        let (class, first) = (prim.boxed().binary_name(), first.to_uppercase());
        Some(format!("`{class}.parse{first}{rest}(..)` reads one from a string"))
    }

    pub(crate) fn impossible_cast(&mut self, at: At, from: Ty<'a>, to: Ty<'a>) -> Fault {
        let (help, from) = (self.string_conversion(from, to), self.as_value(from));
        let [from, to] = self.show_pair(from, to);
        let message = format!("a value of the type `{from}` can never be of the type `{to}`");
        Fault { help, ..Fault::new(Code::ImpossibleCast, at, message) }
    }

    pub(crate) fn invalid_operands(
        &mut self,
        at: At,
        op: BinaryOp,
        left: Ty<'a>,
        right: Ty<'a>,
    ) -> Fault {
        use BinaryOp::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let [a, b] = self.show_pair(left, right);
        let message = match op {
            Equal | NotEqual if left.is_reference() && right.is_reference() => {
                format!("`{a}` and `{b}` can never be the same, so they cannot be compared")
            }
            _ => format!("`{}` cannot be applied to `{a}` and `{b}`", op.symbol()),
        };
        let fault = Fault::new(Code::InvalidOperand, at, message);
        match op {
            Less | LessOrEqual | Greater | GreaterOrEqual
                if is_string(left) && is_string(right) =>
            {
                fault.help(format!("write `a.compareTo(b) {} 0`", op.symbol()))
            }
            _ => fault,
        }
    }
}
