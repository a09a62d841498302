//! Questions about a missing class. Each is answered with a class variable, as in the paper.
//!
//! A check only needs the answer to be unknown. The question itself is written down just while
//! [`Solver::needs`] runs.

use cofj_java_facts::{Name, Ty, Unknown};
use cofj_java_hir::{Expr, Node};

use super::{Call, Operand, Target};
use crate::Solver;
use crate::needs::Assumption;

impl<'a> Solver<'a> {
    /// The type of a field that `site` may have through something unknown.
    pub(crate) fn unknown_field(&mut self, site: Ty<'a>, name: Name) -> Ty<'a> {
        let ty = self.answer_of(site);
        if self.is_recording() {
            let receiver = self.supplier(site);
            self.record(Assumption::Field(name), &[receiver, ty]);
        }
        ty
    }

    /// The result of a method that `site` may have through something unknown.
    pub(crate) fn unknown_call(&mut self, site: Ty<'a>, name: Name, call: Call<'a>) -> Ty<'a> {
        let result = self.answer_of(site);
        if self.is_recording() {
            let mut types = vec![self.supplier_of_method(site, name, call.node)];
            types.extend(call.args.iter().map(|_| self.class_variable()));
            self.record_parameters(call.node, &types[1..]);
            types.extend((name != Name::INIT).then_some(result));
            self.record(Assumption::Method(name), &types);
        }
        result
    }

    /// Ends the typing of the arguments of a call that has no known method.
    pub(super) fn abandon_call(&mut self, call: Call<'a>) {
        let Some(params) = self.recorded_parameters(call.node) else {
            return self.abandon(call.args);
        };
        for (&arg, &param) in call.args.iter().zip(params) {
            self.complete(arg, Target::assigned_to(param));
        }
    }

    /// The parameters and the result that a lambda's unknown target is taken to have.
    #[cold]
    pub(super) fn unknown_function(
        &mut self,
        target: Ty<'a>,
        written: Option<&'a [Ty<'a>]>,
        arity: usize,
        has_value: bool,
    ) -> (&'a [Ty<'a>], Ty<'a>) {
        let mut types = vec![self.or_variable(target)];
        match written {
            Some(written) => types.extend(written),
            None => types.extend((0..arity).map(|_| self.class_variable())),
        }
        let result = if has_value { self.class_variable() } else { Ty::Void };
        let params = self.types.list(&types[1..]);
        types.push(result);
        self.record(Assumption::Function, &types);
        (params, result)
    }

    /// Ends the typing of what a lambda returns, where its result is a class variable.
    #[cold]
    pub(super) fn return_to_unknown(&mut self, results: &[Operand<'a>], ty: Ty<'a>) {
        for &result in results {
            match result {
                Operand::Typed(expr) if self.type_of(expr).is_void() => {}
                _ => self.complete(result, Target::assigned_to(ty)),
            }
        }
    }

    /// A method reference is taken to fit, since its class or its target is unknown.
    pub(super) fn unknown_reference(&mut self, site: Ty<'a>, name: Name, target: Ty<'a>) {
        if self.is_recording() {
            let types = [self.or_variable(site), target];
            self.record(Assumption::Reference(name), &types);
        }
    }

    fn answer_of(&mut self, site: Ty<'a>) -> Ty<'a> {
        match self.member_gap(site) {
            None | Some(Unknown::Error) if !self.is_recording() => Ty::ERROR,
            gap => {
                gap.inspect(|&gap| self.types.assume(gap));
                self.class_variable()
            }
        }
    }

    pub(crate) fn class_variable(&mut self) -> Ty<'a> {
        self.class_variables += 1;
        Ty::Unknown(Unknown::Variable(self.class_variables))
    }

    /// Inference gives up on what depends on a missing class, and the requirements go on from there.
    fn or_variable(&mut self, ty: Ty<'a>) -> Ty<'a> {
        if ty == Ty::ERROR { self.class_variable() } else { ty }
    }

    /// Who must have a member that `site` lacks: its missing supertype, if there is only one.
    fn supplier(&mut self, site: Ty<'a>) -> Ty<'a> {
        let mut missing = Vec::new();
        for bound in self.types.class_bounds(site) {
            let Ty::Class(class, _) = bound else {
                missing.push(bound);
                continue;
            };
            for &ancestor in self.types.ancestry(class).classes {
                let supertypes = self.types.header(ancestor).supertypes;
                missing.extend(supertypes.iter().filter(|it| it.is_unknown()));
            }
        }
        missing.dedup();
        self.or_variable(if let [only] = missing[..] { only } else { site })
    }

    fn supplier_of_method(&mut self, site: Ty<'a>, name: Name, call: Node) -> Ty<'a> {
        let own = self.this_class();
        // This is what `super` is in a class whose header lies outside the fragment.
        if site == Ty::Unknown(Unknown::Missing(own)) {
            let superclass = self.class_variable();
            self.record(Assumption::Extends, &[site, superclass]);
            return superclass;
        }
        if matches!(call, Node::Expr(it) if matches!(self.hir[it], Expr::Call { receiver: None, .. }))
            && let [class] = self.static_imports(name, false)[..]
        {
            return self.or_variable(class.map_or_else(Ty::Unknown, Ty::raw));
        }
        match self.methods_of(site, name, |_| true).is_empty() {
            true => self.supplier(site),
            false => site,
        }
    }
}
