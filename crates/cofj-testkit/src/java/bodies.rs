//! Generates the bodies of methods and constructors, once all signatures are known.

use super::model::{
    Access, Assignment, Constructor, Expr, FIELDS, Id, Lambda, METHODS, Method, Model, Name,
    OBJECT, Receiver, VARIABLES, Variable, types,
};
use crate::random::Tape;

/// How many compound expressions a program has at most, so that some tape is left for mutations.
const BUDGET: usize = 64;

pub(super) fn fill(tape: &mut Tape<'_>, model: &mut Model) {
    let signatures = &model.clone();
    let bodies = signatures.classes.iter().map(|class| {
        class.methods.iter().filter(|method| method.body.is_some()).count()
            + class.constructor.iter().count()
    });
    let share = (BUDGET / bodies.sum::<usize>().max(1)).clamp(1, 6);
    for id in signatures.declared() {
        let class = &mut model.classes[id];
        if let Some(constructor) = &mut class.constructor {
            Scope::new(tape, signatures, id, &constructor.params, share).constructor(constructor);
        }
        for method in class.methods.iter_mut().filter(|method| method.body.is_some()) {
            let mut scope = Scope::new(tape, signatures, id, &method.params, share);
            method.body = Some(scope.expr(method.result));
        }
    }
}

/// The types that an expression may have.
type Fits<'f> = &'f dyn Fn(Id) -> bool;
type Typed = (Expr, Id);

struct Scope<'s, 'b> {
    tape: &'s mut Tape<'b>,
    model: &'s Model,
    class: Id,
    package: Name,
    variables: Vec<Variable>,
    /// False in the arguments of `super(..)`.
    has_this: bool,
    /// The final fields that must not be read yet.
    unassigned: Vec<Name>,
    /// How many more compound expressions may be tried.
    fuel: usize,
    /// How many lambdas enclose the expression.
    lambdas: usize,
}

impl<'s, 'b> Scope<'s, 'b> {
    fn new(
        tape: &'s mut Tape<'b>,
        model: &'s Model,
        class: Id,
        params: &[Variable],
        fuel: usize,
    ) -> Self {
        let package = model.classes[class].package;
        let variables = params.to_vec();
        Scope {
            tape,
            model,
            class,
            package,
            variables,
            has_this: true,
            unassigned: Vec::new(),
            fuel,
            lambdas: 0,
        }
    }

    fn constructor(&mut self, constructor: &mut Constructor) {
        let model = self.model;
        let class = &model.classes[self.class];
        let (_, inherited) = model.constructor(class.superclass.unwrap_or(OBJECT));
        if !inherited.is_empty() || self.tape.one_in(2) {
            self.has_this = false;
            constructor.super_args = Some(self.args(&inherited));
            self.has_this = true;
        }
        let finals = class.fields.iter().filter(|field| field.modifiers.has("final"));
        self.unassigned = finals.map(|field| field.name).collect();
        for name in FIELDS {
            let Some(field) = self.field_of(self.class, self.class, name, true) else { continue };
            let is_final = field.modifiers.has("final");
            if self.unassigned.contains(&name) || !is_final && self.tape.one_in(2) {
                let through_this = self.is_bound(name) || !self.tape.one_in(3);
                self.fuel = self.fuel.max(1);
                let value = self.expr(field.ty);
                constructor.assignments.push(Assignment { through_this, field: name, value });
                self.unassigned.retain(|&other| other != name);
            }
        }
    }

    fn is_bound(&self, name: Name) -> bool {
        self.variables.iter().any(|variable| variable.name == name)
    }

    fn args(&mut self, params: &[Id]) -> Vec<Expr> {
        params.iter().map(|&ty| self.expr(ty)).collect()
    }

    /// An expression that can be assigned to `target`.
    fn expr(&mut self, target: Id) -> Expr {
        let model = self.model;
        let choice = self.tape.below(16);
        let expr = match choice {
            0 => None,
            9.. if self.function(target).is_some() => self.lambda(target),
            _ => self.typed(&|ty| model.is_subtype(ty, target)).map(|(expr, _)| expr),
        };
        let expr = expr.unwrap_or(Expr::Null);
        if choice == 15 { Expr::Parens(Box::new(expr)) } else { expr }
    }

    /// An expression that has a type of its own, unlike `null` and a lambda.
    fn typed(&mut self, fits: Fits<'_>) -> Option<Typed> {
        if self.fuel == 0 {
            return self.atom(fits);
        }
        self.fuel -= 1;
        let found = match self.tape.below(12) {
            0 | 1 => self.atom(fits),
            2..=4 => self.call(fits),
            5 | 6 => self.field(fits),
            7 => self.through_super(fits),
            8 => self.implicit_call(fits),
            9 => self.creation(fits),
            _ => self.cast(fits),
        };
        found
            .or_else(|| self.implicit_call(fits))
            .or_else(|| self.atom(fits))
            .or_else(|| self.creation(fits))
            .or_else(|| self.cast(fits))
    }

    fn atom(&mut self, fits: Fits<'_>) -> Option<Typed> {
        let mut options =
            Vec::from_iter(self.variables.iter().map(|it| (Expr::Name(it.name), it.ty)));
        if self.has_this {
            options.push((Expr::This, self.class));
            let fields = self.fields(self.class, self.class, fits).into_iter();
            let unshadowed = fields.filter(|field| !self.is_bound(field.name));
            options.extend(unshadowed.map(|field| (Expr::Name(field.name), field.ty)));
        }
        self.tape.choose(options.into_iter().filter(|&(_, ty)| fits(ty)))
    }

