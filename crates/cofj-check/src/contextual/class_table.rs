//! The class table `CT` and its lookups.
//!
//! The table maps a name to a piece, and a lookup reads that piece's items. So a method is checked
//! again only if a class that it looked at has changed, or the set of classes has.

use cofj_base::Db;
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_hir::{Piece, items, pieces};
use rustc_hash::FxHashMap;

use super::Ty;
use crate::Program;

#[derive(Debug, PartialEq, Eq, salsa::SalsaValue)]
pub(crate) struct Declarations<'db> {
    /// Every piece, by path and position.
    pub(crate) pieces: Vec<Piece<'db>>,
    /// The index in `pieces` of the first class of each name.
    first: FxHashMap<Name, usize>,
    pub(crate) classes: usize,
}

#[salsa::tracked]
pub(crate) fn declarations(db: &dyn Db, program: Program) -> Declarations<'_> {
    let pieces: Vec<_> =
        program.files(db).into_iter().flat_map(|file| pieces(db, file)).copied().collect();
    let mut first = FxHashMap::with_capacity_and_hasher(pieces.len(), Default::default());
    let mut classes = 0;
    for (index, &piece) in pieces.iter().enumerate() {
        if let Some(class) = &items(db, piece).class {
            first.entry(class.facts.name.clone()).or_insert(index);
            classes += 1;
        }
    }
    Declarations { pieces, first, classes }
}

pub(super) enum Lookup<T> {
    Found(T),
    Missing,
    /// Another fault hides the answer.
    Unknown,
}

pub(super) struct ClassTable<'db> {
    db: &'db dyn Db,
    declarations: &'db Declarations<'db>,
}

impl<'db> ClassTable<'db> {
    pub(super) fn new(db: &'db dyn Db, program: Program) -> ClassTable<'db> {
        ClassTable { db, declarations: declarations(db, program) }
    }

    fn piece(&self, name: &Name) -> Option<Piece<'db>> {
        self.declarations.first.get(name).map(|&index| self.declarations.pieces[index])
    }

    pub(super) fn is_first(&self, name: &Name, piece: Piece<'db>) -> bool {
        self.piece(name) == Some(piece)
    }

    fn exists(&self, name: &Name) -> bool {
        *name == Name::OBJECT || *name == Name::INT || self.piece(name).is_some()
    }

    pub(super) fn is_unknown(&self, ty: &Ty) -> bool {
        ty.as_ref().is_some_and(|name| !self.exists(name))
    }

    pub(super) fn is_built_in_int(&self, ty: &Ty) -> bool {
        *ty == Some(Name::INT) && self.piece(&Name::INT).is_none()
    }

    /// The first answer of `visit` for the class and its superclasses. If there is none, the error
    /// is the built-in class at the top, or `None` if the chain is broken.
    fn walk<T>(
        &self,
        from: &Ty,
        mut visit: impl FnMut(&'db ClassFacts) -> Option<T>,
    ) -> Result<T, Ty> {
        let mut name = from.as_ref().ok_or(None)?;
        // A cycle is found by meeting a remembered class again, which moves on at each power of 2.
        let mut remembered = name;
        for step in 1_usize.. {
            let class = self.piece(name).and_then(|piece| items(self.db, piece).class.as_ref());
            let Some(class) = class else { return Err(self.exists(name).then(|| name.clone())) };
            if let Some(answer) = visit(&class.facts) {
                return Ok(answer);
            }
            name = class.facts.superclass.as_class().ok_or(None)?;
            if name == remembered {
                break;
            } else if step.is_power_of_two() {
                remembered = name;
            }
        }
        Err(None)
    }

    fn lookup<T>(
        &self,
        from: &Ty,
        visit: impl FnMut(&'db ClassFacts) -> Option<Option<T>>,
    ) -> Lookup<T> {
        match self.walk(from, visit) {
            Ok(Some(found)) => Lookup::Found(found),
            Err(Some(_)) => Lookup::Missing,
            Ok(None) | Err(None) => Lookup::Unknown,
        }
    }

    /// `field(f, C, CT)`
    pub(super) fn field(&self, class: &Ty, name: &Name) -> Lookup<&'db Type> {
        self.lookup(class, |class| class.field(name).map(|field| Some(&field.ty)))
    }

    /// `mtype(m, C, CT)`, as the parameter types and then the result type.
    pub(super) fn mtype(&self, class: &Ty, name: &Name) -> Lookup<&'db [Type]> {
        self.lookup(class, |class| class.method(name).map(|method| method.signature.as_deref()))
    }

    /// `fields(C, CT)`: the parameter types of the canonical constructor.
    pub(super) fn fields(&self, class: &Ty) -> Lookup<Vec<&'db Type>> {
        let mut types = Vec::new();
        let top = self.walk(class, |class| {
            types.extend(class.distinct_fields().rev().map(|(_, field)| &field.ty));
            None::<()>
        });
        types.reverse();
        if top == Err(Some(Name::OBJECT)) { Lookup::Found(types) } else { Lookup::Unknown }
    }

    pub(super) fn is_on_cycle(&self, class: &ClassFacts) -> bool {
        let superclass = class.superclass.as_class().cloned();
        self.walk(&superclass, |above| (above.name == class.name).then_some(())).is_ok()
    }

    /// Both classes, if the first is surely no subclass of the second.
    pub(super) fn misfit(&self, sub: &Ty, sup: &Ty) -> Option<(Name, Name)> {
        let target = sup
            .as_ref()
            .filter(|&name| sub != sup && *name != Name::OBJECT && self.exists(name))?;
        let top = self.walk(sub, |class| (class.name == *target).then_some(())).err()??;
        (top != *target).then_some((sub.clone()?, target.clone()))
    }

    /// Whether two lists of types are equal, where an unknown type equals every other.
    pub(super) fn are_same<'t>(
        &self,
        a: impl IntoIterator<Item = &'t Type, IntoIter: ExactSizeIterator>,
        b: impl IntoIterator<Item = &'t Type, IntoIter: ExactSizeIterator>,
    ) -> bool {
        let (a, b) = (a.into_iter(), b.into_iter());
        let is_known = |ty: &Type| ty.as_class().is_some_and(|name| self.exists(name));
        a.len() == b.len() && a.zip(b).all(|(a, b)| a == b || !is_known(a) || !is_known(b))
    }
}
