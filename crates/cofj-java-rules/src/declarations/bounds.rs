//! The bounds of type parameters, and the intersections in casts (JLS 4.4, 4.9, 8.1.2, 15.16).

use cofj_codes::Code;
use cofj_java_facts::{Flags, Header, Name, Outline, Ty};
use cofj_java_hir::{At, List, TypeParamDecl, TypeRef};
use cofj_java_types::TyList;

use crate::{Fault, Solver};

impl<'a> Solver<'a> {
    pub(super) fn check_type_params(&mut self, params: List<TypeParamDecl>) {
        if params.is_empty() {
            return;
        }
        self.check_distinct_type_params(params);
        for &param in &self.hir[params] {
            let bounds = self.hir[param].bounds;
            self.hir[bounds].iter().for_each(|&bound| _ = self.resolve_type(bound));
            self.check_intersection(bounds, param.into());
        }
        self.check_bound_cycles(params);
    }

    /// Each cycle is reported at the first parameter that leads to it.
    fn check_bound_cycles(&mut self, params: List<TypeParamDecl>) {
        let (hir, params) = (self.hir, &self.hir[params]);
        let next = |index: usize| match hir[*hir[hir[params[index]].bounds].first()?] {
            TypeRef::Named { qualifier: None, name, .. } => {
                params.iter().position(|&it| hir[it].name == name)
            }
            _ => None,
        };
        if (0..params.len()).all(|it| next(it).is_none()) {
            return;
        }
        let mut reached_from = vec![None; params.len()];
        for start in 0..params.len() {
            let mut place = Some(start);
            while let Some(index) = place.filter(|&it| reached_from[it].is_none()) {
                reached_from[index] = Some(start);
                place = next(index);
            }
            if let Some(index) = place.filter(|&it| reached_from[it] == Some(start)) {
                let name = hir[params[index]].name;
                let message = format!("the type parameter `{name}` is its own bound");
                self.error(Code::CyclicInheritance, params[start], message);
            }
        }
    }

    /// The first type is a class or an interface, or else a type variable that stands alone. The
    /// others are interfaces, and a class must be able to have them all as supertypes.
    pub(crate) fn check_intersection(&mut self, parts: List<TypeRef>, at: At) {
        let parts = &self.hir[parts];
        let mut are_right = parts.len() > 1;
        for (index, &part) in parts.iter().enumerate() {
            let ty = self.written_type(part);
            let (at, what) = match (ty, index) {
                (Ty::Unknown(_), _) | (Ty::Class(..), 0) => continue,
                (Ty::Class(class, _), _) if self.types.flags(class).is_interface() => {
                    are_right &= self.check_listed_once(part, parts[..index].iter().copied());
                    continue;
                }
                (_, 1..) => (part, "is no interface, so it cannot follow `&`"),
                (Ty::Var(..) | Ty::Fresh(_), _) => match parts.get(1) {
                    Some(&next) => (next, "is a type parameter, so no other bound can follow it"),
                    None => continue,
                },
                _ => (part, "is no class or interface, so it cannot be a bound"),
            };
            let message = format!("`{}` {what}", self.show(ty));
            return self.report(|_| Fault::new(Code::InvalidType, at, message));
        }
        if are_right {
            let types: TyList<'a> = parts.iter().map(|&it| self.written_type(it)).collect();
            self.check_notional_class(types, at);
        }
    }

    /// An intersection has the members of an abstract class with its parts as supertypes.
    fn check_notional_class(&mut self, mut supertypes: TyList<'a>, at: At) {
        let has_wildcard = supertypes.iter().flat_map(|it| it.args()).any(|it| it.is_wildcard());
        if !self.check_parameterizations(&supertypes, at) {
            return;
        }
        let mut flags = Flags::ABSTRACT | Flags::LOCAL | Flags::STATIC;
        if supertypes[0].class().is_some_and(|it| self.types.flags(it).is_interface()) {
            supertypes.insert(0, Ty::OBJECT);
            flags |= Flags::INTERFACE;
            supertypes.iter_mut().for_each(|it| *it = self.types.capture(*it));
        } else if has_wildcard {
            // javac does not capture when it compares a class's methods with an interface's.
            return;
        }
        let outline = Outline { flags, name: Name::EMPTY, outer: None, own_params: 0 };
        let (class, supertypes) = (self.types.declare_local(outline), self.types.list(&supertypes));
        let header = Header { supertypes, ..*self.types.header(class) };
        let header = self.types.alloc(header);
        if let Some(local) = self.types.local_mut(class) {
            local.header = header;
        }
        self.check_inherited_methods(Ty::raw(class), at);
    }
}
