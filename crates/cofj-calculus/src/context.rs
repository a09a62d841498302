//! Context requirements (section 3.2): the variables that an expression uses, and at which types.

use rustc_hash::FxHashMap;

use crate::{Constraint, Name, Type};

/// Context requirements `R`.
#[derive(Clone, Debug, Default)]
pub struct ContextRequirements {
    types: FxHashMap<Name, Type>,
}

impl ContextRequirements {
    /// `merge_R(R, {x: U})`: if `x` is already required, both types must be equal.
    pub fn merge(&mut self, variable: &Name, ty: &Type) -> Option<Constraint> {
        let required = self.types.entry(variable.clone()).or_insert_with(|| ty.clone());
        (required != ty).then(|| Constraint::Equal(ty.clone(), required.clone()))
    }

    /// `R - x`, where `x` is declared with the type `declared`.
    pub fn remove(&mut self, variable: &Name, declared: &Type) -> Option<Constraint> {
        Some(Constraint::Equal(self.types.remove(variable)?, declared.clone()))
    }

    /// The requirements, by name.
    pub fn into_sorted(self) -> Vec<(Name, Type)> {
        let mut entries = Vec::from_iter(self.types);
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries
    }
}
