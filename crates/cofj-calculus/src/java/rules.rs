//! The typing rules of Java's object core, one function each, in the manner of
//! [FJ's](crate::rules).

use std::sync::Arc;

use super::{Accessor, Ask, Relation, Scope, Via};
use crate::rules::{Derivation, Node, Premise};
use crate::{ClassFacts, Constraint, Member, Name, Type};

/// An expression whose value goes somewhere.
#[derive(Clone, Debug)]
pub struct Operand {
    pub at: Node,
    pub ty: Type,
    /// A lambda has no type of its own, and takes that of its target.
    pub is_lambda: bool,
}

/// A place in a derivation, before the requirements of some expression.
#[derive(Clone, Copy, Debug)]
pub struct Mark(usize);

/// A derivation for code inside one class.
pub struct Rules<'c> {
    derivation: Derivation,
    class: &'c Name,
    scope: &'c Arc<Scope>,
    /// For each requirement up to the last lambda's, in which round its receiver is known.
    rounds: Vec<u32>,
}

impl<'c> Rules<'c> {
    pub fn new(derivation: Derivation, class: &'c Name, scope: &'c Arc<Scope>) -> Rules<'c> {
        Rules { derivation, class, scope, rounds: Vec::new() }
    }

    /// TC-Name: a class that is written as a simple name has a fresh type `U`, and requires that
    /// the name mean `U`. A class of another package must be public.
    pub fn class(&mut self, written: &Type, premise: Premise) -> Type {
        let ask = match written.as_class() {
            None => return Type::Error,
            Some(name) if name.is_java_lang_object() => return Type::OBJECT,
            Some(name) if !name.is_qualified() => Ask::Name(self.scope.clone()),
            Some(name) if !name.is_in(&self.scope.package) => Ask::Public,
            Some(_) => {
                self.derivation.mention(written, premise);
                return written.clone();
            }
        };
        self.ask_for_type(written.clone(), ask, premise)
    }

    /// TC-Var, for a parameter of a lambda. A method's has its type from [`Rules::signature`].
    pub fn variable(&mut self, at: Node, name: &Name) -> Type {
        self.derivation.variable(at, name)
    }

    /// TC-This: the type of `this`, and the receiver of a member that is written with none.
    pub fn this(&self) -> Type {
        Type::Class(self.class.clone())
    }

    /// TC-Super: `super` has a fresh type `U`, and requires `C.extends: U`.
    pub fn superclass(&mut self, premise: Premise) -> Type {
        self.ask_for_type(self.this(), Ask::Superclass, premise)
    }

    /// TC-Field: `e.f` has a fresh type `U`, and requires an accessible `T.f: U`.
    pub fn field(&mut self, at: Node, receiver: Type, name: &Name, via: Via) -> Type {
        let ask = Ask::Field(name.clone(), self.accessor(via));
        self.ask_for_type(receiver, ask, Premise::Member(at))
    }

    /// TC-Invk: `e.m(ē)` has a fresh type `U'`, and requires an accessible `T.m: Ū → U'` whose
    /// parameters the arguments fit.
    pub fn invoke(
        &mut self,
        at: Node,
        receiver: Type,
        name: &Name,
        via: Via,
        args: impl Operands,
    ) -> Type {
        let mut signature = self.parameters_for(args, 1);
        let ty = self.derivation.fresh();
        signature.push(ty.clone());
        let ask = Ask::Method(name.clone(), self.accessor(via));
        self.ask(receiver, ask, signature, Premise::Member(at));
        ty
    }

    /// TC-New: `new C(ē)` has the type `C`, and requires an accessible `C.init(Ū)` whose
    /// parameters the arguments fit.
    pub fn new_object(&mut self, at: Node, class: &Type, args: impl Operands) -> Type {
        let (class, signature) =
            (self.class(class, Premise::Class(at)), self.parameters_for(args, 0));
        let ask = Ask::Constructor(self.accessor(Via::Object));
        self.ask(class.clone(), ask, signature, Premise::Member(at));
        class
    }

    /// TC-SuperCall: `super(ē)` requires the same of the superclass.
    pub fn super_call(&mut self, premise: Premise, args: impl Operands) {
        let (class, signature) = (self.superclass(premise), self.parameters_for(args, 0));
        self.ask(class, Ask::Constructor(self.accessor(Via::Super)), signature, premise);
    }

    /// TC-Assign: `this.f = e` requires `C.f: U`, which the value fits.
    pub fn assign(&mut self, at: Node, name: &Name, value: Operand) {
        let field = self.parameters_for(std::iter::once(value), 0);
        let ask = Ask::Field(name.clone(), self.accessor(Via::Assignment));
        self.ask(self.this(), ask, field, Premise::Member(at));
    }

    /// TC-Cast: `(C) e` has the type `C`, which some value of `e` must be able to have.
    pub fn cast(&mut self, at: Node, class: &Type, operand: Operand) -> Type {
        let class = self.class(class, Premise::Class(at));
        if operand.is_lambda {
            self.fit(operand, class.clone());
        } else {
            self.relate(Relation::Castable, operand.ty, class.clone(), Premise::Cast(at));
        }
        class
    }

    /// TC-Lambda: `x̄ -> e` has a fresh type `U`, and requires that `U` be a functional interface
    /// with the signature `Ū → U'`. It removes `x̄: Ū` from the context requirements, and the body
    /// fits `U'`. `start` is the mark before the body.
    pub fn lambda(
        &mut self,
        at: Node,
        params: &[(Name, Option<Type>)],
        body: Operand,
        start: Mark,
    ) -> Type {
        // Types flow inward here: from the target to the lambda, and from the lambda to the body.
        self.rounds.resize(self.mark().0, 0);
        self.rounds[start.0..].iter_mut().for_each(|round| *round += 2);
        let (ty, mut signature) = (self.derivation.fresh(), Vec::new());
        for ((name, written), index) in params.iter().zip(0..) {
            let param = self.derivation.fresh();
            let premise = Premise::LambdaParameter(at, index);
            let declared = written.as_ref().map_or(param.clone(), |it| self.class(it, premise));
            let removed = self.derivation.context.remove(name, &declared);
            self.derivation.bind(removed);
            self.relate(Relation::Same, declared, param.clone(), premise);
            signature.push(param);
        }
        let result = self.derivation.fresh();
        self.fit(body, result.clone());
        signature.push(result);
        let ask = Ask::Functional(self.scope.package.clone());
        self.ask(ty.clone(), ask, signature, Premise::Member(at));
        self.rounds.resize(self.mark().0, 1);
        ty
    }

    /// An expression whose surroundings have a syntax error fits them.
    pub fn discard(&mut self, operand: Operand) {
        self.fit(operand, Type::Error);
    }

    /// The first half of TC-Method: the classes of the signature, which the body's types depend on.
    pub fn signature(&mut self, written: &[Type]) -> Vec<Type> {
        let classes = written.iter().zip(0..);
        classes.map(|(ty, index)| self.class(ty, Premise::SignatureClass(index))).collect()
    }

    /// TC-Method: the body fits the result. Overriding is left to [`Rules::header`].
    pub fn method(&mut self, result: &Type, body: Operand) {
        self.fit(body, result.clone());
    }

    /// TC-Import: the class or the package exists.
    pub fn import(&mut self, index: u32, name: &Name, is_on_demand: bool) {
        let (name, premise) = (Type::Class(name.clone()), Premise::Import(index));
        if is_on_demand {
            self.ask(name, Ask::Package, Vec::new(), premise);
        } else {
            self.class(&name, premise);
        }
    }

    /// TC-Class, without the bodies: the class agrees with its supertypes, and a default
    /// constructor calls `super()`.
    pub fn header(&mut self, class: &ClassFacts) {
        let java = class.as_java();
        if java.opaque.is_some() {
            return;
        }
        for (supertype, index) in java.supertypes.iter().zip(0..) {
            self.class(&supertype.ty, Premise::Supertype(index));
        }
        for (field, index) in class.fields().iter().zip(0..) {
            self.class(&field.ty, Premise::FieldClass(index));
        }
        self.ask(self.this(), Ask::Inherits, Vec::new(), Premise::Inherits);
        if !java.is_interface && !java.has_gaps && class.method(&Name::INIT).is_none() {
            self.super_call(Premise::Constructor, std::iter::empty());
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.derivation.requirements.class.len())
    }

    /// Puts each requirement after the one that determines its receiver.
    pub fn finish(mut self) -> Derivation {
        if !self.rounds.is_empty() {
            self.rounds.resize(self.mark().0, 0);
            self.derivation.sort_requirements(&self.rounds);
        }
        self.derivation
    }

    /// `T <: U` for a value, and `T = U` for a lambda.
    fn fit(&mut self, operand: Operand, target: Type) {
        if operand.is_lambda {
            self.derivation.bind(Some(Constraint::Equal(operand.ty, target)));
        } else {
            self.relate(Relation::Subtype, operand.ty, target, Premise::Value(operand.at));
        }
    }

    fn parameters_for(&mut self, args: impl Operands, spare: usize) -> Vec<Type> {
        let mut params = Vec::with_capacity(args.len() + spare);
        for arg in args {
            // The class of an argument can stand in place of a variable and a constraint.
            if self.derivation.is_compact() && !arg.ty.is_var() {
                params.push(arg.ty);
                continue;
            }
            let param = self.derivation.fresh();
            self.fit(arg, param.clone());
            params.push(param);
        }
        params
    }

    fn accessor(&self, via: Via) -> Accessor {
        Accessor { package: self.scope.package.clone(), class: Some(self.class.clone()), via }
    }

    fn relate(&mut self, relation: Relation, a: Type, b: Type, premise: Premise) {
        if a != b {
            self.derivation.constrain(Constraint::Java(relation, a, b), premise);
        }
    }

    fn ask(&mut self, receiver: Type, ask: Ask, signature: Vec<Type>, premise: Premise) {
        self.derivation.require(receiver, Member::Java(Arc::new(ask)), signature, premise);
    }

    fn ask_for_type(&mut self, receiver: Type, ask: Ask, premise: Premise) -> Type {
        let ty = self.derivation.fresh();
        self.ask(receiver, ask, vec![ty.clone()], premise);
        ty
    }
}

/// The arguments of a call.
pub trait Operands: ExactSizeIterator<Item = Operand> {}

impl<I: ExactSizeIterator<Item = Operand>> Operands for I {}
