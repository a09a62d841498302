//! Types as text.

use cofj_java_facts::{Bound, ClassId, Flags, Method, Name, Ty, Unknown};

use crate::Types;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// As a user would write it: simple names, and a wildcard for a capture.
    Simple,
    /// Likewise, but with packages.
    Qualified,
    /// With packages, and with captures marked. Equal types have equal text.
    Exact,
}

struct Writer<'t, 'a> {
    types: &'t mut Types<'a>,
    notation: Notation,
    /// The method whose type parameters the types may mention.
    method: Option<&'t Method<'a>>,
    /// The captures that are being written.
    open: Vec<Ty<'a>>,
    text: String,
}

impl<'a> Types<'a> {
    pub fn show(&mut self, ty: Ty<'a>, notation: Notation) -> String {
        self.show_in(ty, None, notation)
    }

    /// A type from the signature of a method.
    pub fn show_in(
        &mut self,
        ty: Ty<'a>,
        method: Option<&Method<'a>>,
        notation: Notation,
    ) -> String {
        let ty = self.instantiate(ty);
        let mut writer =
            Writer { types: self, notation, method, open: Vec::new(), text: String::new() };
        writer.ty(ty, false);
        writer.text
    }

    /// Such as `add(int, E)`, or `Box(String...)` for a constructor.
    pub fn show_signature(&mut self, method: &Method<'a>, notation: Notation) -> String {
        let mut params: Vec<String> =
            method.params.iter().map(|&it| self.show_in(it, Some(method), notation)).collect();
        if let Some(last) = params.last_mut().filter(|_| method.is_varargs()) {
            *last = format!("{}...", last.strip_suffix("[]").unwrap_or(last));
        }
        let name =
            if method.name == Name::INIT { self.outline(method.owner).name } else { method.name };
        format!("{name}({})", params.join(", "))
    }
}

impl<'a> Writer<'_, 'a> {
    fn ty(&mut self, ty: Ty<'a>, is_argument: bool) {
        // No reader gets this far, and types can be very large.
        const LONGEST: usize = 4000;
        if self.text.len() > LONGEST {
            return self.text.push('…');
        }
        match ty {
            Ty::Void => self.text += "void",
            Ty::Null => self.text += "null",
            Ty::Prim(prim) => self.text += prim.keyword(),
            Ty::Class(class, args) => self.class(class, args),
            Ty::Array(&element) => {
                self.ty(element, false);
                self.text += "[]";
            }
            Ty::Var(class, index) => {
                let param = self.types.header(class).params.get(usize::from(index));
                self.text += param.map_or("?", |it| it.name.as_str());
            }
            Ty::MethodVar(index) => {
                let param = self.method.and_then(|it| it.type_params.get(usize::from(index)));
                self.text += param.map_or("?", |it| it.name.as_str());
            }
            Ty::Wildcard(Bound::None, _) => self.text += "?",
            // No one writes a wildcard as the bound of another.
            Ty::Wildcard(kind, &bound @ Ty::Fresh(_))
                if self.notation != Notation::Exact
                    && self.types.fresh_var(bound).is_some_and(|it| it.wildcard.is_some()) =>
            {
                match self.types.fresh_var(bound).and_then(|it| it.wildcard) {
                    Some(Ty::Wildcard(inner, _)) if inner == kind => self.fresh(bound, is_argument),
                    _ => self.text += "?",
                }
            }
            Ty::Wildcard(kind, &bound) => {
                self.text += if kind == Bound::Super { "? super " } else { "? extends " };
                self.ty(bound, false);
            }
            Ty::Intersection(parts) => self.intersection(parts),
            Ty::Fresh(_) => self.fresh(ty, is_argument),
            Ty::Infer(index) => match self.types.inference.vars.get(index as usize).copied() {
                Some(var) if var.name != Name::EMPTY => self.text += var.name.as_str(),
                _ => self.text += "?",
            },
            Ty::Unknown(Unknown::Missing(class)) if self.notation == Notation::Simple => {
                self.text += class.binary_name().as_str();
            }
            Ty::Unknown(Unknown::Missing(class)) => self.text += &class.to_string(),
            Ty::Unknown(Unknown::Variable(number)) => self.text += &format!("U{number}"),
            Ty::Unknown(Unknown::Error) => self.text += "?",
        }
    }

    fn class(&mut self, class: ClassId, args: &[Ty<'a>]) {
        let header = self.types.header(class);
        let outline = header.outline;
        if outline.name == Name::EMPTY {
            return match header.supertypes.last() {
                Some(&supertype) if self.notation != Notation::Exact => self.ty(supertype, false),
                _ => self.text += "<anonymous>",
            };
        }
        let (of_outer, own) = args.split_at(header.outer_params().min(args.len()));
        match outline.outer {
            _ if outline.flags.contains(Flags::LOCAL) => {}
            Some(outer) => {
                let is_implicit = self.types.flags(outer).contains(Flags::IMPLICIT);
                let is_anonymous = self.types.outline(outer).name == Name::EMPTY;
                if self.notation == Notation::Exact || !is_implicit && !is_anonymous {
                    self.class(outer, of_outer);
                    self.text += ".";
                }
            }
            None if self.notation == Notation::Simple || class.package() == Name::EMPTY => {}
            None => self.text += &format!("{}.", class.package()),
        }
        self.text += outline.name.as_str();
        for (index, &arg) in own.iter().enumerate() {
            self.text += match index {
                0 => "<",
                _ if self.notation == Notation::Exact => ",",
                _ => ", ",
            };
            self.ty(arg, true);
        }
        if !own.is_empty() {
            self.text += ">";
        }
    }

    fn intersection(&mut self, parts: &[Ty<'a>]) {
        let mut texts = Vec::new();
        for &part in parts.iter().filter(|it| !it.is_object()) {
            let start = self.text.len();
            self.ty(part, false);
            texts.push(self.text.split_off(start));
        }
        if self.notation == Notation::Exact {
            texts.sort();
        }
        self.text += &texts.join(if self.notation == Notation::Exact { "&" } else { " & " });
    }

    fn fresh(&mut self, ty: Ty<'a>, is_argument: bool) {
        let Some(var) = self.types.fresh_var(ty) else { return };
        let Some(wildcard) = var.wildcard else { return self.text += var.name.as_str() };
        let is_exact = self.notation == Notation::Exact;
        if self.open.contains(&ty) {
            return self.text += if is_exact { "capture" } else { "?" };
        }
        if is_exact {
            self.text += "capture of ";
        }
        self.open.push(ty);
        let wildcard = self.types.instantiate(wildcard);
        match wildcard {
            // `? extends ? extends A` says no more than `? extends A`.
            Ty::Wildcard(_, &inner @ Ty::Fresh(_))
                if !is_exact
                    && self.types.fresh_var(inner).is_some_and(|it| it.wildcard.is_some()) =>
            {
                self.fresh(inner, is_argument);
            }
            _ => self.ty(wildcard, is_argument),
        }
        self.open.pop();
    }
}
