//! Classes of all kinds (JLS 8.1, 8.9, 8.10, 9.1, 9.6).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Name};
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::java::Element;
use cofj_syntax::{TextRange, TextSize};

use super::variables::Signature;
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

/// A body may have lost its `{`, so that is not what ends the header.
fn is_in_header(kind: K) -> bool {
    match kind {
        K::Modifiers
        | K::TypeParams
        | K::ParamList
        | K::Extends
        | K::Implements
        | K::Permits
        | K::Error => true,
        _ => !kind.is_node() && kind != K::LBrace,
    }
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
        let mut header = body.eat_while(is_in_header);
        let is_broken = header.iter().any(|it| it.has_error);
        let modifiers = header.eat(K::Modifiers);
        header.eat(K::At);
        let keyword = header.bump().unwrap_or(node);
        let (name, name_range) = self.type_name(keyword, header.eat(K::Ident));
        match (kind, owner) {
            (ClassKind::Record, _) => self.uses(16, "records", keyword.range),
            (ClassKind::Class, _) | (_, Owner::Package | Owner::Class(_)) => {}
            (_, Owner::Body) => self.uses(16, "local enums and interfaces", keyword.range),
        }
        let id = self.declare_class(kind, name, owner);

        let modifiers = match owner {
            Owner::Body => self.local_class_modifiers(modifiers),
            _ => self.modifiers(modifiers),
        };
        self.hir.classes.arena[id].modifiers = modifiers;
        for part in header.nodes() {
            self.header_part(id, part);
        }
        if is_broken {
            self.break_class(id);
        }
        self.members(id, body.iter().chain(shut_out.iter()));

        let full = shut_out.0.last().map_or(node.range, |it| node.range.cover(it.range));
        let place = Place::declaring(full, name_range).showing(name_range, keyword.range.start());
        self.record(id, place);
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
            (K::TypeParams, Enum) => {
                self.refuse(part.range, "an enum cannot have type parameters");
                self.break_class(id);
            }
            (K::TypeParams, _) => self.hir.classes.arena[id].type_params = self.type_params(part),
            (K::ParamList, _) => {
                self.hir.classes.arena[id].components = self.params(part, Signature::Record).1
            }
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
                if self.hir[id].modifiers.flags.contains(Flags::SEALED) {
                    self.hir.classes.arena[id].permits = self.class_names(part);
                } else {
                    self.refuse(
                        parts.0[0].range,
                        "only a `sealed` class or interface can have `permits`",
                    )
                    .help("add `sealed`, or remove this list")
                    .code = Code::InvalidModifier;
                }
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

    /// The class of `body`, which is empty or starts at a `{`. An enum constant has a `name` to show.
    pub(super) fn anonymous_class(
        &mut self,
        body: Parts<'a>,
        name: Option<TextRange>,
    ) -> Option<ClassDeclId> {
        let (brace, last) = (body.0.first()?.range, body.0.last()?.range);
        let id = self.declare_class(ClassKind::Anonymous, Name::EMPTY, Owner::Body);
        self.members(id, body.iter());
        self.record(id, Place::declaring(brace.cover(last), name.unwrap_or(brace)));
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
        let declarations = members.clone().filter(|it| it.kind != K::Semicolon);
        let full = declarations.map(|it| it.range).fold(first.range, TextRange::cover);
        self.members(id, members);
        let parts = self.parts(first);
        let variable = parts.find(K::Variable).map_or(parts, |it| self.parts(it));
        let member = variable.find(K::Ident).unwrap_or(first).range;
        self.uses(25, "methods and fields outside a class", member);
        let line = self.text[full].lines().next().unwrap_or_default().trim_end();
        let head = TextRange::at(full.start(), TextSize::of(line));
        if name != Name::EMPTY && !cofj_syntax::java::is_name(name.as_str()) {
            self.refuse(
                head,
                format!("this file's class would be named `{name}`, which is no identifier"),
            )
            .help("rename the file, or put its methods and fields in a class")
            .code = Code::MisnamedFile;
        }
        let place = Place::declaring(full, head);
        self.record(id, place);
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
