//! When one applicable method is more specific than another (JLS 15.12.2.5, 18.5.4).

use cofj_java_facts::Ty;
use cofj_java_types::Member;

use super::Operand;
use super::deferred::is_pertinent;
use super::invocation::{Call, parameter};
use crate::Solver;

impl<'a> Solver<'a> {
    pub(super) fn is_more_specific(
        &mut self,
        call: Call<'a>,
        a: &Member<'a>,
        b: &Member<'a>,
        is_varargs: bool,
    ) -> bool {
        let trial = self.types.start_trial();
        let of_a = self.types.declare_variables(a.type_params(), a.class_args);
        let of_b = self.types.new_variables(b.type_params());
        self.types.declare_bounds(of_b, b.type_params(), b.class_args, of_b);
        let count = call.args.len().max(a.method.params.len()).max(b.method.params.len());
        let is_more_specific = (0..count).all(|index| {
            let first = self.types.in_member(a, parameter(a.method, index, is_varargs), of_a);
            let second = self.types.in_member(b, parameter(b.method, index, is_varargs), of_b);
            self.is_better_for(call.args.get(index).copied(), first, second)
        });
        self.types.undo(trial);
        is_more_specific
    }

    fn is_better_for(&mut self, arg: Option<Operand<'a>>, first: Ty<'a>, second: Ty<'a>) -> bool {
        match arg {
            Some(arg)
                if is_function(arg)
                    && is_pertinent(arg)
                    && self.are_unrelated_functions(first, second) =>
            {
                self.is_better_function(arg, first, second)
            }
            _ => self.types.is_subtype_uncaptured(first, second),
        }
    }

    fn are_unrelated_functions(&mut self, a: Ty<'a>, b: Ty<'a>) -> bool {
        let (Some(a), Some(b)) = (a.class(), b.class()) else { return false };
        self.types.functional_method(a).is_ok()
            && self.types.functional_method(b).is_ok()
            && !self.types.is_subclass(a, b)
            && !self.types.is_subclass(b, a)
    }

    fn is_better_function(&mut self, arg: Operand<'a>, first: Ty<'a>, second: Ty<'a>) -> bool {
        if let Operand::Choice(_, branches) = arg {
            return branches.iter().all(|&it| self.is_better_function(it, first, second));
        }
        let captured = self.types.capture(first);
        let functions = [captured, first, second].map(|ty| self.types.function_type(ty));
        let [Ok(captured), Ok(first), Ok(second)] = functions else { return false };
        if first.params.len() != second.params.len()
            || first.type_params.len() != second.type_params.len()
        {
            return false;
        }
        // Each function type has its own variables for the type parameters of a generic method.
        let rename = |it: &Self, ty: Ty<'a>, from: &[Ty<'a>]| {
            it.types.replace(ty, &mut |var| {
                Some(second.type_params[from.iter().position(|&it| it == var)?])
            })
        };
        // What is inferred for the second may not mention the function type's own type parameters.
        let escapes = |it: &Self, from: Ty<'a>, to: Ty<'a>| {
            !it.types.is_proper(to) && from.mentions(&mut |ty| first.type_params.contains(&ty))
        };
        for (&a, &b) in first.type_params.iter().zip(second.type_params) {
            let (a, b) = (self.types.upper_bound(a), self.types.upper_bound(b));
            if escapes(self, a, b) || !self.types.is_same(rename(self, a, first.type_params), b) {
                return false;
            }
        }
        let mut pairs =
            first.params.iter().zip(second.params).chain([(&first.result, &second.result)]);
        if pairs.any(|(&from, &to)| escapes(self, from, to)) {
            return false;
        }
        for index in 0..second.params.len() {
            let of_captured = rename(self, captured.params[index], captured.type_params);
            let of_first = rename(self, first.params[index], first.type_params);
            if !self.types.is_subtype(second.params[index], of_captured)
                || !self.types.is_same(second.params[index], of_first)
            {
                return false;
            }
        }
        let (better, other) = (rename(self, captured.result, captured.type_params), second.result);
        if other.is_void() || better.is_void() {
            return other.is_void();
        }
        let differ_in_boxing = better.is_primitive() != other.is_primitive();
        match arg {
            Operand::Lambda(lambda) if !lambda.results.is_empty() => {
                lambda.results.iter().all(|&result| match result {
                    _ if !differ_in_boxing => self.is_better_for(Some(result), better, other),
                    Operand::Typed(expr) => {
                        self.type_of(expr).is_primitive() == better.is_primitive()
                    }
                    _ => !better.is_primitive(),
                })
            }
            Operand::Reference(reference) if differ_in_boxing => {
                reference.exact.is_some_and(|method| method.result.is_primitive())
                    == better.is_primitive()
            }
            _ => self.types.is_subtype_uncaptured(better, other),
        }
    }
}

fn is_function(operand: Operand<'_>) -> bool {
    match operand {
        Operand::Lambda(_) | Operand::Reference(_) => true,
        Operand::Choice(_, branches) => branches.iter().all(|&it| is_function(it)),
        _ => false,
    }
}
