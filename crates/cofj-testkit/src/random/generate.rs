//! Builds programs that are well typed by construction. They have so few member names that
//! unrelated classes keep using the same ones.

use super::model::{Name, Typed};
use super::{Class, Constructor, Expr, Method, Model, Tape};

pub(super) const CLASSES: [Name; 7] = ["A", "B", "C", "D", "E", "F", "G"];
pub(super) const FIELDS: [Name; 2] = ["f", "g"];
pub(super) const METHODS: [Name; 3] = ["m", "n", "f"];
pub(super) const PARAMS: [Name; 2] = ["x", "y"];

#[derive(Clone, Copy, Debug)]
pub struct Features {
    /// `Int`, literals and `+`, which Java does not have in this form.
    pub int: bool,
}

/// A program with no error and no stupid cast. It may hide fields.
pub fn well_typed(tape: &mut Tape<'_>, features: Features) -> Model {
    let mut names = CLASSES[..=tape.below(CLASSES.len())].to_vec();
    // So that neither the names nor the order of the text follow inheritance.
    tape.shuffle(&mut names);
    let types: Vec<Name> =
        names.iter().copied().chain(["Object"]).chain(features.int.then_some("Int")).collect();
    let mut model = Model { classes: Vec::new(), main: None };
    for (index, &name) in names.iter().enumerate() {
        let superclass =
            if index == 0 || tape.one_in(3) { "Object" } else { tape.pick(&names[..index]) };
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        for field in FIELDS {
            fields.extend(tape.one_in(3).then(|| (tape.pick(&types), field)));
        }
        for name in METHODS {
            methods.extend(tape.one_in(2).then(|| match model.method(superclass, name) {
                Some(inherited) => inherited.clone(),
                None => {
                    let params = PARAMS[..tape.below(3)]
                        .iter()
                        .map(|&param| (tape.pick(&types), param))
                        .collect();
                    Method { result: tape.pick(&types), name, params, body: Expr::Var("this") }
                }
            }));
        }
        let constructor = tape.pick(&[Constructor::Implied, Constructor::Canonical]);
        model.classes.push(Class { name, superclass, fields, constructor, methods });
    }

    let signatures = model.clone();
    let mut bodies = Bodies { tape, model: &signatures, types: &types, scope: Vec::new() };
    model.main = Some(bodies.any(4).0);
    for class in &mut model.classes {
        for method in &mut class.methods {
            bodies.scope = method.params.iter().copied().chain([(class.name, "this")]).collect();
            method.body = bodies.of_type(method.result, 4);
        }
    }
    tape.shuffle(&mut model.classes);
    model
}

struct Bodies<'a, 'b> {
    tape: &'a mut Tape<'b>,
    model: &'a Model,
    types: &'a [Name],
    scope: Vec<Typed>,
}

impl Bodies<'_, '_> {
    /// An expression, and its class.
    fn any(&mut self, depth: usize) -> (Expr, Name) {
        if depth == 0 || self.tape.below(6) == 0 {
            return self.leaf(depth);
        }
        let (inner, ty) = self.any(depth - 1);
        match self.tape.below(8) {
            0 | 1 => {
                let name = self.tape.pick(&FIELDS);
                match self.model.fields(ty).into_iter().rfind(|field| field.1 == name) {
                    Some((field, _)) => (Expr::Field(inner.into(), name), field),
                    None => (inner, ty),
                }
            }
            2 => {
                let is_related =
                    |it: &&Name| self.model.is_subclass(it, ty) || self.model.is_subclass(ty, it);
                let target =
                    self.tape.choose(self.types.iter().filter(is_related)).map_or(ty, |it| it);
                (Expr::Cast(target, inner.into()), target)
            }
            _ if ty == "Int" => {
                (Expr::Sum(inner.into(), self.of_type("Int", depth - 1).into()), "Int")
            }
            _ => match self
                .tape
                .choose(METHODS.iter().filter_map(|name| self.model.method(ty, name)))
            {
                Some(method) => (
                    Expr::Call(inner.into(), method.name, self.args(&method.params, depth)),
                    method.result,
                ),
                None => (inner, ty),
            },
        }
    }

    fn leaf(&mut self, depth: usize) -> (Expr, Name) {
        match self.tape.choose(self.scope.clone()).filter(|_| !self.tape.one_in(5)) {
            Some((ty, name)) => (Expr::Var(name), ty),
            None => {
                let ty = self.tape.pick(self.types);
                (self.create(ty, depth.max(1)), ty)
            }
        }
    }

    fn create(&mut self, ty: Name, depth: usize) -> Expr {
        match ty {
            "Int" => Expr::Literal(self.tape.below(10)),
            _ => Expr::New(ty, self.args(&self.model.fields(ty), depth)),
        }
    }

    fn args(&mut self, params: &[Typed], depth: usize) -> Vec<Expr> {
        params.iter().map(|&(ty, _)| self.of_type(ty, depth / 2)).collect()
    }

    /// An expression of a subclass of `wanted`.
    fn of_type(&mut self, wanted: Name, depth: usize) -> Expr {
        let model = self.model;
        let found = (depth > 0).then(|| self.any(depth));
        if let Some((expr, _)) = found.clone().filter(|(_, ty)| model.is_subclass(ty, wanted)) {
            return expr;
        }
        if let Some((_, name)) =
            self.scope.iter().find(|it| depth == 0 && model.is_subclass(it.0, wanted))
        {
            return Expr::Var(name);
        }
        let can_create = |ty: &&Name| {
            model.is_subclass(ty, wanted) && (depth > 0 || model.fields(ty).is_empty())
        };
        match self.tape.choose(self.types.iter().filter(can_create)) {
            Some(ty) if found.is_none() || self.tape.one_in(2) => self.create(ty, depth),
            _ => {
                let inner = found.map_or(Expr::New("Object", Vec::new()), |(expr, _)| {
                    Expr::Cast("Object", expr.into())
                });
                Expr::Cast(wanted, inner.into())
            }
        }
    }
}
