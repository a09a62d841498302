//! Fields, methods, constructors and their parameters (JLS 8.3 to 8.8), and variables of all kinds.

use cofj_java_facts::{Flags, Name};
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;
use la_arena::{Idx, IdxRange};
use xxhash_rust::xxh3::xxh3_128;

use super::classes::{Owner, is_class};
use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{
    ClassDeclId, Expr, List, Member, MethodDecl, MethodId, MethodKind, Modifiers, TypeRef, Var,
    VarId,
};

impl<'a> Lowering<'a> {
    pub(super) fn members(&mut self, class: ClassDeclId, parts: impl Iterator<Item = &'a Element>) {
        let mut members = Vec::with_capacity(parts.size_hint().0);
        let mut is_broken = false;
        for part in parts {
            is_broken |= part.has_error && self.may_hide_members(part);
            match part.kind {
                K::Field => {
                    let start = self.pending.len();
                    self.variables(part);
                    let fields = self.pending.drain(start..);
                    members.extend(fields.map(|it| Member::Field(Idx::from_raw(it))));
                }
                K::Method | K::Constructor => {
                    members.push(Member::Method(self.method(part, class)))
                }
                K::EnumConstant => members.push(Member::EnumConstant(self.enum_constant(part))),
                K::Initializer => members.extend(self.initializer(part)),
                kind if is_class(kind) => {
                    let member = self.nested(|this| this.class(part, Owner::Class(class)));
                    members.push(Member::Class(member));
                }
                _ => {}
            }
        }
        self.hir.classes.arena[class].members = members.into();
        if is_broken {
            self.break_class(class);
        }
        // An unclosed block breaks its class, so that fact is not in the text outside blocks.
        if self.hir[class].id.is_some() {
            self.outside.update(&[is_broken.into()]);
        }
    }

    /// Whether the syntax error in a member may have swallowed or garbled a declaration.
    fn may_hide_members(&self, member: &Element) -> bool {
        let parts = self.parts(member);
        let is_closed = |parts: Parts<'_>| parts.0.last().is_some_and(|it| it.kind == K::RBrace);
        match member.kind {
            K::Method | K::Constructor | K::Initializer => {
                !parts.find(K::Block).is_some_and(|block| is_closed(self.parts(block)))
            }
            K::Field => {
                let is_named = |it| self.parts(it).at(K::Ident);
                parts.is_broken() || !parts.all(K::Variable).all(is_named)
            }
            kind if is_class(kind) => !is_closed(parts) || parts.find(K::Ident).is_none(),
            _ => true,
        }
    }

    fn initializer(&mut self, node: &'a Element) -> Option<Member> {
        let parts = self.parts(node);
        let is_static = self.modifiers(parts.find(K::Modifiers)).flags.is_static();
        Some(Member::Initializer { is_static, block: self.statement(parts.find(K::Block)?) })
    }

    fn enum_constant(&mut self, node: &'a Element) -> VarId {
        let mut body = self.parts(node);
        let head = body.eat_while(|kind| kind != K::LBrace);
        let modifiers = Modifiers { annotations: self.annotations(head), ..Modifiers::default() };
        let (name, name_range) = self.name_in(node, head.find(K::Ident));
        let list = head.find(K::ArgList);
        let args = list.map_or_else(List::default, |it| self.arguments(it));
        let init = match list {
            Some(list) if self.has_broken_arguments(list) => Expr::Missing(args),
            _ => Expr::EnumConstant { args, body: self.anonymous_class(body) },
        };
        let creation = TextRange::new(name_range.start(), node.range.end());
        let init = Some(self.alloc(init, Place::declaring(creation, name_range)));
        let place =
            Place::declaring(node.range, name_range).showing(name_range, node.range.start());
        self.alloc(Var { modifiers, ty: None, name, init }, place)
    }

