//! The services that a module uses and provides (JLS 7.7.3, 7.7.4).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Name, Ty};
use cofj_java_hir::{At, Directive, Node, TypeId};

use super::modules::Listed;
use crate::{Fault, Place, Solver};

impl<'a> Solver<'a> {
    pub(super) fn check_uses(&mut self, directive: &Directive, used: &mut Listed) {
        let Some(service) = self.listed_class(directive.subject, used, "used") else { return };
        if self.types.flags(service).contains(Flags::ENUM) {
            let name = self.show(Ty::raw(service));
            let message = format!("`{name}` is an enum, so it cannot be a service");
            self.error(Code::InvalidModule, At::name(directive.subject), message);
        }
    }

    pub(super) fn check_provides(&mut self, directive: &Directive, index: u32, all: &mut Listed) {
        let service = self.listed_class(directive.subject, all, "provided");
        let mut providers = Listed::default();
        for &written in &self.hir[directive.others] {
            let Some(class) = self.listed_class(written, &mut providers, "listed") else {
                continue;
            };
            let is_foreign = self.settings.file_stem.is_some()
                && self.types.holders(class.package()).own.is_none();
            let (reason, at) = match self.why_no_provider(class, service) {
                Some(reason) => (reason, At::name(written)),
                None if is_foreign => ("it is not in this module", Node::Directive(index).into()),
                None => continue,
            };
            let name = self.show(Ty::raw(class));
            let message = format!("`{name}` cannot provide this service, since {reason}");
            let fault = Fault::new(Code::InvalidModule, at, message);
            self.report(|_| fault.related(Place::Class(class), "it is declared here"));
        }
    }

    /// The class that a name stands for, unless there is a fault in naming it here.
    fn listed_class(&mut self, written: TypeId, list: &mut Listed, verb: &str) -> Option<ClassId> {
        let faults = self.checked.faults.len();
        let class = self.resolve_type(written).class()?;
        let name =
            Name::new(&self.types.show(Ty::raw(class), cofj_java_types::Notation::Qualified));
        self.list_once(list, name, At::name(written), verb);
        (self.checked.faults.len() == faults).then_some(class)
    }

    fn why_no_provider(
        &mut self,
        class: ClassId,
        service: Option<ClassId>,
    ) -> Option<&'static str> {
        let (outline, service) = (self.types.outline(class), service.map_or(Ty::ERROR, Ty::raw));
        let mut factories = self.types.declared_methods(class, Name::new("provider")).iter();
        let factory = factories
            .find(|it| it.flags.contains(Flags::PUBLIC | Flags::STATIC) && it.params.is_empty());
        let mut constructors = self.types.declared_methods(class, Name::INIT).iter();
        Some(match (factory, constructors.find(|it| it.params.is_empty())) {
            _ if outline.flags.contains(Flags::BROKEN) => return None,
            _ if !outline.flags.contains(Flags::PUBLIC) => "it is not public",
            (Some(factory), _) => {
                let result = self.types.erase_in(factory.result, factory.type_params);
                let fits = result.is_reference() && self.types.is_subtype(result, service);
                return (!fits).then_some("its method `provider()` returns something else");
            }
            _ if !self.types.is_subtype(Ty::raw(class), service) => "it is no subtype of it",
            _ if outline.flags.is_abstract() => "it is abstract",
            _ if outline.inner_of().is_some() => "it is an inner class, and not `static`",
            (_, None) => "it has no constructor without parameters",
            (_, Some(it)) if !it.flags.contains(Flags::PUBLIC) => {
                "its constructor without parameters is not public"
            }
            _ => return None,
        })
    }
}
