//! Lowers a piece of a Java file: what stands at its top, and the header of its class.

use std::sync::Arc;

use cofj_calculus::java::{Construct, JavaFacts, Modifiers, Supertype};
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_syntax::SyntaxKind::{self, *};
use cofj_syntax::java::ast::Declaration;
use cofj_syntax::{Node, SyntaxError, SyntaxErrorKind, TextRange, Token, parse_java};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::members::Members;
use super::modifiers::Declared;
use super::{Enclosing, Finding, FindingKind, ImportKind, Imports, Surroundings};
use crate::SourceMap;
use crate::lower::{LoweredClass, LoweredPiece};

const RESTRICTED: [&str; 6] = ["_", "permits", "record", "sealed", "var", "yield"];

pub(super) struct Lowering<'s> {
    pub(super) imports: &'s Imports,
    pub(super) enclosing: Arc<Enclosing>,
    pub(super) is_interface: bool,
    /// The member classes and type parameters that are in scope.
    pub(super) local_types: FxHashMap<Name, Construct>,
    /// The first construct that keeps others from using the current member.
    pub(super) unusable: Option<Construct>,
    /// Whether the parser found an error anywhere in the piece.
    has_errors: bool,
    pub(super) has_gaps: bool,
    pub(super) map: SourceMap,
}

#[inline]
pub(super) fn name_of(token: Token<'_>) -> Name {
    Name::new(&token.unescaped())
}

pub(super) fn is_class(kind: SyntaxKind) -> bool {
    matches!(kind, Class | Interface | Enum | Record | AnnotationInterface)
}

/// A piece that has a name has a class of that name, whatever the parser makes of it.
pub(crate) fn lower(text: &str, name: &Name, around: &Surroundings) -> (LoweredPiece, SourceMap) {
    let parse = parse_java(text);
    let scope = around.imports.scope.clone();
    let mut lowering = Lowering {
        imports: &around.imports,
        enclosing: Arc::new(Enclosing { class: name.clone(), scope }),
        is_interface: false,
        local_types: FxHashMap::default(),
        unusable: None,
        has_errors: !parse.errors().is_empty(),
        has_gaps: false,
        map: SourceMap { errors: parse.errors().to_vec(), ..SourceMap::default() },
    };
    let is_named = name.is_qualified();
    let node = lowering.top_level(parse.root(), around.is_first, is_named);
    let class = is_named.then(|| lowering.class(node, around));
    lowering.map.java.members.sort_by_key(|range| range.start());
    (LoweredPiece { class, main: None, is_refused: false }, lowering.map)
}

