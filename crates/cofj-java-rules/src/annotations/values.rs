//! An annotation's interface, its elements and their values (JLS 9.7.1).

use cofj_codes::{Code, near};
use cofj_java_facts::{ClassId, Flags, Listing, Method, Name, Ty};
use cofj_java_hir::{AnnotationId, At, Expr, ExprId, Node};
use rustc_hash::FxHashMap;

use crate::constants::is_string;
use crate::solver::{Meaning, Typed};
use crate::{Fault, Place, Solver};

/// What the values of an element must be like. Each of an array's values is one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueKind {
    Constant,
    ClassLiteral,
    EnumConstant,
    Annotation,
    /// The type is missing or in error.
    Unknown,
}

impl<'a> Solver<'a> {
    /// Types an annotation. The result is an annotation interface, or unknown.
    pub(super) fn annotation(&mut self, annotation: AnnotationId) -> Ty<'a> {
        let decl = &self.hir[annotation];
        let mut ty = self.resolve_type(decl.ty);
        if !ty.is_unknown()
            && !matches!(self.value_kind(ty), Some(ValueKind::Annotation | ValueKind::Unknown))
        {
            let message = format!("`{}` is no annotation interface", self.show(ty));
            ty = self.error(Code::InvalidAnnotation, decl.ty, message);
        }
        match ty.class().filter(|&it| !decl.is_broken && !self.types.is_absent(it)) {
            Some(interface) => self.elements(annotation, interface),
            None => decl.elements.iter().for_each(|it| self.element_value(it.value, Ty::ERROR)),
        }
        ty
    }

    /// `None` if no element can have this type.
    pub(super) fn value_kind(&mut self, ty: Ty<'a>) -> Option<ValueKind> {
        Some(match ty {
            _ if ty.is_primitive() || is_string(ty) => ValueKind::Constant,
            Ty::Class(ClassId::CLASS, _) => ValueKind::ClassLiteral,
            Ty::Class(class, _) => match self.types.flags(class) {
                flags if flags.contains(Flags::ANNOTATION) => ValueKind::Annotation,
                flags if flags.contains(Flags::ENUM) => ValueKind::EnumConstant,
                _ => return self.types.is_absent(class).then_some(ValueKind::Unknown),
            },
            _ => return ty.is_unknown().then_some(ValueKind::Unknown),
        })
    }

    pub(super) fn element_of(&mut self, interface: ClassId, name: Name) -> Option<&'a Method<'a>> {
        let namesakes = self.types.declared_methods(interface, name);
        namesakes.iter().find(|it| it.params.is_empty()).or(namesakes.first())
    }

    /// The elements that have no default value.
    pub(super) fn required_elements(&mut self, interface: ClassId) -> Vec<Name> {
        let mut names = self.types.declared_names(interface, Listing::Methods).to_vec();
        names.retain(|&name| {
            self.element_of(interface, name).is_some_and(|it| {
                it.flags.is_abstract()
                    && !it.flags.intersects(Flags::HAS_DEFAULT_VALUE | Flags::BROKEN)
            })
        });
        names
    }

    fn elements(&mut self, annotation: AnnotationId, interface: ClassId) {
        let elements = &self.hir[annotation].elements;
        let (mut given, mut are_all_known) = (FxHashMap::default(), true);
        for (element, index) in elements.iter().zip(0..) {
            let at = At::name(Node::Element(annotation, index));
            let name = element.name.unwrap_or(Name::VALUE);
            let method = if element.name.is_none() && elements.len() > 1 {
                let message = "where an annotation has several values, each needs a name";
                let fault = Fault::new(Code::InvalidAnnotation, at, message);
                self.report(|_| fault.help("write the element's name and `=` before it"));
                None
            } else {
                let method = self.element_of(interface, name);
                if method.is_none() && !self.types.flags(interface).contains(Flags::BROKEN) {
                    self.report(|it| it.no_such_element(interface, element.name, at));
                }
                method
            };
            are_all_known &= method.is_some();
            if let Some(earlier) = method.and_then(|_| given.insert(name, at)) {
                let fault =
                    Fault::new(Code::InvalidAnnotation, at, format!("`{name}` is given twice"));
                self.report(|_| fault.related(Place::Here(earlier), "it is also given here"));
            }
            self.element_value(element.value, method.map_or(Ty::ERROR, |it| it.result));
            if interface == ClassId::TARGET {
                self.check_distinct_targets(element.value);
            }
        }
        let mut lacking = self.required_elements(interface);
        lacking.retain(|name| !given.contains_key(name));
        if are_all_known && !lacking.is_empty() {
            self.report(|it| it.lacking_elements(annotation, interface, &lacking));
        }
    }

    fn no_such_element(&mut self, interface: ClassId, name: Option<Name>, at: At) -> Fault {
        let names = self.types.declared_names(interface, Listing::Methods);
        let shown = self.show(Ty::raw(interface));
        let message = format!("`@{shown}` has no element `{}`", name.unwrap_or(Name::VALUE));
        let fault = Fault::new(Code::InvalidAnnotation, at, message)
            .related(Place::Class(interface), "it is declared here");
        match (name, names) {
            (_, []) => fault.help("it takes no values"),
            (None, [first, ..]) => fault.help(format!("name the element, as in `{first} = ...`")),
            (Some(name), _) => {
                fault.suggest(near::among(name.as_str(), names.iter().map(|it| it.as_str())))
            }
        }
    }

    fn lacking_elements(&mut self, at: AnnotationId, interface: ClassId, names: &[Name]) -> Fault {
        let list: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
        let message =
            format!("`@{}` needs a value for {}", self.annotation_name(at), list.join(" and "));
        Fault::new(Code::InvalidAnnotation, at, message)
            .related(Place::Method(interface, names[0], 0), "this element has no default")
    }

    /// Types the value of an element of the type `ty`.
    pub(super) fn element_value(&mut self, value: ExprId, ty: Ty<'a>) {
        let (one, is_array) = if let Ty::Array(&one) = ty { (one, true) } else { (ty, false) };
        // An element of another type has the fault, and its values have none.
        let kind = self.value_kind(one).unwrap_or(ValueKind::Unknown);
        match self.hir[value] {
            Expr::Array(values) if is_array => {
                self.hir[values].iter().for_each(|&it| self.single_value(it, one, kind));
                *self.exprs.at(value) = Typed::value(ty);
            }
            Expr::NewArray { ty: written, .. } if is_array => {
                self.expr(value);
                let message = "an array in an annotation is written without `new`";
                let fault = Fault::new(Code::InvalidAnnotation, written, message);
                self.report(|_| fault.help("keep only the braces and the values"));
            }
            _ => self.single_value(value, one, kind),
        }
    }

    fn single_value(&mut self, value: ExprId, ty: Ty<'a>, kind: ValueKind) {
        let ty = if kind == ValueKind::Unknown { Ty::ERROR } else { ty };
        let found = match self.hir[value] {
            Expr::Array(values) => {
                for &part in &self.hir[values] {
                    self.nested(|it| it.single_value(part, Ty::ERROR, ValueKind::Unknown));
                }
                (kind != ValueKind::Unknown).then(|| "an array".to_owned())
            }
            Expr::Annotation(annotation) => {
                let found = self.nested(|it| it.annotation(annotation));
                *self.exprs.at(value) = Typed::value(found);
                let fits = kind == ValueKind::Unknown || found.is_unknown();
                (!fits && found.class() != ty.class())
                    .then(|| format!("`@{}`", self.annotation_name(annotation)))
            }
            _ => return self.expression_value(value, ty, kind),
        };
        if let Some(found) = found {
            let message = format!("one `{}` is needed here, and this is {found}", self.show(ty));
            self.error(Code::TypeMismatch, value, message);
        }
    }

    fn expression_value(&mut self, value: ExprId, ty: Ty<'a>, kind: ValueKind) {
        let faults = self.checked.faults.len();
        self.assign_to(value, if kind == ValueKind::Annotation { Ty::ERROR } else { ty });
        if self.checked.faults.len() > faults || matches!(self.hir[value], Expr::Missing(_)) {
            return;
        }
        let (wanted, help) = match kind {
            ValueKind::Constant if !self.may_be_constant(value) => (
                "a constant".to_owned(),
                "use a literal, or a `final` variable whose initializer is a constant",
            ),
            ValueKind::ClassLiteral if !matches!(self.hir[value], Expr::ClassLiteral(_)) => {
                ("a class literal".to_owned(), "write the name of a class, and then `.class`")
            }
            ValueKind::EnumConstant if !self.may_name_enum_constant(value) => (
                format!("a constant of the enum `{}`", self.show(ty)),
                "write the constant's own name",
            ),
            ValueKind::Annotation => {
                (format!("an annotation `@{}`", self.show(ty)), "write it with its `@`")
            }
            _ => return,
        };
        let message = format!("the value of this element must be {wanted}");
        self.report(|_| Fault::new(Code::InvalidAnnotation, value, message).help(help));
    }

    fn may_name_enum_constant(&self, value: ExprId) -> bool {
        let Typed { ty, meaning, .. } = self.exprs.get(value);
        let is_name = match self.hir[self.without_parens(value)] {
            Expr::Name(_) => true,
            Expr::Select { receiver, .. } => {
                ty.is_unknown() || matches!(self.exprs.get(receiver).meaning, Meaning::Type)
            }
            _ => false,
        };
        is_name
            && match meaning {
                Meaning::Field(field) => field.flags.contains(Flags::ENUM),
                _ => ty.is_unknown(),
            }
    }
}
