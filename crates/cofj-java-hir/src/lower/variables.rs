//! Fields, local variables and parameters (JLS 8.3, 8.4.1, 14.4, 15.27.1).

use cofj_java_facts::{Flags, Name};
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;

use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{ClassKind, List, TypeId, TypeRef, Var, VarId};

/// What a declaration of variables declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Field(ClassKind),
    Local,
    /// The variable of an enhanced `for`.
    Element,
    Resource,
}

/// What a list of parameters belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Signature {
    Method,
    Lambda,
    Record,
}

impl<'a> Lowering<'a> {
    pub(super) fn local_variables(&mut self, node: &'a Element, role: Role) -> List<Var> {
        let start = self.pending.len();
        self.variables(node, role);
        self.finish_list(start)
    }

    /// Adds the variables of a declaration to the pending items.
    pub(super) fn variables(&mut self, node: &'a Element, role: Role) {
        let mut parts = self.parts(node);
        let is_field = matches!(role, Role::Field(_));
        let modifiers = match is_field {
            true => self.modifiers(parts.eat(K::Modifiers)),
            false => self.variable_modifiers(&mut parts, Flags::FINAL),
        };
        if let Some(list) = parts.eat(K::TypeParams).filter(|_| !node.has_error) {
            self.refuse(
                self.shown_by(list.range, Parts(&parts.0[1..])),
                "a field cannot have type parameters",
            );
        }
        let Some(written) = parts.eat(K::TypeRef) else { return };
        let is_inferred = !is_field && self.is_var(written);
        let shared = match is_inferred {
            true => self.inferred_type(written, parts),
            // It may be a method that is half typed.
            false if parts.is_broken() && self.is_word(written, "void") => {
                self.missing_type(written)
            }
            false => self.ty(written),
        };
        while let Some(variable) = parts.next_node() {
            let mut inner = self.parts(variable);
            let (name, name_range) = match is_field {
                true => self.name_in(variable, inner.eat(K::Ident)),
                false => self.local_name(variable, inner.eat(K::Ident)),
            };
            let ty = self.dimensions_after(name, shared, written, inner.eat_dimensions());
            let is_cut_short = parts.at(K::Error);
            let init = inner.next_node().map(|it| self.expression_unless(is_cut_short, it));
            let after = parts.0.first().unwrap_or(variable);
            let mut var = Var { modifiers, ty: Some(ty), name, init };
            if is_cut_short || name == Name::EMPTY || self.refuse_variable(&var, role, name_range) {
                var.modifiers.flags |= Flags::BROKEN;
            }
            let end = if after.kind == K::Semicolon { after } else { variable }.range.end();
            let place = Place::declaring(TextRange::new(node.range.start(), end), name_range);
            let var = self.alloc(var, place);
            self.pending.push(var.into_raw());
        }
    }

    /// Refuses a variable that cannot have this role, and returns whether it did.
    fn refuse_variable(&mut self, var: &Var, role: Role, at: TextRange) -> bool {
        let name = var.name;
        match (role, var.init) {
            (Role::Field(ClassKind::Record), _) if !var.modifiers.flags.is_static() => self
                .refuse(at, "a record has no instance fields but its components")
                .help(format!("add `{name}` to the record's header, or make it `static`")),
            (Role::Field(ClassKind::Interface | ClassKind::Annotation), None) => self.refuse(
                at,
                format!("`{name}` needs a value, since an interface's fields are constants"),
            ),
            (Role::Resource, None) => {
                self.refuse(at, format!("the resource `{name}` needs a value"))
            }
            (Role::Local, None) if name == Name::UNDERSCORE && self.release > 8 => {
                self.refuse(at, "an unnamed variable needs a value")
            }
            _ => return false,
        };
        true
    }

    /// The `var` before these variables, which must be one and have no brackets.
    pub(super) fn inferred_type(&mut self, written: &'a Element, variables: Parts<'a>) -> TypeId {
        let has_brackets = |it: &Element| self.parts(it).find(K::LBracket).is_some();
        let mut all = variables.all(K::Variable);
        if has_brackets(written)
            || all.next().is_some_and(has_brackets)
            || variables.find(K::LBracket).is_some()
        {
            self.refuse(written.range, "`var` cannot be an array's element type")
                .help("leave out the brackets, since `var` stands for the whole type");
        } else if all.next().is_some() {
            self.refuse(written.range, "`var` declares one variable at a time");
        } else {
            return self.unchecked_type(written);
        }
        self.alloc(TypeRef::Missing, Place::of(written.range))
    }