    /// A field that is looked up in `ty` and selected from a `receiver`. They differ for `super`.
    fn field_of(&self, ty: Id, receiver: Id, name: Name, to_assign: bool) -> Option<&'s Variable> {
        let (owner, field) = self.model.field(ty, name)?;
        let is_ready = to_assign || !self.unassigned.contains(&name);
        let is_open = self.model.may_select(self.class, receiver, owner, field.modifiers.access());
        (is_ready && is_open).then_some(field)
    }

    fn fields(&self, ty: Id, receiver: Id, fits: Fits<'_>) -> Vec<&'s Variable> {
        let fields = FIELDS.iter().filter_map(|name| self.field_of(ty, receiver, name, false));
        fields.filter(|field| fits(field.ty)).collect()
    }

    fn methods(&self, ty: Id, receiver: Id, fits: Fits<'_>) -> Vec<&'s Method> {
        let model = self.model;
        let found = METHODS.iter().filter_map(|name| model.method(ty, name));
        let open = found
            .filter(|&it| model.may_select(self.class, receiver, it.0, model.method_access(it)));
        open.map(|(_, method)| method).filter(|method| fits(method.result)).collect()
    }

    fn receiver(&mut self, is_useful: impl Fn(&Self, Id) -> bool) -> Option<(Receiver, Id)> {
        let useful = Vec::from_iter(self.model.declared().filter(|&ty| is_useful(self, ty)));
        if useful.is_empty() {
            return None;
        }
        let fits = |ty| useful.contains(&ty);
        let (expr, ty) = self.typed(&fits).or_else(|| self.cast(&fits))?;
        Some((Receiver::Value(Box::new(expr)), ty))
    }

    fn field(&mut self, fits: Fits<'_>) -> Option<Typed> {
        let (receiver, ty) = self.receiver(|scope, ty| !scope.fields(ty, ty, fits).is_empty())?;
        let field = self.tape.choose(self.fields(ty, ty, fits))?;
        Some((Expr::Field(receiver, field.name), field.ty))
    }

    fn call(&mut self, fits: Fits<'_>) -> Option<Typed> {
        let (receiver, ty) = self.receiver(|scope, ty| !scope.methods(ty, ty, fits).is_empty())?;
        self.call_one(receiver, self.methods(ty, ty, fits))
    }

    fn implicit_call(&mut self, fits: Fits<'_>) -> Option<Typed> {
        if !self.has_this {
            return None;
        }
        self.call_one(Receiver::Implicit, self.methods(self.class, self.class, fits))
    }

    fn call_one(&mut self, receiver: Receiver, methods: Vec<&Method>) -> Option<Typed> {
        let method = self.tape.choose(methods)?;
        Some((Expr::Call(receiver, method.name, self.args(&types(&method.params))), method.result))
    }

    fn through_super(&mut self, fits: Fits<'_>) -> Option<Typed> {
        let superclass = self.model.classes[self.class].superclass.filter(|_| self.has_this)?;
        let mut methods = self.methods(superclass, self.class, fits);
        methods.retain(|method| method.body.is_some());
        let fields = self.fields(superclass, self.class, fits);
        if methods.is_empty() || !fields.is_empty() && self.tape.one_in(2) {
            let field = self.tape.choose(fields)?;
            return Some((Expr::Field(Receiver::Super, field.name), field.ty));
        }
        self.call_one(Receiver::Super, methods)
    }

    fn creation(&mut self, fits: Fits<'_>) -> Option<Typed> {
        let model = self.model;
        let is_open = |id: Id| match model.constructor(id).0 {
            Access::Private => id == self.class,
            Access::Package | Access::Protected => model.classes[id].package == self.package,
            Access::Public => true,
        };
        let classes = model.visible(self.package).filter(|&id| model.classes[id].is_concrete());
        let id = self.tape.choose(classes.filter(|&id| fits(id) && is_open(id)))?;
        Some((Expr::New(id, self.args(&model.constructor(id).1)), id))
    }

    fn cast(&mut self, fits: Fits<'_>) -> Option<Typed> {
        let model = self.model;
        let target = self.tape.choose(model.visible(self.package).filter(|&id| fits(id)))?;
        let operand = if self.function(target).is_some() && self.tape.one_in(2) {
            self.lambda(target)
        } else {
            self.typed(&|ty| model.is_castable(ty, target)).map(|(expr, _)| expr)
        };
        Some((Expr::Cast(target, Box::new(operand.unwrap_or(Expr::Null))), target))
    }

    /// The method that a lambda implements, if all types in it are accessible, as Java demands.
    fn function(&self, target: Id) -> Option<&'s Method> {
        self.model.function(target).filter(|method| {
            let mut mentioned = types(&method.params).into_iter().chain([method.result, target]);
            mentioned.all(|ty| self.model.is_visible(ty, self.package))
        })
    }

    fn lambda(&mut self, target: Id) -> Option<Expr> {
        let method = self.function(target)?;
        let names = VARIABLES.into_iter().filter(|name| !self.is_bound(name));
        let params = method.params.iter().zip(names);
        let params = Vec::from_iter(params.map(|(param, name)| Variable { name, ..param.clone() }));
        // The limit ends the nesting of lambdas that return their own type.
        if params.len() < method.params.len() || self.lambdas == 3 {
            return None;
        }
        let outer = self.variables.len();
        self.variables.extend(params.iter().cloned());
        self.lambdas += 1;
        let body = Box::new(self.expr(method.result));
        self.lambdas -= 1;
        self.variables.truncate(outer);
        Some(Expr::Lambda(Lambda { is_typed: self.tape.one_in(3), params, body }))
    }
}
