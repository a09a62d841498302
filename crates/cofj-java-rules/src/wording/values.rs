//! Values of the wrong type.

use cofj_codes::Code;
use cofj_java_facts::Ty;
use cofj_java_hir::{At, BinaryOp, Node};

use crate::calls::Target;
use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    pub(crate) fn mismatch(&mut self, node: Node, found: Ty<'a>, target: Target<'a>) -> Fault {
        if let Some(argument) =
            target.argument.filter(|it| !it.is_result && self.types.has_conflict())
        {
            return self.cannot_infer(argument);
        }
        let wanted = self.types.instantiate(target.ty);
        let [of_found, of_wanted] = self.show_pair(found, wanted);
        let message = match found {
            Ty::Void => format!("expected `{of_wanted}`, but this has no value"),
            _ => format!("expected `{of_wanted}`, found `{of_found}`"),
        };
        let mut fault = Fault::new(Code::TypeMismatch, node, message);
        if let Some(argument) = target.argument {
            let (method, number) = (self.show_method(argument.method), argument.index + 1);
            let role = if argument.is_result { "a result of argument" } else { "argument" };
            fault = fault
                .label(format!("{role} {number} of `{method}`"))
                .related(self.place_of_method(argument.method), "it is declared here");
        }
        match (found, wanted) {
            (Ty::Prim(a), Ty::Prim(b)) if a.is_numeric() && b.is_numeric() => {
                fault.help(format!("a cast to `{of_wanted}` is allowed, but may lose information"))
            }
            (Ty::Prim(_), _) if crate::constants::is_string(wanted) => {
                fault.help("`String.valueOf(..)` makes a string of it")
            }
            (_, Ty::Prim(prim))
                if crate::constants::is_string(found) && prim != cofj_java_facts::Prim::Char =>
            {
                let keyword = prim.keyword();
                let parse = format!("parse{}{}", keyword[..1].to_uppercase(), &keyword[1..]);
                fault.help(format!(
                    "`{}.{parse}(..)` reads one from a string",
                    prim.boxed().binary_name()
                ))
            }
            _ => fault,
        }
    }

    pub(crate) fn impossible_cast(&mut self, at: At, from: Ty<'a>, to: Ty<'a>) -> Fault {
        let [from, to] = self.show_pair(from, to);
        Fault::new(
            Code::ImpossibleCast,
            at,
            format!("a value of the type `{from}` can never be of the type `{to}`"),
        )
    }

    pub(crate) fn invalid_operands(
        &mut self,
        at: At,
        op: BinaryOp,
        left: Ty<'a>,
        right: Ty<'a>,
    ) -> Fault {
        let [left, right] = self.show_pair(left, right);
        Fault::new(
            Code::InvalidOperand,
            at,
            match op {
                BinaryOp::Equal | BinaryOp::NotEqual => format!(
                    "`{left}` and `{right}` can never be the same, so they cannot be compared"
                ),
                _ => format!("`{}` cannot be applied to `{left}` and `{right}`", op.symbol()),
            },
        )
    }
}
