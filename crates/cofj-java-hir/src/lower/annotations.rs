//! Modifiers and annotations (JLS 8.1.1, 9.7).

use cofj_codes::Code;
use cofj_java_facts::Flags;
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;

use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{Annotation, AnnotationId, List, Modifiers, Node, TypeId};

impl<'a> Lowering<'a> {
    #[inline]
    pub(super) fn modifiers(&mut self, node: Option<&'a Element>) -> Modifiers {
        node.map_or_else(Modifiers::default, |it| self.written_modifiers(self.parts(it)))
    }

    fn written_modifiers(&mut self, all: Parts<'a>) -> Modifiers {
        let (mut parts, mut flags) = (all, Flags::empty());
        while let Some(part) = parts.bump() {
            if part.kind == K::Annotation {
                continue;
            }
            let mut range = part.range;
            let flag = match &*self.tree.text(part) {
                "public" => Flags::PUBLIC,
                "protected" => Flags::PROTECTED,
                "private" => Flags::PRIVATE,
                "abstract" => Flags::ABSTRACT,
                "default" => Flags::DEFAULT,
                "static" => Flags::STATIC,
                "final" => Flags::FINAL,
                "transient" => Flags::TRANSIENT,
                "volatile" => Flags::VOLATILE,
                "synchronized" => Flags::SYNCHRONIZED,
                "native" => Flags::NATIVE,
                "strictfp" => Flags::STRICTFP,
                "sealed" => Flags::SEALED,
                _ => {
                    parts.bump();
                    range = range.cover(parts.bump().unwrap_or(part).range);
                    Flags::NON_SEALED
                }
            };
            if flag.intersects(Flags::SEALED | Flags::NON_SEALED) {
                self.uses(17, "sealed classes", range);
            }
            if flags.contains(flag) {
                self.refuse_repetition(range);
            }
            flags |= flag;
        }
        Modifiers { flags, annotations: self.annotations(all) }
    }

    pub(super) fn refuse_repetition(&mut self, modifier: TextRange) {
        let message = format!("`{}` is written twice", &self.text[modifier]);
        self.refuse(modifier, message).help("remove one").code = Code::InvalidModifier;
    }

    /// Takes the modifiers of a local variable, a parameter or a pattern, and keeps those allowed.
    #[inline]
    pub(super) fn variable_modifiers(
        &mut self,
        parts: &mut Parts<'a>,
        allowed: Flags,
    ) -> Modifiers {
        let Some(node) = parts.eat(K::Modifiers) else { return Modifiers::default() };
        let modifiers = self.modifiers(Some(node));
        let is_refused = |it: &&Element| {
            !it.kind.is_node() && (allowed.is_empty() || !self.is_word(it, "final"))
        };
        if let Some(word) = self.parts(node).iter().find(is_refused) {
            // Where a statement or a record's component starts with it, javac goes no further.
            let is_first =
                word.range.start() == node.range.start() && parts.find(K::Variable).is_some();
            let at = if is_first || allowed.is_empty() {
                word.range
            } else {
                self.shown_by(word.range, *parts)
            };
            let help = if allowed.is_empty() { "remove it" } else { "only `final` can" };
            let message = format!("`{}` cannot stand here", self.tree.text(word));
            self.refuse(at, message).help(help).code = Code::InvalidModifier;
        }
        Modifiers { flags: modifiers.flags & allowed, ..modifiers }
    }

    /// A statement can start with only three modifiers. The checker judges those after the first.
    pub(super) fn local_class_modifiers(&mut self, node: Option<&'a Element>) -> Modifiers {
        let mut modifiers = self.modifiers(node);
        let allowed = Flags::ABSTRACT | Flags::FINAL | Flags::STRICTFP;
        let first = node.and_then(|it| self.parts(it).bump()).filter(|it| !it.kind.is_node());
        if let Some(first) = first {
            let word = match &*self.tree.text(first) {
                "abstract" | "final" | "strictfp" => return modifiers,
                "non" => "non-sealed".to_owned(),
                other => other.to_owned(),
            };
            self.refuse(first.range, format!("a local class cannot be `{word}`")).code =
                Code::InvalidModifier;
            modifiers.flags &= allowed;
        }
        modifiers
    }

    /// The annotations among these parts.
    pub(super) fn annotations(&mut self, parts: Parts<'a>) -> List<Annotation> {
        self.list(parts.all(K::Annotation), Self::annotation)
    }

    /// Puts the annotations among these parts on a type.
    #[inline]
    pub(super) fn annotate(&mut self, ty: TypeId, parts: Parts<'a>) {
        for part in parts.all(K::Annotation) {
            let annotation = self.annotation(part);
            self.hir.type_annotations.push((ty, annotation));
        }
    }

    pub(super) fn annotation(&mut self, node: &'a Element) -> AnnotationId {
        let parts = self.parts(node);
        let name = parts.find(K::QualifiedName).unwrap_or(node);
        let ty = self.unchecked_type(name);
        // It is numbered before its elements, whose places refer to it.
        let annotation = Annotation { ty, elements: Box::default(), is_broken: node.has_error };
        let id = self.hir.annotations.arena.alloc(annotation);
        if let Some(list) = parts.find(K::ArgList) {
            self.hir.annotations.arena[id].elements = self.elements(id, self.parts(list));
        }
        self.record(id, Place::of(node.range).named(name.range, name.range.start()));
        id
    }

    fn elements(&mut self, annotation: AnnotationId, list: Parts<'a>) -> Box<[crate::Element]> {
        let mut elements = Vec::new();
        for pair in list.0.split(|it| it.kind == K::Comma).map(Parts) {
            let Some(written) = pair.nodes().next() else { continue };
            let (name, sign) = (pair.find(K::Ident), pair.find(K::Eq).unwrap_or(written));
            let value = self.expression_unless(pair.is_broken(), written);
            let first = name.unwrap_or(written).range;
            let place =
                Place::at(first.cover(written.range), sign.range).named(first, first.start());
            self.record(Node::Element(annotation, elements.len() as u32), place);
            elements.push(crate::Element { name: name.map(|it| self.name(it)), value });
        }
        elements.into()
    }
}
