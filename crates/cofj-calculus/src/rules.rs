//! The typing rules of figure 10, one function each.
//!
//! A rule takes the types of its premises and returns the type of its conclusion. The `S`, `R` and
//! `CR` of all premises collect in one [`Derivation`], and the [`Solver`] merges them once, which
//! gives what merging at every node would.

use crate::context::ContextRequirements;
use crate::requirement::Item;
use crate::{
    ClassFacts, Constraint, Constructor, Member, Name, Requirement, Requirements, Solver, Type, Var,
};

/// The caller's number for an expression.
pub type Node = u32;

/// The premise that a requirement or constraint comes from, which says whom to blame for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Premise {
    /// A variable or `this` is in scope.
    Variable(Node),
    /// The field, method or constructor that an expression uses exists.
    Member(Node),
    /// The class that a `new` or a cast names exists.
    Class(Node),
    /// The argument at this index fits.
    Argument(Node, u32),
    /// The operand of `+` at this index fits.
    Operand(Node, u32),
    /// A literal or `+` has the built-in `Int`.
    BuiltIn(Node),
    Cast(Node),
    /// The class at this index of the method's signature exists.
    SignatureClass(u32),
    Returned,
    Override,
    SuperclassExists,
    Extensible,
    /// The class of the field at this index exists.
    FieldClass(u32),
    /// The field at this index hides none.
    FieldIsNew(u32),
    /// The class at this index of those that the constructors mention exists.
    ConstructorClass(u32),
    Constructor,
    /// The equations and requirements that only name a type. They cannot fail.
    Binding,
}

/// What a [`Derivation`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// It is as the rules are written, and each item has its [`Premise`].
    Full,
    /// It has the same solutions and is less to link, but cannot say whom to blame. An item may
    /// stand for several of the rules'.
    Compact,
}

/// `S`, `R` and `CR`, as the rules emit them.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub requirements: Requirements,
    pub context: ContextRequirements,
    /// The premises that are false whatever the rest of the program is.
    pub violated: Vec<Premise>,
    /// Only with [`Detail::Full`].
    premises: Option<Premises>,
    variables: Vec<(Name, Node)>,
}

/// In the order of the items of [`Requirements`].
#[derive(Clone, Debug, Default)]
struct Premises {
    mentioned: Vec<Premise>,
    class: Vec<Premise>,
    constraints: Vec<Premise>,
}

/// `U_c`, the class of the method being typed.
pub const ENCLOSING_CLASS: Type = Type::Var(Var(0));

impl Derivation {
    /// Starts a derivation with room for about this many expressions or members.
    pub fn new(detail: Detail, nodes: usize) -> Derivation {
        let capacity = nodes + 4;
        Derivation {
            requirements: Requirements {
                vars: 1,
                mentioned: Vec::with_capacity(capacity),
                class: Vec::with_capacity(capacity),
                constraints: Vec::with_capacity(capacity),
            },
            context: ContextRequirements::default(),
            violated: Vec::new(),
            premises: (detail == Detail::Full).then(Premises::default),
            variables: Vec::new(),
        }
    }

    /// TC-Var: `x` or `this` has a fresh type `U`, and requires `x: U` of the context.
    pub fn variable(&mut self, at: Node, name: &Name) -> Type {
        let ty = self.fresh();
        let merged = self.context.merge(name, &ty);
        self.bind(merged);
        self.variables.push((name.clone(), at));
        ty
    }

    /// TC-Field: `e.f` has a fresh type `U`, and requires `T.f: U` of the receiver's type `T`.
    pub fn field(&mut self, at: Node, receiver: Type, name: &Name) -> Type {
        let ty = self.fresh();
        self.require(receiver, Member::Field(name.clone()), [ty.clone()], Premise::Member(at));
        ty
    }

    /// TC-Invk: `e.m(ē)` has a fresh type `U'`, and requires `T.m: Ū → U'` of the receiver's type
    /// `T`, with `T̄ <: Ū` for the arguments' types `T̄`.
    pub fn invoke(&mut self, at: Node, receiver: Type, name: &Name, args: impl Arguments) -> Type {
        let mut signature = self.parameters_for(at, args, 1);
        let ty = self.fresh();
        signature.push(ty.clone());
        self.require(receiver, Member::Method(name.clone()), signature, Premise::Member(at));
        ty
    }

