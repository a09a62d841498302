//! Lowers the fields of a class, and the heads of its methods and constructors.

use std::sync::Arc;

use cofj_calculus::java::{Construct, Modifiers, Traits, is_object_method};
use cofj_calculus::{FieldFact, MethodFact, Name, Type};
use cofj_syntax::SyntaxKind::*;
use cofj_syntax::java::ast::Declaration;
use cofj_syntax::{Node, TextRange, Token};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::FindingKind;
use super::class::{Lowering, head, is_class, name_of};
use super::constructor::Finals;
use super::modifiers::Declared;
use crate::lower::duplicates;
use crate::{DefectKind, MethodDef, MethodKind, MethodSource, TypedName};

const UNDERSCORE: &str = "`_` is reserved, and cannot be this name";

#[derive(Default)]
pub(super) struct Members {
    pub(super) fields: Vec<FieldFact>,
    pub(super) field_traits: Vec<Traits>,
    pub(super) methods: Vec<MethodFact>,
    pub(super) method_traits: Vec<Traits>,
    pub(super) defs: Vec<MethodDef>,
}

impl Members {
    /// The lists are kept, and those of the right size need not be copied for that.
    fn with_capacity(fields: usize, methods: usize) -> Members {
        Members {
            fields: Vec::with_capacity(fields),
            field_traits: Vec::with_capacity(fields),
            methods: Vec::with_capacity(methods),
            method_traits: Vec::with_capacity(methods),
            defs: Vec::with_capacity(methods),
        }
    }
}