    fn method(&mut self, node: &'a Element, class: ClassDeclId) -> MethodId {
        let first_expr = self.next_id();
        let mut parts = self.parts(node);
        let is_broken =
            node.has_error && parts.iter().any(|it| it.has_error && it.kind != K::Block);
        let mut modifiers = self.modifiers(parts.eat(K::Modifiers));
        let type_params = parts.eat(K::TypeParams).map(|it| self.type_params(it));
        let written_result = parts.eat(K::TypeRef);
        let (name, name_range) = self.name_in(node, parts.eat(K::Ident));
        let list = parts.eat(K::ParamList);
        let dimensions = parts.eat_dimensions();
        let result = written_result.map(|it| {
            let ty = self.ty(it);
            self.with_dimensions(ty, it.range, dimensions)
        });
        let (receiver, params) = list.map(|it| self.params(it)).unwrap_or_default();
        let throws = parts.eat(K::Throws).map(|it| self.types(self.parts(it)));
        let written_block = parts.eat(K::Block);
        let block = written_block.map(|it| self.statement(it));
        let default_value = parts.next_node().map(|it| self.expression(it));

        let last = self.hir[params].last().map(|&it| self.hir[it].modifiers.flags);
        modifiers.flags |= last.unwrap_or_default() & Flags::VARARGS;
        modifiers.flags.set(Flags::BROKEN, is_broken);
        let outermost = written_block.filter(|_| self.hir[class].id.is_some());
        let method = MethodDecl {
            kind: match (result, list) {
                (Some(_), _) => MethodKind::Method,
                (None, Some(_)) => MethodKind::Constructor,
                (None, None) => MethodKind::CompactConstructor,
            },
            modifiers,
            name,
            type_params: type_params.unwrap_or_default(),
            result,
            receiver,
            params,
            throws: throws.unwrap_or_default(),
            block,
            default_value,
            exprs: IdxRange::new(first_expr..self.next_id()),
            has_broken_block: written_block.is_some_and(|it| it.has_error),
            fingerprint: outermost.map_or(0, |it| self.fingerprint(it.range)),
        };
        let id = self.alloc(method, Place::declaring(node.range, name_range));
        if let Some((map, block)) = self.map.as_mut().zip(written_block) {
            map.record_block(id, block.range);
        }
        id
    }

    /// Hashes a block, and leaves it out of the file's hash.
    fn fingerprint(&mut self, block: TextRange) -> u128 {
        let before = std::mem::replace(&mut self.hashed, block.end().into());
        // The `{` stays, so that the hash knows where each block is.
        self.outside.update(&self.text.as_bytes()[before..=block.start().into()]);
        xxh3_128(self.text[block].as_bytes())
    }

    /// The receiver parameter, and the others.
    pub(super) fn params(&mut self, list: &'a Element) -> (Option<VarId>, List<Var>) {
        let (start, mut receiver) = (self.pending.len(), None);
        for param in self.parts(list).nodes() {
            match self.param(param) {
                (id, true) => receiver = Some(id),
                (id, false) => self.pending.push(id.into_raw()),
            }
        }
        (receiver, self.finish_list(start))
    }

    /// A parameter, and whether it is a receiver.
    fn param(&mut self, node: &'a Element) -> (VarId, bool) {
        let mut parts = self.parts(node);
        let mut modifiers = self.modifiers(parts.eat(K::Modifiers));
        let written = parts.eat(K::TypeRef);
        let ellipsis = parts.eat_while(|kind| matches!(kind, K::Annotation | K::Ellipsis));
        let (name, mut name_range) = self.name_in(node, parts.eat(K::Ident));
        let dimensions = parts.eat_dimensions();
        let ty = written.map(|written| {
            let mut ty = self.ty(written);
            if let Some(dots) = ellipsis.find(K::Ellipsis) {
                modifiers.flags |= Flags::VARARGS;
                let place = Place::at(written.range.cover(dots.range), dots.range);
                ty = self.alloc(TypeRef::Array(ty), place);
                self.annotate(ty, ellipsis);
            }
            self.with_dimensions(ty, written.range, dimensions)
        });
        let this = parts.find(K::ThisKw).inspect(|it| name_range = it.range);
        modifiers.flags.set(Flags::BROKEN, node.has_error);
        let var = Var { modifiers, ty, name, init: None };
        (self.alloc(var, Place::declaring(node.range, name_range)), this.is_some())
    }

    /// Adds the variables of a field or local declaration to the pending items.
    pub(super) fn variables(&mut self, node: &'a Element) {
        let mut parts = self.parts(node);
        let modifiers = self.modifiers(parts.eat(K::Modifiers));
        parts.eat(K::TypeParams);
        let Some(written) = parts.eat(K::TypeRef) else { return };
        let shared = self.ty(written);
        while let Some(variable) = parts.next_node() {
            let mut inner = self.parts(variable);
            let (name, name_range) = self.name_in(variable, inner.eat(K::Ident));
            let ty = Some(self.with_dimensions(shared, written.range, inner.eat_dimensions()));
            let is_cut_short = parts.at(K::Error);
            let mut modifiers = modifiers;
            modifiers.flags.set(Flags::BROKEN, is_cut_short || name == Name::EMPTY);
            let init = inner.next_node().map(|it| self.expression_unless(is_cut_short, it));
            let end = parts.0.first().filter(|it| it.kind == K::Semicolon).unwrap_or(variable);
            let full = TextRange::new(node.range.start(), end.range.end());
            let var =
                self.alloc(Var { modifiers, ty, name, init }, Place::declaring(full, name_range));
            self.pending.push(var.into_raw());
        }
    }
}