impl Lowering<'_> {
    pub(super) fn find(&mut self, kind: FindingKind, range: TextRange) {
        self.map.java.findings.push(Finding { kind, range });
    }

    /// Notes a construct that is outside the core.
    pub(super) fn skip(&mut self, construct: Construct, range: TextRange) {
        self.find(FindingKind::Unsupported(construct), range);
    }

    /// Likewise, for one that the uses of the current member depend on.
    pub(super) fn skip_signature(&mut self, construct: Construct, range: TextRange) {
        self.unusable.get_or_insert(construct);
        self.skip(construct, range);
    }

    /// Reports what the grammar lets through and Java's does not.
    pub(super) fn refuse(&mut self, range: TextRange, message: &str) {
        self.map.errors.push(SyntaxError::new(range, message));
    }

    pub(super) fn exceed(&mut self, range: TextRange, message: String) {
        let error = SyntaxError::new(range, message);
        self.map.errors.push(SyntaxError { kind: SyntaxErrorKind::Depth, ..error });
    }

    /// Whether there is a syntax error anywhere in the node.
    #[inline]
    pub(super) fn is_broken(&self, node: Node<'_>) -> bool {
        self.has_errors
            && (node.kind() == Error
                || node
                    .descendants()
                    .any(|(_, it)| it.as_node().is_some_and(|it| it.kind() == Error)))
    }

    /// Goes through all that is not the piece's class, and returns that.
    fn top_level<'t>(
        &mut self,
        root: Node<'t>,
        is_first: bool,
        is_named: bool,
    ) -> Option<Node<'t>> {
        let (mut class, mut may_import, mut may_package) = (None, is_first, is_first);
        for node in root.children() {
            match node.kind() {
                Package if may_package => {
                    let annotation = node.children().find(|it| it.kind() == Annotation);
                    annotation
                        .into_iter()
                        .for_each(|it| self.skip(Construct::Annotations, it.range()));
                }
                Package => self.refuse(node.range(), "the package must be declared first"),
                Import if may_import => self.import(node, is_named),
                Import => self.refuse(node.range(), "an import must come before all classes"),
                Module => self.skip(Construct::Modules, head(node)),
                Error => {}
                kind if is_class(kind) && is_named && class.is_none() => class = Some(node),
                _ => {
                    self.has_gaps = true;
                    self.skip_member(Construct::CompactFiles, node);
                }
            }
            may_import &= matches!(node.kind(), Package | Import | Error);
            may_package = false;
        }
        class
    }

    fn import(&mut self, node: Node<'_>, has_class: bool) {
        let name = node.children().find(|it| it.kind() == QualifiedName).unwrap_or(node).range();
        let import = self.imports.list.get(self.map.java.imports.len());
        self.map.java.imports.push(name);
        match import.map(|it| (it.kind, &it.name)) {
            Some((ImportKind::Unsupported(construct), _)) => self.skip(construct, name),
            Some((ImportKind::Clashing, _)) => self.find(FindingKind::ImportClash, name),
            Some((ImportKind::Inert, it)) if !it.is_qualified() && !self.is_broken(node) => {
                self.refuse(
                    name,
                    "an import needs a package: a class of the unnamed one cannot be imported",
                );
            }
            // Only a class has requirements.
            Some((ImportKind::Single | ImportKind::OnDemand, _)) if !has_class => {
                self.skip(Construct::ClasslessImports, name)
            }
            _ => {}
        }
    }

    pub(super) fn skip_member(&mut self, construct: Construct, node: Node<'_>) {
        self.map.java.members.push(node.range());
        if !self.is_broken(node) {
            self.skip(construct, head(node));
        }
    }

    fn class(&mut self, node: Option<Node<'_>>, around: &Surroundings) -> LoweredClass {
        let header = node.map(Declaration::of).unwrap_or_default();
        let kind = node.map_or(Class, Node::kind);
        self.map.class.range = node.map(Node::range).unwrap_or_default();
        self.map.class.name = header.name.map(|it| it.range).unwrap_or_default();
        self.has_gaps |= header.is_broken || node.is_none();
        self.is_interface = matches!(kind, Interface | AnnotationInterface);
        if let Some(name) = header.name.filter(|it| RESTRICTED.contains(&it.text)) {
            self.refuse(name.range, &format!("`{}` cannot be the name of a class", name.text));
        }
        if around.is_misplaced {
            self.find(FindingKind::MisnamedFile, self.map.class.name);
        }
        let opaque = match kind {
            Enum => Some(Construct::Enums),
            Record => Some(Construct::Records),
            AnnotationInterface => Some(Construct::Annotations),
            _ => None,
        };
        let mut members = SmallVec::<[_; 16]>::new();
        if let Some(node) = node {
            members.extend(node.children().filter(|it| is_member(it.kind())));
        }
        let (mut modifiers, mut supertypes) = (Modifiers::empty(), Vec::new());
        let (mut lowered, mut nested) = (Members::default(), Vec::new());
        if let Some(construct) = opaque {
            self.skip(construct, self.map.class.name);
            members.iter().for_each(|&member| self.skip_member(construct, member));
        } else {
            let declared = if self.is_interface { Declared::Interface } else { Declared::Class };
            let (written, is_right) = self.modifiers(&header, declared);
            (modifiers, self.has_gaps) = (written, self.has_gaps || !is_right);
            self.declare_type_params(header.type_params);
            supertypes = self.supertypes(header);
            let classes = members.iter().copied().filter(|it| is_class(it.kind()));
            nested.extend(classes.filter_map(|it| Declaration::of(it).name).map(name_of));
            self.local_types.extend(nested.iter().map(|it| (it.clone(), Construct::NestedClasses)));
            lowered = self.members(&members);
        }
        modifiers.set(Modifiers::PUBLIC, around.is_public);
        modifiers |= if self.is_interface { Modifiers::ABSTRACT } else { Modifiers::empty() };

        let superclass = supertypes.first().filter(|it| !it.must_be_interface);
        let superclass = superclass.map_or(Type::OBJECT, |it| it.ty.clone());
        let name = self.enclosing.class.clone();
        let mut facts = ClassFacts::new(name, superclass, lowered.fields, lowered.methods);
        facts.java = Some(Box::new(JavaFacts {
            scope: self.enclosing.scope.clone(),
            is_interface: self.is_interface,
            modifiers,
            supertypes: supertypes.into(),
            is_generic: header.type_params.is_some(),
            opaque,
            has_gaps: self.has_gaps,
            nested: nested.into(),
            fields: lowered.field_traits.into(),
            methods: lowered.method_traits.into(),
            members: self.map.java.members.len() as u32,
        }));
        let imports = around.is_first.then(|| around.imports.clone());
        LoweredClass {
            facts,
            constructor: None,
            other_mentions: Vec::new(),
            methods: lowered.defs,
            imports,
        }
    }

    fn supertypes(&mut self, header: Declaration<'_>) -> Vec<Supertype> {
        let mut supertypes = Vec::with_capacity(usize::from(header.extends.is_some()));
        for list in [header.extends, header.implements].into_iter().flatten() {
            let must_be_interface = self.is_interface || list.kind() == Implements;
            for (index, node) in list.children().filter(|it| it.kind() == TypeRef).enumerate() {
                if self.is_interface && list.kind() == Implements {
                    self.refuse(node.range(), "an interface implements nothing; write `extends`");
                } else if index > 0 && !must_be_interface {
                    self.refuse(node.range(), "a class extends only one class");
                } else {
                    self.unusable = None;
                    let ty = self.ty(Some(node));
                    supertypes.push(Supertype {
                        ty,
                        must_be_interface,
                        unsupported: self.unusable,
                    });
                    self.map.java.supertypes.push(node.range());
                    continue;
                }
                self.has_gaps = true;
                break;
            }
        }
        header.permits.into_iter().for_each(|it| self.skip(Construct::SealedClasses, it.range()));
        supertypes
    }
}

fn is_member(kind: SyntaxKind) -> bool {
    matches!(kind, Field | Method | Constructor | Initializer) || is_class(kind)
}

/// The name of a declaration, or else its first token.
pub(super) fn head(node: Node<'_>) -> TextRange {
    let tokens = || node.descendants().filter_map(|(_, element)| element.into_token());
    let name =
        Declaration::of(node).name.filter(|_| is_class(node.kind()) || node.kind() == Method);
    name.or_else(|| tokens().next()).map_or(node.range(), |token| token.range)
}
