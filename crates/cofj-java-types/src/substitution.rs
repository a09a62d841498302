//! Substitution (JLS 1.3) and erasure (JLS 4.6).

use cofj_java_facts::{Bound, ClassId, Ty, TypeParam};

use crate::{TyList, Types};

impl<'a> Types<'a> {
    /// Replaces each variable for which `replace` has a type. What stays the same is not copied.
    #[inline]
    pub fn replace(
        &self,
        ty: Ty<'a>,
        replace: &mut impl FnMut(Ty<'a>) -> Option<Ty<'a>>,
    ) -> Ty<'a> {
        self.replaced(ty, replace).unwrap_or(ty)
    }

    fn replaced(
        &self,
        ty: Ty<'a>,
        replace: &mut impl FnMut(Ty<'a>) -> Option<Ty<'a>>,
    ) -> Option<Ty<'a>> {
        match ty {
            Ty::Var(..) | Ty::MethodVar(_) | Ty::Fresh(_) | Ty::Infer(_) => replace(ty),
            Ty::Class(class, args) => Some(Ty::Class(class, self.replaced_list(args, replace)?)),
            Ty::Intersection(parts) => Some(Ty::Intersection(self.replaced_list(parts, replace)?)),
            Ty::Array(&element) => Some(self.array_of(match self.replaced(element, replace)? {
                Ty::Wildcard(Bound::Extends, &bound) => bound,
                Ty::Wildcard(..) => Ty::OBJECT,
                element => element,
            })),
            Ty::Wildcard(kind, &bound) => Some(match self.replaced(bound, replace)? {
                inner @ Ty::Wildcard(inner_kind, _) if inner_kind == kind => inner,
                Ty::Wildcard(..) => Ty::ANY,
                bound => Ty::Wildcard(kind, self.alloc(bound)),
            }),
            Ty::Void | Ty::Null | Ty::Prim(_) | Ty::Unknown(_) => None,
        }
    }

    fn replaced_list(
        &self,
        types: &'a [Ty<'a>],
        replace: &mut impl FnMut(Ty<'a>) -> Option<Ty<'a>>,
    ) -> Option<&'a [Ty<'a>]> {
        let mut copy: Option<&'a mut [Ty<'a>]> = None;
        for (index, &ty) in types.iter().enumerate() {
            if let Some(new) = self.replaced(ty, replace) {
                copy.get_or_insert_with(|| self.arena.alloc_slice_copy(types))[index] = new;
            }
        }
        copy.map(|copy| &*copy)
    }

    /// A type from the declaration of a class or method, with arguments for their parameters. A
    /// parameter with no argument stays.
    #[inline]
    pub fn substitute(&self, ty: Ty<'a>, of_class: &[Ty<'a>], of_method: &[Ty<'a>]) -> Ty<'a> {
        if let Ty::Prim(_) | Ty::Void | Ty::Class(_, []) = ty {
            return ty;
        }
        self.replace(ty, &mut |var| match var {
            Ty::Var(_, index) => of_class.get(usize::from(index)).copied(),
            Ty::MethodVar(index) => of_method.get(usize::from(index)).copied(),
            _ => None,
        })
    }

    #[inline]
    pub fn erase(&mut self, ty: Ty<'a>) -> Ty<'a> {
        self.erase_in(ty, &[])
    }

    /// The erasure of a type in the signature of a method with these type parameters.
    pub fn erase_in(&mut self, mut ty: Ty<'a>, params: &[TypeParam<'a>]) -> Ty<'a> {
        // Only a damaged class file has bounds that lead back to their variable.
        for _ in 0..=u16::MAX {
            ty = match ty {
                Ty::Class(class, _) => return Ty::raw(class),
                Ty::Array(Ty::Prim(_) | Ty::Class(_, [])) => return ty,
                Ty::Array(&element) => {
                    return self.step(Ty::ERROR, |types| {
                        let element = types.erase_in(element, params);
                        types.array_of(element)
                    });
                }
                Ty::MethodVar(index) => {
                    params.get(usize::from(index)).map_or(Ty::OBJECT, |param| param.bound)
                }
                Ty::Var(..) | Ty::Fresh(_) => self.upper_bound(ty),
                Ty::Infer(_) => self.instance(ty).unwrap_or(Ty::OBJECT),
                Ty::Intersection(parts) => parts[0],
                Ty::Wildcard(Bound::Extends, &bound) => bound,
                Ty::Wildcard(..) => Ty::OBJECT,
                Ty::Void | Ty::Null | Ty::Prim(_) | Ty::Unknown(_) => return ty,
            }
        }
        Ty::ERROR
    }

    /// The type of `this` in a class: the class with its own parameters as arguments.
    pub fn own_type(&mut self, class: ClassId) -> Ty<'a> {
        let mut args = TyList::new();
        let mut next = Some(class);
        while let Some(owner) = next {
            let outline = self.outline(owner);
            args.extend((0..outline.own_params).map(|_| Ty::Var(owner, 0)));
            next = outline.inner_of();
        }
        args.reverse();
        for (arg, position) in args.iter_mut().zip(0..) {
            if let Ty::Var(_, index) = arg {
                *index = position;
            }
        }
        Ty::Class(class, self.list(&args))
    }

    /// Whether it is a generic class with no arguments, or an array of one (JLS 4.8).
    pub fn is_raw(&mut self, ty: Ty<'a>) -> bool {
        match ty {
            Ty::Class(class, []) => !self.header(class).params.is_empty(),
            Ty::Array(&element) => self.is_raw(element),
            _ => false,
        }
    }

    /// Whether all of the type is there at run time (JLS 4.7).
    pub fn is_reifiable(&self, ty: Ty<'a>) -> bool {
        match ty {
            Ty::Class(_, args) => args.iter().all(|arg| {
                matches!(arg, Ty::Wildcard(Bound::None, _) | Ty::Unknown(_))
                    || *arg == Ty::Wildcard(Bound::Extends, &Ty::OBJECT)
            }),
            Ty::Array(&element) => self.is_reifiable(element),
            Ty::Void | Ty::Null | Ty::Prim(_) | Ty::Unknown(_) => true,
            _ => false,
        }
    }
}
