//! Solves one site's own requirements against the facts of the whole program. No other site's
//! requirements take part, so what it finds does not depend on the shape of the link tree.

use cofj_base::Db;
use cofj_calculus::requirement::Item;
use cofj_calculus::rules::{Derivation, Detail, Premise};
use cofj_calculus::solver::{Failure, Outcome};
use cofj_calculus::{
    Constraint, Hierarchy, Name, Requirements, Solver, Strategy, Type, Var, World,
};
use cofj_hir::{Body, Expr, items};

use crate::fault::Fault;
use crate::typing::{self, Types, expr_id};
use crate::{Part, Site};

/// A site's derivation, and its solution.
struct Solved {
    derivation: Derivation,
    /// The type of each of the derivation's variables.
    vars: Vec<Type>,
    failures: Vec<(Item, Failure)>,
}

impl Solved {
    fn new(derivation: Derivation, class: Option<&Name>, hierarchy: &mut Hierarchy<'_>) -> Solved {
        let mut vars = all_vars(&derivation.requirements);
        let mut solver = Solver::new(hierarchy, Strategy::Waiting);
        solver.add(derivation.requirements.clone(), class);
        let events = solver.finish(&mut vars).events.into_iter();
        let failures = events.filter_map(|event| match event.outcome {
            Outcome::Failed(failure) => Some((event.item, failure)),
            Outcome::Open(_) => None,
        });
        Solved { derivation, vars, failures: failures.collect() }
    }

    fn resolve(&self, ty: &Type) -> Type {
        ty.map(&mut |var| self.vars[var.0 as usize].clone())
    }

    fn class(&self, ty: &Type) -> Option<Name> {
        self.resolve(ty).as_class().cloned()
    }

    /// Both sides of a subtype or cast constraint.
    fn sides(&self, item: Item) -> Option<(Name, Name)> {
        let Item::Constraint(index) = item else { return None };
        match &self.derivation.requirements.constraints[index as usize] {
            Constraint::Subtype(a, b) | Constraint::Cast(a, b) => {
                Some((self.class(a)?, self.class(b)?))
            }
            _ => None,
        }
    }
}

fn all_vars(requirements: &Requirements) -> Vec<Type> {
    (0..requirements.vars).map(|var| Type::Var(Var(var))).collect()
}

pub(crate) fn faults<'db>(
    db: &'db dyn Db,
    site: Site<'db>,
    hierarchy: &mut Hierarchy<'db>,
) -> Vec<Fault> {
    let class = site.class(db);
    let mut faults = Vec::new();
    if let Some(method) = site.method(db) {
        let def = method.def(db);
        let (derivation, types) = typing::method(method.name(db), def, Detail::Full);
        let solved = Solved::new(derivation, class.map(|it| &it.facts.name), hierarchy);
        let failures = solved.failures.iter();
        faults.extend(failures.copied().filter_map(|it| in_method(&solved, &def.body, &types, it)));
        faults.extend(solved.derivation.violated.iter().filter_map(violation));
    } else if let Some(class) = class {
        let solved = Solved::new(typing::header(class, Detail::Full), None, hierarchy);
        let premises =
            solved.failures.iter().map(|&(item, it)| (solved.derivation.premise(item), it));
        faults.extend(premises.filter_map(in_header));
        faults.extend(solved.derivation.violated.iter().filter_map(violation));
        // Several premises are about the constructor, and it is one fault however many fail.
        let mut is_reported = false;
        faults.retain(|fault| {
            *fault != Fault::InvalidConstructor || !std::mem::replace(&mut is_reported, true)
        });
    }
    if site.part == Part::Header && items(db, site.piece).is_malformed {
        faults.push(Fault::Malformed);
    }
    if let Some(class) = class.filter(|_| !faults.is_empty()) {
        let is_on_cycle = hierarchy.is_on_cycle(&class.facts);
        let is_duplicate = |index: usize| {
            class.facts.method_index(&class.facts.methods()[index].name) != Some(index)
        };
        faults.retain(|fault| match (fault, site.part) {
            (Fault::Cycle, _) => is_on_cycle,
            (Fault::InvalidOverride, Part::Method(index)) => !is_on_cycle && !is_duplicate(index),
            (Fault::HiddenField(_), _) => !is_on_cycle,
            _ => true,
        });
    }
    faults
}

