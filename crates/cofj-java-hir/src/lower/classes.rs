//! Classes of all kinds (JLS 8.1, 8.9, 8.10, 9.1, 9.6).

use cofj_java_facts::{ClassId, Flags, Name};
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;

use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{ClassDecl, ClassDeclId, ClassKind, List, Modifiers, TypeRef};

/// What a class is declared in.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Package,
    Class(ClassDeclId),
    Body,
}

pub(super) fn is_class(kind: K) -> bool {
    matches!(kind, K::Class | K::Interface | K::Enum | K::Record | K::AnnotationInterface)
}

impl<'a> Lowering<'a> {
    pub(super) fn class(&mut self, node: &'a Element, owner: Owner) -> ClassDeclId {
        self.class_with(node, owner, Parts(&[]))
    }

    /// `shut_out` are members that follow the class, and were meant to be in it.
    pub(super) fn class_with(
        &mut self,
        node: &'a Element,
        owner: Owner,
        shut_out: Parts<'a>,
    ) -> ClassDeclId {
        let kind = match node.kind {
            K::Interface => ClassKind::Interface,
            K::Enum => ClassKind::Enum,
            K::Record => ClassKind::Record,
            K::AnnotationInterface => ClassKind::Annotation,
            _ => ClassKind::Class,
        };
        let mut body = self.parts(node);
        let mut header = body.eat_while(|kind| kind != K::LBrace);
        let is_broken = header.iter().any(|it| it.has_error);
        let modifiers = header.eat(K::Modifiers);
        header.eat(K::At);
        let keyword = header.bump().unwrap_or(node).range;
        let name_token = header.eat(K::Ident);
        let name = name_token.map_or(Name::EMPTY, |it| self.name(it));
        let id = self.declare_class(kind, name, owner);

        let modifiers = self.modifiers(modifiers);
        self.hir.classes.arena[id].modifiers = modifiers;
        for part in header.nodes() {
            self.header_part(id, part);
        }
        if is_broken {
            self.break_class(id);
        }
        self.members(id, body.iter().chain(shut_out.iter()));
        let name = name_token.map_or(keyword, |it| it.range);
        let full = shut_out.0.last().map_or(node.range, |it| node.range.cover(it.range));
        self.record(id, Place::declaring(full, name).showing(name, keyword.start()));
        id
    }

    /// A class is numbered before its members, which refer to it.
    fn declare_class(&mut self, kind: ClassKind, name: Name, owner: Owner) -> ClassDeclId {
        let (id, member_of) = match owner {
            Owner::Package => (Some(ClassId::new(self.hir.package, name)), None),
            Owner::Class(outer) => (self.hir[outer].id.map(|it| it.member(name)), Some(outer)),
            Owner::Body => (None, None),
        };
        self.hir.classes.arena.alloc(ClassDecl {
            kind,
            modifiers: Modifiers::default(),
            name,
            id,
            member_of,
            type_params: List::default(),
            superclass: None,
            interfaces: List::default(),
            permits: List::default(),
            components: List::default(),
            members: Box::default(),
        })
    }

    pub(super) fn break_class(&mut self, class: ClassDeclId) {
        self.hir.classes.arena[class].modifiers.flags |= Flags::BROKEN;
    }

    fn header_part(&mut self, id: ClassDeclId, part: &'a Element) {
        use ClassKind::{Annotation, Class, Enum, Interface, Record};
        let parts = self.parts(part);
        match (part.kind, self.hir[id].kind) {
            (K::TypeParams, _) => self.hir.classes.arena[id].type_params = self.type_params(part),
            (K::ParamList, _) => self.hir.classes.arena[id].components = self.params(part).1,
            (K::Extends, Class) => {
                self.hir.classes.arena[id].superclass = parts.nodes().next().map(|it| self.ty(it));
                if let Some(comma) = parts.find(K::Comma) {
                    self.refuse(comma.range, "a class can extend only one class")
                        .help("list interfaces after `implements`");
                    self.break_class(id);
                }
            }
            (K::Extends, Interface | Annotation) | (K::Implements, Class | Enum | Record) => {
                self.hir.classes.arena[id].interfaces = self.types(parts);
            }
            (K::Permits, Class | Interface | Annotation) => {
                self.hir.classes.arena[id].permits = self.types(parts);
            }
            (_, kind) => {
                let keyword = parts.0.first().unwrap_or(part);
                let (what, word) = (describe(kind), self.tree.text(keyword));
                let error = self.refuse(keyword.range, format!("{what} cannot have `{word}`"));
                match part.kind {
                    K::Implements => error.help("an interface lists others after `extends`"),
                    K::Extends => error.help("it can implement interfaces, with `implements`"),
                    _ => error,
                };
                self.break_class(id);
            }
        }
    }

    pub(super) fn types(&mut self, parts: Parts<'a>) -> List<TypeRef> {
        self.list(parts.nodes(), Self::ty)
    }

    /// The class of `body`, which is empty or starts at a `{`.
    pub(super) fn anonymous_class(&mut self, body: Parts<'a>) -> Option<ClassDeclId> {
        let (brace, last) = (body.0.first()?.range, body.0.last()?.range);
        let id = self.declare_class(ClassKind::Anonymous, Name::EMPTY, Owner::Body);
        self.members(id, body.iter());
        self.record(id, Place::declaring(brace.cover(last), brace));
        Some(id)
    }

    /// The class of a compact source file, whose `first` method or field makes it one.
    pub(super) fn implicit_class(
        &mut self,
        file: Parts<'a>,
        first: &'a Element,
        name: Name,
    ) -> ClassDeclId {
        let id = self.declare_class(ClassKind::Implicit, name, Owner::Package);
        let members =
            file.iter().filter(|it| !matches!(it.kind, K::Package | K::Import | K::Module));
        let full = members.clone().map(|it| it.range).fold(first.range, TextRange::cover);
        self.members(id, members);
        let parts = self.parts(first);
        let variable = parts.find(K::Variable).map_or(parts, |it| self.parts(it));
        let name = variable.find(K::Ident).unwrap_or(first).range;
        self.uses(25, "methods and fields outside a class", name);
        self.record(id, Place::declaring(full, name));
        id
    }
}

fn describe(kind: ClassKind) -> &'static str {
    match kind {
        ClassKind::Interface => "an interface",
        ClassKind::Enum => "an enum",
        ClassKind::Record => "a record",
        ClassKind::Annotation => "an annotation interface",
        ClassKind::Class | ClassKind::Anonymous | ClassKind::Implicit => "a class",
    }
}