    /// TC-New: `new C(ē)` has the type `C`, and requires `C.init(Ū)`, with `T̄ <: Ū` for the
    /// arguments' types `T̄`.
    pub fn new_object(&mut self, at: Node, class: &Type, args: impl Arguments) -> Type {
        self.mention(class, Premise::Class(at));
        let signature = self.parameters_for(at, args, 0);
        self.require(class.clone(), Member::Constructor, signature, Premise::Member(at));
        class.clone()
    }

    /// TC-UCast, TC-DCast and TC-SCast: `(C) e` has the type `C`. Which of the three applies is
    /// left to a constraint, see [`CastRule`](crate::constraint::CastRule).
    pub fn cast(&mut self, at: Node, class: &Type, operand: Type) -> Type {
        self.mention(class, Premise::Class(at));
        self.constrain(Constraint::Cast(operand, class.clone()), Premise::Cast(at));
        class.clone()
    }

    /// TC-Int: a literal has the type `Int`. It is a variable until it is known that the program
    /// declares no `Int` of its own.
    pub fn literal(&mut self, at: Node) -> Type {
        let ty = self.fresh();
        self.require(Type::INT, Member::BuiltIn, [ty.clone()], Premise::BuiltIn(at));
        ty
    }

    /// TC-Add: `e₁ + e₂` has the type of a literal, and so must both operands.
    pub fn sum(&mut self, at: Node, operands: [Type; 2]) -> Type {
        let int = self.literal(at);
        for (operand, index) in operands.into_iter().zip(0..) {
            self.constrain(Constraint::Subtype(operand, int.clone()), Premise::Operand(at, index));
        }
        int
    }

    /// TC-Method: `C₀ m(C̄ x̄) { return e; }` removes `x̄: C̄` and `this: U_c` from the context
    /// requirements, which must leave none. It requires `T <: C₀` of the body's type `T`,
    /// `U_c.extends: U_d` and `(U_d.m: C̄ → C₀)opt`.
    ///
    /// The signature is `C̄` and then `C₀`. If it is not `whole`, parameters may be missing.
    pub fn method(
        &mut self,
        name: &Name,
        params: &[Name],
        signature: &[Type],
        whole: bool,
        body: Type,
    ) {
        for (name, ty) in params.iter().zip(signature).chain([(&Name::THIS, &ENCLOSING_CLASS)]) {
            let removed = self.context.remove(name, ty);
            self.bind(removed);
        }
        self.empty_context(whole);
        for (class, index) in signature.iter().zip(0..) {
            self.mention(class, Premise::SignatureClass(index));
        }
        if let Some(result) = signature.last() {
            self.constrain(Constraint::Subtype(body, result.clone()), Premise::Returned);
        }
        if whole {
            let superclass = self.fresh();
            self.require(ENCLOSING_CLASS, Member::Extends, [superclass.clone()], Premise::Binding);
            let member = Member::OptionalMethod(name.clone());
            self.require(superclass, member, signature, Premise::Override);
        }
    }

    /// A main expression is typed in the empty context.
    pub fn main(&mut self) {
        self.empty_context(true);
    }

