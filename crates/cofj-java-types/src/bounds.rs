//! Least upper bounds (JLS 4.10.4) and greatest lower bounds (JLS 5.1.10), of proper types.

use cofj_java_facts::{Bound, ClassId, Ty};

use crate::{TyList, Types};

/// The pairs of types whose arguments are being merged. One that comes up again would make an
/// infinite type, and is cut off with `?`.
type Merging<'a> = Vec<(Ty<'a>, Ty<'a>)>;

const ARRAY_SUPERTYPE: Ty<'static> =
    Ty::Intersection(&[Ty::raw(ClassId::SERIALIZABLE), Ty::raw(ClassId::CLONEABLE)]);

impl<'a> Types<'a> {
    /// The least upper bound of reference types.
    pub fn lub(&mut self, types: &[Ty<'a>]) -> Ty<'a> {
        self.least(types, &mut Vec::new())
    }

    fn least(&mut self, all: &[Ty<'a>], merging: &mut Merging<'a>) -> Ty<'a> {
        let mut types = TyList::new();
        for &ty in all {
            if ty != Ty::Null && !types.contains(&ty) {
                types.push(ty);
            }
        }
        if let [] | [_] = types[..] {
            return types.first().copied().unwrap_or(Ty::Null);
        }
        if let Some(gap) = types.iter().find_map(|&ty| self.gap(ty)) {
            self.assume(gap);
            return Ty::ERROR;
        }
        let elements: TyList<'a> = types.iter().filter_map(|&ty| self.element_type(ty)).collect();
        if elements.len() == types.len() {
            return match elements.iter().all(|it| it.is_reference()) {
                true => self.step(Ty::ERROR, |it| {
                    let element = it.least(&elements, merging);
                    it.array_of(element)
                }),
                false if elements.iter().all(|&it| it == elements[0]) => self.array_of(elements[0]),
                false => ARRAY_SUPERTYPE,
            };
        }
        for ty in &mut types {
            if self.element_type(*ty).is_some() {
                *ty = ARRAY_SUPERTYPE;
            }
        }
        self.step(Ty::ERROR, |it| it.least_class(&types, merging))
    }

    /// The element type, if the type is an array or is bounded by one.
    pub fn element_type(&mut self, ty: Ty<'a>) -> Option<Ty<'a>> {
        if let Ty::Array(&element) = self.skip_variables(ty) { Some(element) } else { None }
    }

    fn least_class(&mut self, types: &[Ty<'a>], merging: &mut Merging<'a>) -> Ty<'a> {
        let mut shared = self.erased_supertypes(types[0]);
        for &ty in &types[1..] {
            let others = self.erased_supertypes(ty);
            shared.retain(|it| others.contains(it));
        }
        let mut parts = TyList::new();
        for &candidate in &shared {
            let mut others = shared.iter().filter(|&&other| other != candidate);
            if others.any(|&other| self.erased_supertypes(other).contains(&candidate)) {
                continue;
            }
            let Ty::Class(class, _) = candidate else {
                parts.push(candidate);
                continue;
            };
            let views: TyList<'a> =
                types.iter().filter_map(|&it| self.as_super(it, class)).collect();
            parts.extend(views.into_iter().reduce(|a, b| self.merge(a, b, merging)));
        }
        self.intersect(parts)
    }

    /// The variables that bound a type, itself included, and then the classes above it.
    fn erased_supertypes(&mut self, ty: Ty<'a>) -> Vec<Ty<'a>> {
        let (mut found, mut pending) = (Vec::new(), vec![ty]);
        while let Some(ty) = pending.pop() {
            match ty {
                Ty::Class(class, _) => {
                    for &ancestor in self.ancestry(class).classes {
                        if !found.contains(&Ty::raw(ancestor)) {
                            found.push(Ty::raw(ancestor));
                        }
                    }
                }
                Ty::Intersection(parts) => pending.extend(parts.iter().rev()),
                Ty::Var(..) | Ty::Fresh(_) if !found.contains(&ty) => {
                    found.push(ty);
                    pending.push(self.upper_bound(ty));
                }
                _ => {}
            }
        }
        found
    }

    /// The least parameterization of one class that contains both.
    fn merge(&mut self, a: Ty<'a>, b: Ty<'a>, merging: &mut Merging<'a>) -> Ty<'a> {
        let Ty::Class(class, args) = a else { return a };
        if args.len() != b.args().len() {
            return Ty::raw(class);
        }
        let mut others = b.args().iter();
        let merged = self.map_list(args, |types, arg| {
            let other = others.next().copied().unwrap_or(arg);
            if types.contains(arg, other) {
                arg
            } else if types.contains(other, arg) {
                other
            } else if merging.contains(&(a, b)) {
                Ty::ANY
            } else {
                let bounds = [arg, other]
                    .map(|it| if it.is_wildcard() { types.upper_bound(it) } else { it });
                merging.push((a, b));
                let bound = types.least(&bounds, merging);
                merging.pop();
                Ty::Wildcard(Bound::Extends, types.alloc(bound))
            }
        });
        Ty::Class(class, merged)
    }

    fn is_interface_type(&mut self, ty: Ty<'a>) -> bool {
        ty.class().is_some_and(|class| self.flags(class).is_interface() || self.is_absent(class))
    }

    /// The intersection of types that are known to go together, with the interfaces last.
    pub fn intersect(&mut self, mut parts: TyList<'a>) -> Ty<'a> {
        match parts[..] {
            [] => Ty::OBJECT,
            [only] => only,
            _ => {
                parts.sort_by_cached_key(|&part| self.is_interface_type(part));
                Ty::Intersection(self.list(&parts))
            }
        }
    }

    /// `None` if no type could be below all of them.
    pub fn glb(&mut self, types: &[Ty<'a>]) -> Option<Ty<'a>> {
        let mut parts = TyList::new();
        for &ty in types.iter().flat_map(Ty::conjuncts) {
            if ty.is_unknown() {
                return Some(ty);
            }
            if parts.iter().any(|&part| self.is_subtype_uncaptured(part, ty)) {
                continue;
            }
            parts.retain(|part| !self.is_subtype_uncaptured(ty, *part));
            // Of two parameterizations of one class, javac keeps the one of the lower class.
            let mut is_below = |a: Ty<'a>, b: Ty<'a>| {
                a.class().zip(b.class()).is_some_and(|(a, b)| self.is_subclass(a, b))
            };
            if !parts.iter().any(|&part| is_below(part, ty)) {
                parts.retain(|part| !is_below(ty, *part));
                parts.push(ty);
            }
        }
        let classes: TyList<'a> =
            parts.iter().copied().filter(|&it| !self.is_interface_type(it)).collect();
        if parts.len() > 1 && parts.iter().any(|it| matches!(it, Ty::Array(_))) {
            return None;
        }
        if classes.len() <= 1 {
            return Some(self.intersect(parts));
        }
        // What is below the lower bound of a capture is below the capture.
        let lowered: TyList<'a> =
            parts.iter().map(|&it| self.lower_bound(it).unwrap_or(it)).collect();
        (lowered != parts).then(|| self.step(Some(Ty::ERROR), |it| it.glb(&lowered)))?
    }
}
