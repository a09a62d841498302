//! The facts of a class that a body declares (JLS 14.3, 15.9.5), solved in the same stages as any.

use cofj_java_facts::{ClassId, Flags, Header, Outline, Parents, Ty};
use cofj_java_hir::{ClassDeclId, Member};

use crate::Solver;
use crate::scope::{ClassScope, Entry, Env, Within};

impl<'a> Solver<'a> {
    /// Declares a local class, which is in scope from here on and in itself.
    pub(crate) fn declare_local_class(&mut self, decl: ClassDeclId) -> &'a ClassScope<'a> {
        let id = self.new_local(decl, self.env);
        self.enter(Entry::Class(self.hir[decl].name, id));
        self.solve_local(decl, id, None)
    }

    /// Declares the body of a `new` with this superclass or interface.
    pub(crate) fn declare_anonymous_class(
        &mut self,
        decl: ClassDeclId,
        supertype: Ty<'a>,
    ) -> &'a ClassScope<'a> {
        let id = self.new_local(decl, self.env);
        let supertypes = match supertype.class() {
            Some(class) if self.types.flags(class).is_interface() => {
                self.types.list(&[Ty::OBJECT, supertype])
            }
            _ => self.types.list(&[supertype]),
        };
        self.solve_local(decl, id, Some(supertypes))
    }

    fn new_local(&mut self, decl: ClassDeclId, around: Env<'a>) -> ClassId {
        let mut outline =
            Outline { outer: around.class.map(|it| it.id), ..super::outline(self.hir, decl) };
        // In a static context it has no enclosing instance, and none of that one's type parameters.
        if around.is_static {
            outline.flags |= Flags::STATIC;
        }
        let id = self.types.declare_local(outline);
        self.local_classes.insert(id, decl);
        id
    }

    /// Enters a class and the member classes in it, each before its own.
    fn enter_local(
        &mut self,
        decl: ClassDeclId,
        id: ClassId,
        around: Env<'a>,
        all: &mut Vec<&'a ClassScope<'a>>,
    ) {
        let scope = self.enter_class(decl, id, around);
        all.push(scope);
        let (inside, mut classes) = (Env::of(scope, Within::Body, false), Vec::new());
        for member in &self.hir[decl].members {
            if let Member::Class(member) = *member {
                let id = self.new_local(member, inside);
                classes.push((self.hir[member].name, id));
                self.nested(|it| it.enter_local(member, id, inside, all));
            }
        }
        let classes = self.types.list(&classes);
        self.update_local(id, |local| local.classes = classes);
    }

    fn update_local(
        &mut self,
        id: ClassId,
        update: impl FnOnce(&mut cofj_java_types::LocalClass<'a>),
    ) {
        if let Some(local) = self.types.local_mut(id) {
            update(local);
        }
    }

    fn solve_local(
        &mut self,
        decl: ClassDeclId,
        id: ClassId,
        given: Option<&'a [Ty<'a>]>,
    ) -> &'a ClassScope<'a> {
        let mut all = Vec::new();
        self.enter_local(decl, id, self.env, &mut all);
        let given_for = |class: &ClassScope<'a>| given.filter(|_| class.id == id);
        self.quietly(|it| {
            for &class in &all {
                let parents = match given_for(class) {
                    Some(supertypes) => {
                        let classes: Vec<_> =
                            supertypes.iter().filter_map(|it| it.class()).collect();
                        Parents {
                            classes: it.types.list(&classes),
                            has_unknown: classes.len() < supertypes.len(),
                        }
                    }
                    None => it.solve_parents(class),
                };
                it.update_local(class.id, |local| local.parents = Some(parents));
            }
            for &class in &all {
                let outline = it.types.outline(class.id);
                let header = it.solve_header(class, outline);
                let supertypes = given_for(class).unwrap_or(header.supertypes);
                let header = it.types.alloc(Header { supertypes, ..header });
                it.update_local(class.id, |local| local.header = header);
            }
            for &class in &all {
                let (fields, mut methods) = (it.solve_fields(class), it.solve_methods(class));
                methods.sort_by_key(|method| method.name.as_str());
                let (fields, methods) = (it.types.list(&fields), it.types.list(&methods));
                it.update_local(class.id, |local| {
                    (local.fields, local.methods) = (fields, methods)
                });
            }
        });
        all[0]
    }
}
