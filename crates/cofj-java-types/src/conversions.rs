//! Boxing, numeric promotion, and what assignments and invocations allow (JLS 5.1 to 5.3, 5.6).

use cofj_java_facts::{ClassId, Constant, Prim, Ty};

use crate::Types;

/// Which conversions are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Widening and unchecked conversion.
    Strict,
    /// Boxing and unboxing too.
    Loose,
    /// Narrowing of constants too.
    Assignment,
}

/// Numeric promotion. For one operand, pass it twice.
pub fn promote(a: Prim, b: Prim) -> Prim {
    a.max(b).max(Prim::Int)
}

impl<'a> Types<'a> {
    /// The primitive type that a type is, or unboxes to.
    #[inline]
    pub fn unboxed(&mut self, ty: Ty<'a>) -> Option<Prim> {
        match ty {
            Ty::Prim(prim) => Some(prim),
            Ty::Class(class, _) => Prim::unboxed(class),
            _ => self.class_bounds(ty).into_iter().find_map(|it| Prim::unboxed(it.class()?)),
        }
    }

    pub fn boxed(&self, ty: Ty<'a>) -> Ty<'a> {
        if let Ty::Prim(prim) = ty { Ty::raw(prim.boxed()) } else { ty }
    }

    /// Whether an expression of the type `from`, with this constant value, converts to `to`.
    #[inline]
    pub fn converts(
        &mut self,
        from: Ty<'a>,
        value: Option<Constant>,
        to: Ty<'a>,
        context: Context,
    ) -> bool {
        match (from, to) {
            (Ty::Prim(from), Ty::Prim(to)) => {
                from.widens_to(to) || context == Context::Assignment && narrows(value, to)
            }
            (Ty::Class(from, []), Ty::Class(to, [])) if from == to => true,
            _ => self.converts_reference(from, value, to, context),
        }
    }

    fn converts_reference(
        &mut self,
        from: Ty<'a>,
        value: Option<Constant>,
        to: Ty<'a>,
        context: Context,
    ) -> bool {
        match (from, to) {
            (Ty::Void, _) => false,
            (Ty::Unknown(_), _) | (_, Ty::Unknown(_)) => self.is_subtype(from, to),
            (Ty::Prim(_), _) | (_, Ty::Prim(_)) if context == Context::Strict => false,
            (
                Ty::Prim(_),
                Ty::Class(class @ (ClassId::BYTE | ClassId::SHORT | ClassId::CHARACTER), _),
            ) if context == Context::Assignment
                && Prim::unboxed(class).is_some_and(|to| narrows(value, to)) =>
            {
                true
            }
            (Ty::Prim(from), _) => self.is_subtype(Ty::raw(from.boxed()), to),
            (Ty::Infer(_), Ty::Prim(to)) => self.is_subtype(from, Ty::raw(to.boxed())),
            (_, Ty::Prim(to)) => match self.unboxed(from) {
                Some(from) => from.widens_to(to),
                None => self.skip_variables(from).is_unknown() && self.give_up_on(from),
            },
            _ => self.is_subtype_unchecked(from, to),
        }
    }
}

/// Whether the value is an `int` at most, and a smaller type can hold it.
fn narrows(value: Option<Constant>, to: Prim) -> bool {
    let value = match value {
        Some(Constant::Byte(value)) => value.into(),
        Some(Constant::Short(value)) => value.into(),
        Some(Constant::Char(value)) => value.into(),
        Some(Constant::Int(value)) => value,
        _ => return false,
    };
    match to {
        Prim::Byte => i8::try_from(value).is_ok(),
        Prim::Short => i16::try_from(value).is_ok(),
        Prim::Char => u16::try_from(value).is_ok(),
        _ => false,
    }
}