impl Lowering<'_> {
    /// The fields go first, since a constructor must assign the final ones.
    pub(super) fn members(&mut self, members: &[Node<'_>]) -> Members {
        let fields = members.iter().filter(|it| it.kind() == Field).count();
        let callables = || members.iter().filter(|it| matches!(it.kind(), Method | Constructor));
        let mut lowered = Members::with_capacity(fields, callables().count());
        self.map.java.members.reserve(members.len());
        let (mut finals, mut may_assign_unseen) = (Finals::default(), false);
        for &node in members {
            match node.kind() {
                Field => may_assign_unseen |= self.field(node, &mut lowered, &mut finals),
                Initializer => {
                    may_assign_unseen |= Declaration::of(node).modifiers.is_none();
                    self.skip_member(Construct::Initializers, node);
                }
                kind if is_class(kind) => self.skip_member(Construct::NestedClasses, node),
                _ => {}
            }
        }
        let names =
            lowered.fields.iter().zip(&self.map.class.fields).map(|(it, at)| (&it.name, at.name));
        duplicates(&mut self.map.defects, DefectKind::Field, names);
        if may_assign_unseen {
            finals = Finals::default();
        }
        for &node in callables() {
            self.callable(node, &mut lowered, &finals);
        }
        if !self.has_gaps && lowered.methods.iter().all(|it| it.name != Name::INIT) {
            for index in finals.blank() {
                self.find(FindingKind::Unassigned(index), self.map.class.fields[index].name);
            }
        }
        link_namesakes(&lowered.methods, &mut lowered.method_traits);
        lowered
    }

    /// Returns whether an initializer has an assignment in it.
    fn field(&mut self, node: Node<'_>, lowered: &mut Members, finals: &mut Finals) -> bool {
        self.map.java.members.push(node.range());
        self.has_gaps |= self.is_broken(node);
        self.unusable = None;
        let variables = || node.children().filter(|it| it.kind() == Variable);
        let mut field = Declaration::of(node);
        field.name = field.modifiers.and_then(|_| Declaration::of(variables().next()?).name);
        let declared = if self.is_interface { Declared::Constant } else { Declared::Field };
        let (modifiers, is_right) = self.modifiers(&field, declared);
        let ty = self.ty(field.ty);
        let of_type = self.unusable;
        let mut has_assignment = false;
        for node in variables() {
            let variable = Declaration::of(node);
            has_assignment |= variable.marker.is_some()
                && node
                    .descendants()
                    .filter_map(|it| it.1.into_node())
                    .any(|it| it.kind() == AssignExpr);
            let Some(token) = variable.name else { continue };
            self.unusable = of_type;
            if self.is_interface {
                self.skip_signature(Construct::Statics, token.range);
            }
            self.marker(variable.marker, Construct::FieldInitializers);
            let name = self.declared_name(token);
            if modifiers.contains(Modifiers::FINAL) && self.unusable.is_none() && is_right {
                finals.add(&name, lowered.fields.len(), variable.marker.is_some());
            }
            // A field whose modifiers are wrong causes no further error.
            let (ty, modifiers) =
                if is_right { (ty.clone(), modifiers) } else { (Type::Error, Modifiers::PUBLIC) };
            lowered.fields.push(FieldFact { name, ty });
            lowered.field_traits.push(Traits {
                modifiers,
                unsupported: self.unusable,
                next_namesake: None,
            });
            self.map.class.fields.push(typed_name(field.ty, token));
        }
        has_assignment
    }

    /// Notes a [`Declaration::marker`]. `value` is what a value after the name is.
    #[inline]
    fn marker(&mut self, marker: Option<Token<'_>>, value: Construct) {
        let Some(Token { kind, range, .. }) = marker else { return };
        match kind {
            LBracket => self.skip_signature(Construct::Arrays, range),
            Ellipsis => self.skip_signature(Construct::Varargs, range),
            ThisKw => self.skip_signature(Construct::ReceiverParameters, range),
            _ => self.skip(value, range),
        }
    }

    /// A parameter of a method or of a lambda. Only a lambda's may have no type.
    #[inline]
    pub(super) fn parameter(&mut self, node: Node<'_>) -> Option<(Name, Option<Type>, TypedName)> {
        let param = Declaration::of(node);
        self.modifiers(&param, Declared::Parameter);
        let ty = param.ty.map(|ty| self.ty(Some(ty)));
        self.marker(param.marker, Construct::Statements);
        let ty = if param.marker.is_some() { Some(Type::Error) } else { ty };
        param.name.map(|token| (name_of(token), ty, typed_name(param.ty, token)))
    }

    fn callable(&mut self, node: Node<'_>, lowered: &mut Members, finals: &Finals) {
        self.map.java.members.push(node.range());
        self.unusable = None;
        let (it, is_constructor) = (Declaration::of(node), node.kind() == Constructor);
        let Some(token) = it.name else { return self.has_gaps = true };
        let name = if is_constructor { Name::INIT } else { self.declared_name(token) };
        if is_constructor && !self.is_fit_constructor(&it, token) {
            return self.has_gaps = true;
        }
        let findings = self.map.java.findings.len();
        let (modifiers, is_right) = self.callable_modifiers(&it, token, is_constructor);
        let type_params = self.declare_type_params(it.type_params);
        let result = (!is_constructor).then(|| self.ty(it.ty));
        if !is_constructor && is_object_method(&name) {
            self.skip_signature(Construct::ObjectMethods, token.range);
        }
        let head = typed_name(it.ty, token);
        let mut source = MethodSource { range: node.range(), head, ..MethodSource::default() };
        let mut nodes = SmallVec::<[_; 16]>::new();
        if let Some(list) = it.params {
            nodes.extend(list.children().filter(|it| it.kind() == Param));
        }
        let count = nodes.len();
        let mut params = Vec::with_capacity(count);
        let mut signature = Vec::with_capacity(count + usize::from(!is_constructor));
        source.params.reserve(count);
        for &param in &nodes {
            let Some((name, ty, at)) = self.parameter(param) else { continue };
            if name == Name::new("_") {
                self.refuse(at.name, UNDERSCORE);
            }
            params.push(name);
            signature.push(ty.unwrap_or(Type::Error));
            source.params.push(at);
        }
        signature.extend(result);
        let names = params.iter().zip(&source.params).map(|(name, at)| (name, at.name));
        let has_duplicate = duplicates(&mut self.map.defects, DefectKind::Parameter, names);
        self.marker(it.marker, Construct::Annotations);
        it.throws.into_iter().for_each(|it| self.skip_signature(Construct::Exceptions, it.range()));

        let traits = Traits { modifiers, unsupported: self.unusable, next_namesake: None };
        let is_head_broken = it.is_broken
            || self.is_broken(node)
                && node.children().any(|it| it.kind() != Block && self.is_broken(it));
        let is_in_limit = self.allows_parameters(count, token.range);
        let block = it.block.filter(|_| is_in_limit && !modifiers.contains(Modifiers::STATIC));
        let body = self.body(block, &params, is_constructor.then_some(finals), &mut source);
        for name in type_params {
            self.local_types.remove(&name);
        }
        let is_whole = !self.is_broken(node);
        if !is_whole {
            self.map.java.findings.truncate(findings);
        }
        self.has_gaps |= is_head_broken;
        let (is_known, signature) = (is_right && !is_head_broken, Arc::<[_]>::from(signature));
        lowered.methods.push(MethodFact { name, signature: is_known.then(|| signature.clone()) });
        lowered.method_traits.push(if is_known {
            traits
        } else {
            Traits { modifiers: Modifiers::PUBLIC, ..traits }
        });
        lowered.defs.push(MethodDef {
            kind: if is_whole && is_right && !has_duplicate {
                MethodKind::Whole
            } else {
                MethodKind::Partial
            },
            params: params.into(),
            signature,
            body,
            enclosing: Some(self.enclosing.clone()),
        });
        self.map.class.methods.push(source);
    }

    pub(super) fn allows_parameters(&mut self, count: usize, at: TextRange) -> bool {
        const MOST: usize = 255;
        if count > MOST {
            self.exceed(at, format!("Java allows no more than {MOST} parameters"));
        }
        count <= MOST
    }

    fn declared_name(&mut self, token: Token<'_>) -> Name {
        if token.text == "_" {
            self.refuse(token.range, UNDERSCORE);
        }
        name_of(token)
    }

    fn is_fit_constructor(&mut self, it: &Declaration<'_>, name: Token<'_>) -> bool {
        if self.is_interface {
            self.find(FindingKind::ConstructorInInterface, name.range);
        } else if name.unescaped().as_bytes() != self.enclosing.class.simple_bytes() {
            self.find(FindingKind::MisnamedConstructor, name.range);
        } else if it.params.is_none() {
            self.refuse(name.range, "only a record's constructor may have no parameter list");
        } else {
            return true;
        }
        false
    }

    /// With the implied ones. They are right if they also agree with whether there is a body.
    fn callable_modifiers(
        &mut self,
        it: &Declaration<'_>,
        name: Token<'_>,
        is_constructor: bool,
    ) -> (Modifiers, bool) {
        let declared = match (is_constructor, self.is_interface) {
            (true, _) => Declared::Constructor,
            (_, true) => Declared::InterfaceMethod,
            _ => Declared::Method,
        };
        let (mut modifiers, is_right) = self.modifiers(it, declared);
        if self.is_interface && !modifiers.contains(Modifiers::PRIVATE) {
            modifiers |= Modifiers::PUBLIC;
            if !modifiers.intersects(Modifiers::DEFAULT | Modifiers::STATIC) {
                modifiers |= Modifiers::ABSTRACT;
            }
        }
        match (modifiers.intersects(Modifiers::ABSTRACT | Modifiers::NATIVE), it.block) {
            (true, Some(block)) if is_right => {
                self.find(
                    FindingKind::SurplusBody(self.is_interface.then(|| head(block))),
                    name.range,
                );
            }
            (false, None) if is_right => self.find(FindingKind::MissingBody, name.range),
            _ => return (modifiers, is_right),
        }
        (modifiers, false)
    }
}

fn typed_name(ty: Option<Node<'_>>, name: Token<'_>) -> TypedName {
    TypedName { ty: ty.map_or(name.range, Node::range), name: name.range }
}

fn link_namesakes(methods: &[MethodFact], traits: &mut [Traits]) {
    if matches!(methods, [] | [_]) || matches!(methods, [a, b] if a.name != b.name) {
        return;
    }
    let mut next = FxHashMap::with_capacity_and_hasher(methods.len(), Default::default());
    for (index, (method, traits)) in methods.iter().zip(traits).enumerate().rev() {
        traits.next_namesake = next.insert(&method.name, index as u32);
    }
}
