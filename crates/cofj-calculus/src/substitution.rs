//! The substitution `σ` that solving builds up.

use crate::{Type, Var};

#[derive(Debug, Default)]
pub(crate) struct Substitution {
    slots: Vec<Slot>,
    /// Whether a variable was bound after something that mentions it had been set aside.
    pub(crate) is_stale: bool,
}

#[derive(Clone, Debug)]
enum Slot {
    Free,
    /// Free, and mentioned by something that was set aside.
    Awaited,
    Bound(Type),
}

impl Substitution {
    /// Adds free variables, and returns the number of the first.
    pub(crate) fn extend(&mut self, count: u32) -> u32 {
        let first = self.slots.len();
        self.slots.resize(first + count as usize, Slot::Free);
        first as u32
    }

    pub(crate) fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub(crate) fn resolve(&self, mut var: Var) -> Type {
        loop {
            match &self.slots[var.0 as usize] {
                Slot::Bound(Type::Var(next)) => var = *next,
                Slot::Bound(ground) => return ground.clone(),
                Slot::Free | Slot::Awaited => return Type::Var(var),
            }
        }
    }

    #[inline]
    pub(crate) fn apply(&self, ty: &Type) -> Type {
        ty.map(&mut |var| self.resolve(var))
    }

    #[inline]
    pub(crate) fn await_var(&mut self, var: Var) {
        if let slot @ Slot::Free = &mut self.slots[var.0 as usize] {
            *slot = Slot::Awaited;
        }
    }

    /// Makes two types equal if either is a variable, or else returns both, resolved. Of two
    /// variables, the one that is awaited stays free, or else the older.
    #[inline]
    pub(crate) fn unify(&mut self, a: &Type, b: &Type) -> Result<(), (Type, Type)> {
        let (var, ty) = match (self.apply(a), self.apply(b)) {
            (a, b) if a == b => return Ok(()),
            (Type::Var(a), Type::Var(b)) => {
                let rank = |var: Var| (!matches!(self.slots[var.0 as usize], Slot::Awaited), var);
                if rank(a) < rank(b) { (b, Type::Var(a)) } else { (a, Type::Var(b)) }
            }
            (Type::Var(var), ty) | (ty, Type::Var(var)) => (var, ty),
            ground => return Err(ground),
        };
        let old = std::mem::replace(&mut self.slots[var.0 as usize], Slot::Bound(ty));
        self.is_stale |= matches!(old, Slot::Awaited);
        Ok(())
    }
}