fn violation(premise: &Premise) -> Option<Fault> {
    match *premise {
        Premise::Variable(at) => Some(Fault::UnknownVariable(expr_id(at))),
        Premise::Constructor => Some(Fault::InvalidConstructor),
        _ => None,
    }
}

fn in_header((premise, failure): (Premise, Failure)) -> Option<Fault> {
    Some(match (premise, failure) {
        (Premise::SuperclassExists, _) => Fault::UnknownSuperclass,
        (Premise::Extensible, Failure::Cycle) => Fault::Cycle,
        (Premise::Extensible, _) => Fault::ExtendsInt,
        (Premise::FieldClass(index), _) => Fault::UnknownFieldClass(index as usize),
        (Premise::FieldIsNew(index), _) => Fault::HiddenField(index as usize),
        (Premise::ConstructorClass(index), _) => Fault::UnknownConstructorClass(index as usize),
        // Extending `Int` has been reported already.
        (Premise::Constructor, Failure::BuiltIn) => return None,
        (Premise::Constructor, _) => Fault::InvalidConstructor,
        _ => return None,
    })
}

fn in_method(
    solved: &Solved,
    body: &Body,
    types: &Types,
    (item, failure): (Item, Failure),
) -> Option<Fault> {
    let receiver = |at| match &body.exprs[at] {
        Expr::Field { receiver, .. } | Expr::Call { receiver, .. } => {
            solved.class(&types[*receiver])
        }
        other => other.class().cloned(),
    };
    Some(match solved.derivation.premise(item) {
        Premise::Member(at) => {
            let at = expr_id(at);
            match failure {
                Failure::BuiltIn => Fault::NewInt(at),
                Failure::Length => Fault::ArgumentCount { at, receiver: receiver(at)? },
                _ => Fault::UnknownMember { at, receiver: receiver(at)? },
            }
        }
        Premise::Argument(at, index) => {
            let (at, (found, expected)) = (expr_id(at), solved.sides(item)?);
            Fault::Argument { at, receiver: receiver(at)?, index: index as usize, found, expected }
        }
        Premise::Operand(at, index) => {
            Fault::Operand { at: expr_id(at), index: index as usize, found: solved.sides(item)?.0 }
        }
        Premise::Class(at) => Fault::UnknownClass(expr_id(at)),
        Premise::BuiltIn(at) => Fault::OwnInt(expr_id(at)),
        Premise::Cast(at) => Fault::StupidCast { at: expr_id(at), from: solved.sides(item)?.0 },
        Premise::SignatureClass(index) => Fault::UnknownSignatureClass(index as usize),
        Premise::Returned => Fault::Returned { found: solved.sides(item)?.0 },
        Premise::Override => Fault::InvalidOverride,
        _ => return None,
    })
}

/// The type of each expression of a site.
///
/// The eager strategy splits the method's requirements before it sees any facts, as its queries
/// do. That mixes up the uses of a member, so a method with a fault gets the unsplit answer.
pub(crate) fn types<'db>(
    db: &'db dyn Db,
    site: Site<'db>,
    hierarchy: &mut Hierarchy<'_>,
    strategy: Strategy,
) -> Types {
    let Some(method) = site.method(db) else { return Types::default() };
    let class = site.class(db).map(|class| &class.facts.name);
    let (derivation, mut types) = typing::method(method.name(db), method.def(db), Detail::Full);
    let mut solved = Solved::new(derivation, class, hierarchy);
    if strategy == Strategy::Eager
        && solved.failures.is_empty()
        && !solved.vars.contains(&Type::Error)
    {
        let mut vars = all_vars(&solved.derivation.requirements);
        let mut no_facts = Hierarchy::new(&None, World::Part);
        let mut alone = Solver::new(&mut no_facts, strategy);
        alone.add(solved.derivation.requirements.clone(), None);
        let split = alone.finish(&mut vars).open;
        let mut linked = Solver::new(hierarchy, strategy);
        linked.add(split, class);
        linked.finish(&mut vars);
        solved.vars = vars;
    }
    types.values_mut().for_each(|ty| *ty = solved.resolve(ty));
    types
}
