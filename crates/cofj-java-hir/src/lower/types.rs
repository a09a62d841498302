//! Types, type arguments and type parameters (JLS 4).

use cofj_java_facts::{Bound, Prim};
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;

use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{List, TypeId, TypeParamDecl, TypeRef};

impl<'a> Parts<'a> {
    /// Takes the pairs of brackets that are here, with their annotations.
    #[inline]
    pub(super) fn eat_dimensions(&mut self) -> Parts<'a> {
        self.eat_while(|kind| matches!(kind, K::LBracket | K::RBracket | K::Annotation))
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn ty(&mut self, node: &'a Element) -> TypeId {
        if node.has_error {
            return self.alloc(TypeRef::Missing, Place::of(node.range));
        }
        let mut parts = self.parts(node);
        let annotations = parts.eat_while(|kind| kind == K::Annotation);
        let element = match parts.0.first() {
            Some(mark) if mark.kind == K::Question => {
                return self.wildcard(node, mark, annotations);
            }
            Some(word) if word.kind != K::Ident => {
                parts.bump();
                let ty = self.alloc(primitive(&self.tree.text(word)), Place::of(word.range));
                self.annotate(ty, annotations);
                ty
            }
            _ => self.named_type(node, &mut parts, annotations),
        };
        self.with_dimensions(element, node.range, parts)
    }

    /// A dotted name, whatever it names.
    pub(super) fn path(&mut self, node: &'a Element) -> TypeId {
        self.ty(node)
    }

    fn named_type(&mut self, node: &Element, parts: &mut Parts<'a>, first: Parts<'a>) -> TypeId {
        let (mut qualifier, mut dot, mut annotations) = (None, None::<&Element>, first);
        loop {
            let (name, name_range) = self.name_in(node, parts.bump());
            let list = parts.eat(K::TypeArgs);
            let args = self.type_args(list);
            let is_diamond = list.is_some() && args.is_empty();
            let position = dot.map_or(name_range, |it| it.range);
            let end = list.map_or(name_range, |it| it.range).end();
            let full = TextRange::new(node.range.start(), end);
            let place = Place::at(full, list.map_or(position, |it| it.range))
                .named(name_range, position.start());
            let ty = self.alloc(TypeRef::Named { qualifier, name, args, is_diamond }, place);
            self.annotate(ty, annotations);
            dot = parts.eat(K::Dot);
            if dot.is_none() {
                return ty;
            }
            qualifier = Some(ty);
            annotations = parts.eat_while(|kind| kind == K::Annotation);
        }
    }

    fn wildcard(&mut self, node: &'a Element, mark: &Element, annotations: Parts<'a>) -> TypeId {
        let parts = self.parts(node);
        let ty = parts.find(K::TypeRef).map(|it| self.ty(it));
        let bound = match (ty, parts.find(K::SuperKw)) {
            (None, _) => Bound::None,
            (_, None) => Bound::Extends,
            (_, Some(_)) => Bound::Super,
        };
        let ty = self.alloc(TypeRef::Wildcard(bound, ty), Place::at(node.range, mark.range));
        self.annotate(ty, annotations);
        ty
    }

    /// The first pair of brackets is the outermost array. What is between brackets is skipped.
    #[inline]
    pub(super) fn with_dimensions(
        &mut self,
        mut ty: TypeId,
        element: TextRange,
        dimensions: Parts<'a>,
    ) -> TypeId {
        let Some(last) = dimensions.0.last() else { return ty };
        let full = TextRange::new(element.start(), last.range.end());
        for pair in dimensions.0.split_inclusive(|it| it.kind == K::RBracket).rev().map(Parts) {
            let Some(bracket) = pair.find(K::LBracket) else { continue };
            ty = self.alloc(TypeRef::Array(ty), Place::at(full, bracket.range));
            self.annotate(ty, pair);
        }
        ty
    }

    #[inline]
    pub(super) fn type_args(&mut self, list: Option<&'a Element>) -> List<TypeRef> {
        let Some(list) = list else { return List::default() };
        self.nested(|this| this.types(this.parts(list)))
    }

    /// The one type among these parts, or else several with a separator between them.
    pub(super) fn joined_types(
        &mut self,
        parts: Parts<'a>,
        join: fn(List<TypeRef>) -> TypeRef,
    ) -> Option<TypeId> {
        match parts.0 {
            [] => None,
            [only] => Some(self.ty(only)),
            [first, .., last] => {
                let types = self.types(parts);
                Some(self.alloc(join(types), Place::of(first.range.cover(last.range))))
            }
        }
    }

    pub(super) fn type_params(&mut self, list: &'a Element) -> List<TypeParamDecl> {
        self.list(self.parts(list).nodes(), |this, node| {
            let parts = this.parts(node);
            let annotations = this.annotations(parts);
            let (name, range) = this.name_in(node, parts.find(K::Ident));
            let bounds = this.list(parts.all(K::TypeRef), Self::ty);
            let place = Place::declaring(node.range, range).showing(range, node.range.start());
            this.alloc(TypeParamDecl { annotations, name, bounds }, place)
        })
    }
}

fn primitive(word: &str) -> TypeRef {
    TypeRef::Prim(match word {
        "boolean" => Prim::Boolean,
        "byte" => Prim::Byte,
        "short" => Prim::Short,
        "char" => Prim::Char,
        "int" => Prim::Int,
        "long" => Prim::Long,
        "float" => Prim::Float,
        "double" => Prim::Double,
        _ => return TypeRef::Void,
    })
}