    /// TC-Class, without the methods: the constructor has the canonical shape, and requires
    /// `D.init(D̄')` for its inherited parameters `D̄'`. See [`class`] for the rest.
    ///
    /// `mentions` are the classes that any of the class's constructors names.
    pub fn header<'m>(
        &mut self,
        class: &ClassFacts,
        constructor: Option<&Constructor>,
        mentions: impl Iterator<Item = &'m Type>,
    ) {
        let superclass = &class.superclass;
        self.mention(superclass, Premise::SuperclassExists);
        self.require(superclass.clone(), Member::Extensible, [], Premise::Extensible);
        for (field, index) in class.fields().iter().zip(0..) {
            self.mention(&field.ty, Premise::FieldClass(index));
        }
        for (index, field) in class.distinct_fields() {
            let (member, premise) =
                (Member::NoField(field.name.clone()), Premise::FieldIsNew(index as u32));
            self.require(superclass.clone(), member, [], premise);
        }
        for (class, index) in mentions.zip(0..) {
            self.mention(class, Premise::ConstructorClass(index));
        }
        let Some(constructor) = constructor else { return };
        let Ok(inherited) = constructor.inherited_params(class) else {
            return self.violated.push(Premise::Constructor);
        };
        let (inherited, own) = constructor.params.split_at(inherited);
        let signature: Box<[_]> = inherited.iter().map(|(_, ty)| ty.clone()).collect();
        self.require(superclass.clone(), Member::Constructor, signature, Premise::Constructor);
        for ((_, param), (_, field)) in own.iter().zip(class.distinct_fields()) {
            self.constrain(
                Constraint::Equal(param.clone(), field.ty.clone()),
                Premise::Constructor,
            );
        }
    }

    /// An expression with a syntax error has no rule. The class that it names must still exist.
    pub fn broken(&mut self, at: Node, class: &Type) -> Type {
        self.mention(class, Premise::Class(at));
        Type::Error
    }

    /// The premise that an item of [`Derivation::requirements`] comes from.
    ///
    /// # Panics
    ///
    /// If the derivation is [compact](Detail::Compact).
    pub fn premise(&self, item: Item) -> Premise {
        let premises = self.premises.as_ref().expect("only a full derivation is blamed");
        match item {
            Item::Mention(index) => premises.mentioned[index as usize],
            Item::Requirement(index) => premises.class[index as usize],
            Item::Constraint(index) => premises.constraints[index as usize],
        }
    }

    /// `R = ∅`. Each use of a variable that is still required is in error.
    fn empty_context(&mut self, is_fault: bool) {
        let unbound = std::mem::take(&mut self.context).into_sorted();
        for (_, ty) in &unbound {
            self.bind(Some(Constraint::Equal(ty.clone(), Type::Error)));
        }
        let is_unbound = |name: &Name| unbound.binary_search_by(|it| it.0.cmp(name)).is_ok();
        let uses = self.variables.iter().filter(|(name, _)| is_fault && is_unbound(name));
        self.violated.extend(uses.map(|&(_, at)| Premise::Variable(at)));
    }

    /// Fresh `Ū` with `T̄ <: Ū`, and room for `spare` more.
    fn parameters_for(&mut self, at: Node, args: impl Arguments, spare: usize) -> Vec<Type> {
        let mut params = Vec::with_capacity(args.len() + spare);
        for (arg, index) in args.zip(0..) {
            let param = self.fresh();
            self.constrain(Constraint::Subtype(arg, param.clone()), Premise::Argument(at, index));
            params.push(param);
        }
        params
    }

    fn fresh(&mut self) -> Type {
        self.requirements.fresh()
    }

    #[inline]
    fn mention(&mut self, class: &Type, premise: Premise) {
        let Type::Class(name) = class else { return };
        let mentioned = &mut self.requirements.mentioned;
        match &mut self.premises {
            Some(premises) => premises.mentioned.push(premise),
            None if mentioned.iter().rev().take(4).any(|it| it == name) => return,
            None => {}
        }
        mentioned.push(name.clone());
    }

    fn require(
        &mut self,
        receiver: Type,
        member: Member,
        signature: impl Into<Box<[Type]>>,
        premise: Premise,
    ) {
        self.requirements.class.push(Requirement::new(receiver, member, signature));
        if let Some(premises) = &mut self.premises {
            premises.class.push(premise);
        }
    }

    fn constrain(&mut self, constraint: Constraint, premise: Premise) {
        self.requirements.constraints.push(constraint);
        if let Some(premises) = &mut self.premises {
            premises.constraints.push(premise);
        }
    }

    fn bind(&mut self, equation: Option<Constraint>) {
        if let Some(equation) = equation {
            self.constrain(equation, Premise::Binding);
        }
    }
}

/// The types of a call's arguments.
pub trait Arguments: ExactSizeIterator<Item = Type> {}

impl<I: ExactSizeIterator<Item = Type>> Arguments for I {}

/// TC-Class: merges the requirements of the [header](Derivation::header) and of the methods, with
/// `U_c = C` for each method. The solver holds the class's own facts, and perhaps more.
pub fn class(
    solver: &mut Solver<'_, '_>,
    name: &Name,
    header: Requirements,
    methods: impl IntoIterator<Item = Requirements>,
) {
    solver.add(header, None);
    methods.into_iter().for_each(|method| solver.add(method, Some(name)));
}

/// TC-Program, and the rule for a sequence of classes inside it (section 6): merges the
/// requirements of the parts, and removes the facts that the solver holds, which are theirs.
///
/// A program is well typed if, in a [closed world](crate::World::Closed), nothing fails.
pub fn program(solver: &mut Solver<'_, '_>, parts: impl IntoIterator<Item = Requirements>) {
    parts.into_iter().for_each(|part| solver.add(part, None));
}
