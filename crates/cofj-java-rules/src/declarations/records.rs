//! Records: their components, accessors and constructors (JLS 8.10).

use cofj_codes::Code;
use cofj_java_facts::{Flags, Method, Ty};
use cofj_java_hir::{At, Expr, ExprId, MethodId, MethodKind, VarId};

use super::overriding::{access_name, access_rank};
use crate::scope::ClassScope;
use crate::{Fault, Place, Solver};

/// The methods of `Object` that take no argument, which an accessor would collide with.
const RESERVED: [&str; 8] =
    ["clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"];

impl<'a> Solver<'a> {
    pub(super) fn check_components(&mut self, class: &'a ClassScope<'a>) {
        let components = self.hir[class.decl].components;
        for &component in &self.hir[components] {
            let name = self.hir[component].name;
            if RESERVED.contains(&name.as_str()) {
                let message =
                    format!("a component cannot be named `{name}`, as a method of `Object` is");
                self.report(|_| {
                    Fault::new(Code::InvalidComponent, component, message).help("rename it")
                });
            }
        }
        self.check_parameter_count(components, 1, class.decl.into());
    }

    fn component_for(&self, class: &ClassScope<'a>, method: &Method<'a>) -> Option<VarId> {
        let mut components = self.hir[self.hir[class.decl].components].iter().copied();
        components.find(|&it| self.hir[it].name == method.name && method.params.is_empty())
    }

    pub(super) fn is_accessor(&self, class: &ClassScope<'a>, method: &Method<'a>) -> bool {
        self.component_for(class, method).is_some()
    }

    fn type_of_component(&mut self, class: &ClassScope<'a>, component: VarId) -> Ty<'a> {
        self.types.declared_field(class.id, self.hir[component].name).map_or(Ty::ERROR, |it| it.ty)
    }

    /// Returns whether the method is no accessor, or a right one.
    pub(super) fn check_accessor(
        &mut self,
        class: &ClassScope<'a>,
        id: MethodId,
        method: &Method<'a>,
    ) -> bool {
        let Some(component) = self.component_for(class, method) else { return true };
        let ty = self.type_of_component(class, component);
        let rule = if method.flags.is_static() {
            "cannot be static".to_owned()
        } else if !method.flags.contains(Flags::PUBLIC) {
            "must be public".to_owned()
        } else if method.is_generic() {
            "cannot have type parameters".to_owned()
        } else if !self.types.is_same(method.result, ty) {
            format!("must return `{}`", self.show(ty))
        } else if !method.throws.is_empty() {
            "cannot have `throws`".to_owned()
        } else {
            return true;
        };
        let message = format!("`{}()` is the accessor of a component, so it {rule}", method.name);
        self.report(|_| {
            Fault::new(Code::InvalidComponent, id, message)
                .related(Place::Here(component.into()), "the component is declared here")
        });
        false
    }

    /// `call` is the constructor's `this(..)` or `super(..)`.
    pub(super) fn check_record_constructor(
        &mut self,
        class: &ClassScope<'a>,
        id: MethodId,
        method: &Method<'a>,
        call: Option<ExprId>,
    ) {
        let (record, decl) = (&self.hir[class.decl], &self.hir[id]);
        let components = &self.hir[record.components];
        let types: Vec<_> =
            components.iter().map(|&it| self.type_of_component(class, it)).collect();
        let canonical = Method { params: self.types.list(&types), type_params: &[], ..*method };
        let is_compact = decl.kind == MethodKind::CompactConstructor;
        if record.modifiers.flags.contains(Flags::BROKEN) {
            return;
        }
        if !is_compact && !self.types.has_same_erasure(method, &canonical) {
            let calls_this = call.is_some_and(|it| {
                matches!(self.hir[it], Expr::ConstructorCall { is_super: false, .. })
            });
            let is_known = !types.iter().chain(method.params).any(|it| it.mentions_unknown())
                || types.len() != method.params.len();
            if !calls_this && is_known && !decl.has_broken_block {
                let message = "a constructor of a record must call `this(..)`, unless its \
                               parameters are the components";
                let help = format!("call `this({})`", self.show_list(&types));
                self.report(|_| Fault::new(Code::InvalidConstructor, id, message).help(help));
            }
            return;
        }
        let needed = self.types.flags(class.id);
        let pairs = || self.hir[decl.params].iter().zip(components).map(|(&a, &b)| (a, b));
        let is_varargs = |var: VarId| self.hir[var].modifiers.flags.contains(Flags::VARARGS);
        let misnamed = pairs().find(|&(a, b)| self.hir[a].name != self.hir[b].name);
        let has_other_arity = pairs().any(|(a, b)| is_varargs(a) != is_varargs(b));
        let mut at = At::from(id);
        let rule = if access_rank(method.flags) < access_rank(needed) {
            format!("cannot have less access than its record, which is {}", access_name(needed))
        } else if method.is_generic() {
            "cannot have type parameters".to_owned()
        } else if !method.throws.is_empty() {
            "cannot have `throws`".to_owned()
        } else if let Some((param, component)) = misnamed {
            let [param, component] = [param, component].map(|it| self.hir[it].name);
            format!(
                "must name its parameters as the components, so `{param}` must be `{component}`"
            )
        } else if !is_compact && (has_other_arity || !self.types.are_same(method.params, &types)) {
            "must write its parameters' types as those of the components".to_owned()
        } else if let Some(call) = call {
            at = call.into();
            "cannot call `this(..)` or `super(..)`".to_owned()
        } else {
            return;
        };
        self.error(Code::InvalidConstructor, at, format!("the canonical constructor {rule}"));
    }
}
