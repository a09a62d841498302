//! How two methods of one name are related.

use super::{Classes, MethodRef, Modifiers, Problem, Stop};
use crate::{Name, Type};

impl<'f> MethodRef<'f> {
    fn params(self) -> Result<&'f [Type], Stop> {
        let written = self.written()?;
        Ok(&written[..written.len() - usize::from(*self.name() != Name::INIT)])
    }

    /// Whether a method of the same signature in this package overrides it.
    pub(super) fn is_overridable_in(self, package: &Name) -> bool {
        self.is(Modifiers::PUBLIC | Modifiers::PROTECTED)
            || !self.is(Modifiers::PRIVATE) && self.class.package() == package
    }
}

impl<'f> Classes<'f> {
    fn class_in(&mut self, method: MethodRef<'f>, ty: &Type) -> Result<Name, Stop> {
        match self.resolve(method.class, ty)? {
            Type::Class(name) => Ok(name),
            Type::Var(_) | Type::Error => Err(Stop::Silent),
        }
    }

    pub(super) fn same_params(&mut self, a: MethodRef<'f>, b: MethodRef<'f>) -> Result<bool, Stop> {
        let (of_a, of_b) = (a.params()?, b.params()?);
        if of_a.len() != of_b.len() {
            return Ok(false);
        }
        for (left, right) in of_a.iter().zip(of_b) {
            let (left, right) = (self.class_in(a, left)?, self.class_in(b, right)?);
            if !self.is_same(&left, &right)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the result of `a` can stand for that of `b`.
    pub(super) fn narrows(&mut self, a: MethodRef<'f>, b: MethodRef<'f>) -> Result<bool, Stop> {
        let mut result =
            |it: MethodRef<'f>| self.class_in(it, it.written()?.last().ok_or(Stop::Silent)?);
        let (a, b) = (result(a)?, result(b)?);
        self.is_subtype(&a, &b)
    }

    /// Checks a method against one of the same signature that it overrides or implements.
    pub(super) fn may_override(
        &mut self,
        method: MethodRef<'f>,
        other: MethodRef<'f>,
    ) -> Result<(), Stop> {
        let problem = if other.is(Modifiers::FINAL) {
            Problem::OverridesFinal(other.declaration())
        } else if method.traits().modifiers.reach() < other.traits().modifiers.reach() {
            Problem::WeakerAccess(method.declaration(), other.declaration())
        } else if !self.narrows(method, other)? {
            Problem::WrongResult(method.declaration(), other.declaration())
        } else {
            return Ok(());
        };
        Err(problem.into())
    }

    /// Those of some methods of one signature that none of the others overrides from a subtype.
    pub(super) fn lowest(&mut self, methods: &[MethodRef<'f>]) -> Vec<MethodRef<'f>> {
        let mut lowest: Vec<MethodRef<'f>> = Vec::new();
        for &method in methods {
            if !lowest.iter().any(|it| self.inherits(it.class, method.class)) {
                lowest.retain(|it| !self.inherits(method.class, it.class));
                lowest.push(method);
            }
        }
        lowest
    }

    /// The one that a call selects among methods of one signature, given in an ancestry's order.
    pub(super) fn most_specific(
        &mut self,
        methods: &[MethodRef<'f>],
    ) -> Result<Option<MethodRef<'f>>, Stop> {
        let of_class = methods.iter().find(|it| !it.class.is_interface());
        if methods.len() <= 1 || of_class.is_some_and(|it| !it.is(Modifiers::ABSTRACT)) {
            return Ok(of_class.or(methods.first()).copied());
        }
        let mut lowest = self.lowest(methods);
        lowest.sort_by_key(|it| it.class.is_interface());
        let mut best = lowest[0];
        for &other in &lowest[1..] {
            if !self.narrows(best, other)? {
                best = self.narrows(other, best)?.then_some(other).ok_or(Stop::Silent)?;
            }
        }
        Ok(Some(best))
    }
}
