//! Meets one of Java's requirements or constraints with the facts.

use std::sync::Arc;

use super::{Failure, Outcome, Solver};
use crate::java::{Accessor, Ask, Problem, Relation, Stop};
use crate::{Constraint, Member, Name, Requirement, Type};

impl Solver<'_, '_> {
    pub(super) fn discharge_java_mention(&mut self, class: &Name) {
        match self.hierarchy.java().expect_declared(class) {
            Ok(()) | Err(Stop::Silent) => {}
            Err(Stop::Wait) => self.keep_mention(class.clone()),
            Err(Stop::Problem(problem)) => self.record(Outcome::Failed(Failure::Java(problem))),
        }
    }

    pub(super) fn discharge_java(&mut self, mut it: Requirement) {
        let Member::Java(ask) = &mut it.member else { return };
        let answer = match &it.receiver {
            Type::Class(receiver) => self.answer(receiver, ask, &it.signature),
            Type::Var(_) => Err(Stop::Wait),
            Type::Error => Err(Stop::Silent),
        };
        match answer {
            Ok(()) => {}
            Err(Stop::Wait) => {
                self.forget_user(&it.receiver, ask);
                self.keep(it);
            }
            Err(Stop::Silent) => self.give_up(&it),
            Err(Stop::Problem(problem)) => {
                if let (Problem::Inaccessible(_) | Problem::NotPublic(_), Ask::Method(name, _)) =
                    (&*problem, &**ask)
                    && let Some(receiver) = it.receiver.as_class()
                {
                    // The arguments are checked all the same.
                    let params = self.hierarchy.java().nearest_params(
                        receiver,
                        name,
                        it.signature.len() - 1,
                    );
                    for (required, declared) in it.signature.iter().zip(&params) {
                        _ = self.substitution.unify(required, declared);
                    }
                }
                self.fail(&it, Failure::Java(problem));
            }
        }
    }

    fn answer(&mut self, receiver: &Name, ask: &Ask, signature: &[Type]) -> Result<(), Stop> {
        let classes = self.hierarchy.java();
        let declared: &[Type] = match ask {
            Ask::Name(scope) => {
                let class = classes.resolve_simple(scope, receiver)?;
                if class.is_qualified() {
                    classes.expect_declared(&class)?;
                }
                &[Type::Class(class)]
            }
            Ask::Public => &[Type::Class(classes.expect_public(receiver)?)],
            Ask::Package => return classes.expect_package(receiver),
            Ask::Superclass => &[Type::Class(classes.superclass(receiver)?)],
            Ask::Field(name, from) => &[classes.field(receiver, name, from)?],
            Ask::Method(name, from) => &classes.call(receiver, name, signature.len() - 1, from)?,
            Ask::Constructor(from) => &classes.constructor(receiver, signature.len(), from)?,
            Ask::Functional(package) => {
                &classes.functional(receiver, signature.len() - 1, package)?
            }
            Ask::Inherits => {
                let class = classes.class(receiver)?.ok_or(Stop::Silent)?;
                let problems = classes.inheritance(class)?.into_iter().map(|(_, problem)| problem);
                let gravest =
                    problems.min_by_key(|it| (it.construct().is_some(), *it == Problem::Doubt));
                return gravest.map_or(Ok(()), |problem| Err(problem.into()));
            }
        };
        // A variable here is one that nothing else determines, and a class is that of an argument.
        for (required, declared) in signature.iter().zip(declared).filter(|(a, b)| a != b) {
            match required {
                Type::Var(_) => _ = self.substitution.unify(required, declared),
                _ => self.constrain_java(Relation::Subtype, required.clone(), declared.clone()),
            }
        }
        Ok(())
    }

    fn forget_user(&mut self, receiver: &Type, ask: &mut Arc<Ask>) {
        let (member, user) = match &**ask {
            Ask::Field(name, Accessor { class: Some(user), .. })
            | Ask::Method(name, Accessor { class: Some(user), .. }) => (name, user),
            Ask::Constructor(Accessor { class: Some(user), .. }) => (&Name::INIT, user),
            _ => return,
        };
        if self.hierarchy.java().is_incidental(user, receiver, member)
            && let Ask::Field(_, from) | Ask::Method(_, from) | Ask::Constructor(from) =
                Arc::make_mut(ask)
        {
            from.class = None;
        }
    }

    pub(super) fn constrain_java(&mut self, relation: Relation, a: Type, b: Type) {
        let answer = match (&a, &b) {
            (Type::Error, _) | (_, Type::Error) => Ok(()),
            _ if a == b => Ok(()),
            (Type::Class(a), Type::Class(b)) => self.hierarchy.java().relate(relation, a, b),
            _ if relation != Relation::Same && (a == Type::NULL || b == Type::OBJECT) => Ok(()),
            _ => Err(Stop::Wait),
        };
        match answer {
            Ok(()) | Err(Stop::Silent) => {}
            Err(Stop::Wait) => self.keep_constraint(Constraint::Java(relation, a, b)),
            Err(Stop::Problem(problem)) => self.record(Outcome::Failed(Failure::Java(problem))),
        }
    }
}
