//! Calls that fit no method, or too many.

use cofj_codes::Code;
use cofj_java_facts::{Method, Name, Ty};
use cofj_java_hir::Node;
use cofj_java_types::{Context, Member, Relation};

use super::counted;
use crate::calls::{Argument, Call, Operand, parameter};
use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    /// Such as "method `add`" or "constructor of `Box`".
    fn callee(&mut self, method: &Method<'a>) -> String {
        match method.name {
            Name::INIT => format!("constructor of `{}`", self.show(Ty::raw(method.owner))),
            name => format!("method `{name}`"),
        }
    }

    fn show_operand(&mut self, operand: Operand<'a>) -> String {
        let ty = match operand {
            Operand::Typed(expr) => self.type_of(expr),
            Operand::Passed(_, &ty) => ty,
            Operand::Call(invocation) => self.type_alone(invocation),
            Operand::Lambda(_) => return "a lambda".to_owned(),
            Operand::Reference(_) => return "a method reference".to_owned(),
            Operand::Choice(_, branches) => {
                return branches.first().map_or_else(String::new, |&it| self.show_operand(it));
            }
        };
        self.show(ty)
    }

    pub(crate) fn argument_count(&mut self, call: Call<'a>, namesakes: &[Member<'a>]) -> Fault {
        let at = self.at_call(call.node);
        let closest =
            namesakes.iter().min_by_key(|it| it.method.params.len().abs_diff(call.args.len()));
        let Some(method) = closest.map(|it| it.method) else {
            return Fault::new(Code::ArgumentCount, at, "the class has no constructor");
        };
        let (shown, place) = (self.show_method(method), self.place_of_method(method));
        let message = if (Call { type_args: &[], ..call }).could_fit(method) {
            let wanted = counted(method.type_params.len(), "type argument");
            return Fault::new(
                Code::InvalidTypeArguments,
                at,
                format!("`{shown}` takes {wanted}, but has {} here", call.type_args.len()),
            );
        } else if !matches!(call.node, Node::Expr(_)) {
            format!(
                "the implied `super()` passes no argument, but the superclass has only constructors such as `{shown}`"
            )
        } else if namesakes.len() > 1 {
            format!("no {} takes {}", self.callee(method), counted(call.args.len(), "argument"))
        } else {
            let least = if method.is_varargs() { "at least " } else { "" };
            let wanted =
                counted(method.params.len() - usize::from(method.is_varargs()), "argument");
            format!("`{shown}` takes {least}{wanted}, but has {} here", call.args.len())
        };
        let related = if namesakes.len() > 1 {
            format!("the closest is `{shown}`")
        } else {
            "it is declared here".to_owned()
        };
        Fault::new(Code::ArgumentCount, at, message).related(place, related)
    }

    /// The index of the first argument that a candidate does not take, with those before it.
    fn first_misfit(&mut self, call: Call<'a>, member: &Member<'a>) -> usize {
        let is_varargs = member.method.is_varargs();
        (0..call.args.len())
            .find(|&index| {
                let params: Vec<_> =
                    (0..=index).map(|it| parameter(member.method, it, is_varargs)).collect();
                let method =
                    self.types.alloc(Method { params: self.types.list(&params), ..*member.method });
                let call = Call { args: &call.args[..=index], ..call };
                !self.is_applicable(call, &Member { method, ..*member }, Context::Loose, false)
            })
            .unwrap_or(0)
    }

    pub(crate) fn no_matching_overload(
        &mut self,
        call: Call<'a>,
        candidates: &[Member<'a>],
    ) -> Fault {
        let args: Vec<String> = call.args.iter().map(|&it| self.show_operand(it)).collect();
        let misfits: Vec<_> =
            candidates.iter().map(|it| (self.first_misfit(call, it), *it)).collect();
        let Some(&(index, closest)) = misfits.iter().rev().max_by_key(|it| it.0) else {
            return self.argument_count(call, candidates);
        };
        let message = format!("no {} takes `({})`", self.callee(closest.method), args.join(", "));
        let method = self.types.specialized(&closest);
        let wanted = parameter(&method, index, method.is_varargs());
        let wanted = self.types.show_in(wanted, Some(&method), cofj_java_types::Notation::Simple);
        let help = format!(
            "the closest is `{}`, which needs `{wanted}` as argument {}",
            self.show_method(&method),
            index + 1
        );
        Fault::new(Code::NoMatchingOverload, self.at_call(call.node), message)
            .help(help)
            .related(self.place_of_method(closest.method), "the closest is declared here")
    }

    pub(crate) fn ambiguous_call(&mut self, call: Call<'a>, rivals: [Member<'a>; 2]) -> Fault {
        let [a, b] = rivals.map(|it| self.show_method(it.method));
        Fault::new(
            Code::AmbiguousCall,
            self.at_call(call.node),
            format!("this call fits both `{a}` and `{b}`"),
        )
        .help("cast an argument to the type of the one that is meant")
    }

    pub(crate) fn cannot_infer(&mut self, argument: Argument<'a>) -> Fault {
        let method = self.show_method(argument.method);
        let message = match self.types.take_conflict() {
            Some((name, [a, b])) if name != Name::EMPTY => {
                let types = self.show_pair(a.1, b.1);
                let [a, b] =
                    [(a.0, &types[0]), (b.0, &types[1])].map(|(relation, ty)| match relation {
                        Relation::Same => format!("be `{ty}`"),
                        Relation::Below => format!("extend `{ty}`"),
                        Relation::Above => format!("hold a `{ty}`"),
                    });
                format!(
                    "no type fits `{name}` in this call of `{method}`: it would have to {a}, and also to {b}"
                )
            }
            _ => format!("no type arguments make this call of `{method}` fit"),
        };
        Fault::new(Code::TypeMismatch, self.at_call(argument.call), message)
            .related(self.place_of_method(argument.method), "it is declared here")
    }
}
