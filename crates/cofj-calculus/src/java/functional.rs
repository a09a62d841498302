//! The one abstract method that a lambda implements.

use super::{Classes, Construct, MethodRef, Modifiers, Problem, Stop};
use crate::{Name, Type};

impl<'f> Classes<'f> {
    /// The signature of a lambda in `package` with this many parameters and this target type.
    pub(crate) fn functional(
        &mut self,
        target: &Name,
        params: usize,
        package: &Name,
    ) -> Result<Vec<Type>, Stop> {
        let method = self.abstract_method(target)?;
        if method.written()?.len() != params + 1 {
            return Err(Problem::LambdaArity(method.declaration()).into());
        }
        let signature = self.signature(method)?;
        for name in signature.iter().filter_map(Type::as_class).chain([target]) {
            if name.is_qualified() && name.package() != package.as_str() {
                self.expect_public(name)?;
            }
        }
        Ok(signature)
    }

    fn abstract_method(&mut self, name: &Name) -> Result<MethodRef<'f>, Stop> {
        let not_functional = |count| Problem::NotFunctional(name.clone(), count).into();
        let Some(class) = self.class(name)?.filter(|it| it.is_interface()) else {
            return Err(not_functional(None));
        };
        let construct = match class.as_java().is_generic {
            true => Some(Construct::Generics),
            false => class.is(Modifiers::SEALED).then_some(Construct::SealedClasses),
        };
        if let Some(construct) = construct {
            return Err(Problem::Unsupported(construct, name.clone(), None).into());
        }
        let ancestry = self.ancestry(class);
        ancestry.expect_complete()?;
        let mut abstracts: Vec<_> = self.ancestors(&ancestry).flat_map(MethodRef::all).collect();
        if abstracts.iter().any(|it| it.written() == Err(Stop::Silent)) {
            return Err(Stop::Silent);
        }
        abstracts.retain(|it| it.is(Modifiers::ABSTRACT));
        let mut found = Vec::new();
        for method in abstracts {
            let alike = self.same_signature(&ancestry, method)?;
            let mut lowest = self.lowest(&alike);
            // The interface is at fault for inheriting them both.
            if lowest.len() > 1 && lowest.iter().any(|it| it.is(Modifiers::DEFAULT)) {
                return Err(Stop::Silent);
            }
            lowest.retain(|it| it.is(Modifiers::ABSTRACT));
            if lowest.first() == Some(&method) {
                found.extend(self.most_specific(&lowest)?);
            }
        }
        match found[..] {
            [method] => Ok(method),
            _ => Err(not_functional(Some(found.len()))),
        }
    }
}
