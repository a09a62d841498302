//! Two declarations of one name or signature, and names that must be another's (JLS 7.6, 8.1, 8.3,
//! 8.4.2, 8.5, 8.8.2).

use cofj_codes::Code;
use cofj_java_facts::{Flags, Method, Name};
use cofj_java_hir::{At, ClassKind, List, Member, MethodId, TypeParamDecl};
use cofj_java_types::Member as MethodOf;
use rustc_hash::FxHashMap;

use crate::scope::ClassScope;
use crate::{Fault, Place, Solver};

impl<'a> Solver<'a> {
    fn check_distinct(
        &mut self,
        code: Code,
        what: &str,
        names: impl Iterator<Item = (Name, At)> + Clone,
    ) {
        if names.clone().nth(1).is_none() {
            return;
        }
        let mut first = FxHashMap::default();
        for (name, at) in names.filter(|it| it.0 != Name::EMPTY) {
            let earlier = *first.entry(name).or_insert(at);
            if earlier != at {
                self.report(|_| {
                    Fault::new(code, at, format!("there is already a {what} `{name}` here"))
                        .related(Place::Here(earlier), "it is declared here")
                });
            }
        }
    }

    pub(super) fn check_distinct_type_params(&mut self, params: List<TypeParamDecl>) {
        let hir = self.hir;
        let names = hir[params].iter().map(|&it| (hir[it].name, it.into()));
        self.check_distinct(Code::DuplicateParameter, "type parameter", names);
    }

    pub(super) fn check_distinct_members(&mut self, class: &'a ClassScope<'a>) {
        let (hir, decl) = (self.hir, &self.hir[class.decl]);
        let fields = decl.members.iter().filter_map(|member| match *member {
            Member::Field(var) | Member::EnumConstant(var) => Some(var),
            _ => None,
        });
        let fields = (hir[decl.components].iter().copied().chain(fields))
            .filter(|&it| !hir[it].modifiers.flags.contains(Flags::BROKEN))
            .map(|it| (hir[it].name, it.into()));
        let what = if decl.kind == ClassKind::Enum { "constant or field" } else { "field" };
        self.check_distinct(Code::DuplicateField, what, fields);
        let classes = decl.members.iter().filter_map(|member| match *member {
            Member::Class(it) => Some((hir[it].name, it.into())),
            _ => None,
        });
        self.check_distinct(Code::DuplicateClass, "class", classes);
    }

    pub(super) fn check_class_name(&mut self, class: &'a ClassScope<'a>) {
        let decl = &self.hir[class.decl];
        let name = decl.name;
        if name == Name::EMPTY {
            return;
        }
        if let Some(outer) = class.outer.classes().find(|it| self.hir[it.decl].name == name) {
            let message = format!("`{name}` cannot have the name of a class around it");
            let note = match self.hir[outer.decl].kind {
                ClassKind::Implicit => "this is in a class that is named after its file",
                _ => "that class is declared here",
            };
            self.report(|_| {
                Fault::new(Code::DuplicateClass, class.decl, message)
                    .related(Place::Here(outer.decl.into()), note)
            });
        }
        if class.outer.class.is_none()
            && decl.modifiers.flags.contains(Flags::PUBLIC)
            && let Some(stem) = self.settings.file_stem.filter(|&it| it != name)
        {
            let message = format!("`{name}` is public, so its file must be named `{name}.java`");
            self.report(|_| {
                Fault::new(Code::MisnamedFile, class.decl, message)
                    .help(format!("rename the file, name the class `{stem}`, or remove `public`"))
            });
        }
    }

    /// Compares a method with the `earlier` ones of its name, and returns whether it is distinct.
    pub(super) fn check_distinct_method(
        &mut self,
        id: MethodId,
        method: &'a Method<'a>,
        earlier: &'a [Method<'a>],
    ) -> bool {
        for other in earlier {
            if other.params.len() != method.params.len() || other.flags.contains(Flags::BROKEN) {
                continue;
            }
            let has_same_erasure = self.types.has_same_erasure(method, other);
            let [a, b] = [method, other].map(MethodOf::declared);
            let is_same = (has_same_erasure || method.is_generic())
                && self.surely(|types| types.has_same_signature(&a, &b)) == Some(true);
            if !is_same && !has_same_erasure {
                continue;
            }
            self.report(|it| {
                let [own, first] = [method, other].map(|method| it.show_method(method));
                let fault = if is_same {
                    let what = if method.name == Name::INIT { "constructor" } else { "method" };
                    let message = format!("there is already a {what} `{first}` here");
                    Fault::new(Code::DuplicateMethod, id, message)
                } else {
                    let message =
                        format!("`{own}` and `{first}` differ only in their generic types");
                    Fault::new(Code::NameClash, id, message).help(
                        "those are erased at run time, so the two need different names or \
                         parameters",
                    )
                };
                fault.related(it.place_of_method(other), "the other is declared here")
            });
            return false;
        }
        true
    }
}
