//! Moves facts out of a solver's arena, to where every thread can read them.
//!
//! Each distinct list is kept once, for the life of the process. So an edit adds only what no
//! signature has had before, and facts need no counting of references.

use std::hash::Hash;
use std::sync::LazyLock;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::interner::Sharded;
use crate::{ClassId, Field, Header, Method, Name, Parents, Ty, TypeParam};

/// A fact with a copy that lasts.
pub trait Share {
    type Shared;

    fn share(&self) -> Self::Shared;
}

type Lists<T> = Sharded<FxHashSet<&'static [T]>>;

fn keep<T: Copy + Eq + Hash>(lists: &Lists<T>, list: &[T]) -> &'static [T] {
    if list.is_empty() {
        return &[];
    }
    let mut lists = lists.lock(list);
    lists.get(list).copied().unwrap_or_else(|| {
        let kept: &[T] = Box::leak(list.into());
        lists.insert(kept);
        kept
    })
}

macro_rules! share_lists {
    ($($item:ty => $shared:ty, $share:expr;)*) => {$(
        impl Share for [$item] {
            type Shared = &'static [$shared];

            fn share(&self) -> Self::Shared {
                static LISTS: LazyLock<Lists<$shared>> = LazyLock::new(Lists::default);
                keep(&LISTS, &self.iter().map($share).collect::<SmallVec<[$shared; 8]>>())
            }
        }
    )*};
}

share_lists! {
    Name => Name, |&name| name;
    ClassId => ClassId, |&class| class;
    Ty<'_> => Ty<'static>, Ty::share;
    TypeParam<'_> => TypeParam<'static>, |it| TypeParam { name: it.name, bound: it.bound.share() };
}

impl Share for Ty<'_> {
    type Shared = Ty<'static>;

    /// A solver's own variables mean nothing outside it, and no signature has any.
    fn share(&self) -> Ty<'static> {
        match *self {
            Ty::Void => Ty::Void,
            Ty::Null => Ty::Null,
            Ty::Prim(prim) => Ty::Prim(prim),
            Ty::Class(class, []) => Ty::raw(class),
            Ty::Class(class, args) => Ty::Class(class, args.share()),
            Ty::Array(_) => Ty::Array(&self.parts().share()[0]),
            Ty::Var(class, index) => Ty::Var(class, index),
            Ty::MethodVar(index) => Ty::MethodVar(index),
            Ty::Wildcard(bound, _) => Ty::Wildcard(bound, &self.parts().share()[0]),
            Ty::Intersection(parts) => Ty::Intersection(parts.share()),
            Ty::Unknown(why) => Ty::Unknown(why),
            Ty::Fresh(_) | Ty::Infer(_) => Ty::ERROR,
        }
    }
}

impl Share for Parents<'_> {
    type Shared = Parents<'static>;

    fn share(&self) -> Parents<'static> {
        Parents { classes: self.classes.share(), has_unknown: self.has_unknown }
    }
}

impl Share for Header<'_> {
    type Shared = Header<'static>;

    fn share(&self) -> Header<'static> {
        Header {
            outline: self.outline,
            params: self.params.share(),
            supertypes: self.supertypes.share(),
            permits: self.permits.share(),
            components: self.components.share(),
        }
    }
}

impl Share for Field<'_> {
    type Shared = Field<'static>;

    fn share(&self) -> Field<'static> {
        Field { owner: self.owner, name: self.name, flags: self.flags, ty: self.ty.share() }
    }
}

impl Share for Method<'_> {
    type Shared = Method<'static>;

    fn share(&self) -> Method<'static> {
        Method {
            owner: self.owner,
            name: self.name,
            flags: self.flags,
            type_params: self.type_params.share(),
            params: self.params.share(),
            result: self.result.share(),
            throws: self.throws.share(),
        }
    }
}