    /// The type of a variable whose name these brackets follow.
    #[inline]
    pub(super) fn dimensions_after(
        &mut self,
        name: Name,
        ty: TypeId,
        written: &Element,
        dimensions: Parts<'a>,
    ) -> TypeId {
        let Some(first) = dimensions.0.first() else { return ty };
        if name == Name::UNDERSCORE && self.release > 8 {
            self.refuse(first.range, "brackets cannot follow `_`").help("put them after the type");
        }
        self.with_dimensions(ty, written.range, dimensions)
    }

    /// The receiver parameter, and the others.
    pub(super) fn params(
        &mut self,
        list: &'a Element,
        of: Signature,
    ) -> (Option<VarId>, List<Var>) {
        let (start, mut receiver) = (self.pending.len(), None);
        let mut parts = self.parts(list);
        while let Some(param) = parts.next_node() {
            let is_first = self.pending.len() == start && receiver.is_none();
            let (id, this) = self.param(param, of, !parts.at(K::Comma));
            match this {
                None => self.pending.push(id.into_raw()),
                Some(_) if is_first && of == Signature::Method => receiver = Some(id),
                Some(this) => {
                    self.refuse(
                        this,
                        "`this` can only be the first parameter of a method or constructor",
                    );
                }
            }
        }
        (receiver, self.finish_list(start))
    }

    /// A parameter, and where its `this` is if it is a receiver.
    fn param(
        &mut self,
        node: &'a Element,
        of: Signature,
        is_last: bool,
    ) -> (VarId, Option<TextRange>) {
        let mut parts = self.parts(node);
        let allowed = if of == Signature::Record { Flags::empty() } else { Flags::FINAL };
        let mut modifiers = self.variable_modifiers(&mut parts, allowed);
        let written = parts.eat(K::TypeRef);
        let ellipsis = parts.eat_while(|kind| matches!(kind, K::Annotation | K::Ellipsis));
        let token = parts.eat_while(|kind| matches!(kind, K::Ident | K::Dot)).all(K::Ident).last();
        let (name, name_range) = match of {
            Signature::Lambda => self.local_name(node, token),
            _ => self.name_in(node, token),
        };
        let dimensions = parts.eat_dimensions();
        let this = parts.find(K::ThisKw).map(|it| it.range);
        let name_range = this.unwrap_or(name_range);
        let dots = ellipsis.find(K::Ellipsis).map(|it| it.range);
        let has_brackets = !dimensions.0.is_empty();
        let misplaced = match dots {
            Some(_) if this.is_some() => Some("`this` cannot have `...`"),
            Some(_) if !is_last => Some("only the last parameter can have `...`"),
            Some(_) if has_brackets => Some("brackets cannot follow the name after `...`"),
            None if has_brackets && of == Signature::Record => {
                Some("the brackets of a record's component belong after its type")
            }
            _ => None,
        };
        if let Some(message) = misplaced {
            self.refuse(name_range, message);
        }

        let ty = written.map(|written| {
            let mut ty = match of == Signature::Lambda && self.is_var(written) && dots.is_none() {
                true => {
                    self.uses(11, "`var` parameters of lambdas", name_range);
                    self.inferred_type(written, dimensions)
                }
                false => self.ty(written),
            };
            if let Some(dots) = dots {
                ty = self.array_of(ty, Place::at(written.range.cover(dots), dots), ellipsis);
            }
            self.dimensions_after(name, ty, written, dimensions)
        });
        modifiers.flags.set(Flags::VARARGS, dots.is_some() && is_last);
        modifiers.flags.set(Flags::BROKEN, node.has_error || name == Name::EMPTY && this.is_none());
        let var = Var { modifiers, ty, name, init: None };
        (self.alloc(var, Place::declaring(node.range, name_range)), this)
    }

    /// Whether all parameters of a lambda are written alike. It is refused if not.
    pub(super) fn has_uniform_params(&mut self, list: &'a Element) -> bool {
        let mut forms = self.parts(list).nodes().map(|it| match self.parts(it).find(K::TypeRef) {
            None => "only a name",
            Some(ty) if self.is_var(ty) => "`var`",
            Some(_) => "a type",
        });
        let Some((first, other)) =
            forms.next().and_then(|it| Some((it, forms.find(|&form| form != it)?)))
        else {
            return true;
        };
        self.refuse(
            list.range,
            format!("one parameter of this lambda has {first}, and another {other}"),
        )
        .help("write them all alike");
        false
    }
}
