//! Repeated annotations (JLS 9.7.5), and the interfaces that contain them (JLS 9.6.3).

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Name, Targets, Ty};
use cofj_java_hir::{AnnotationId, TypeId};

use super::Site;
use super::sites::{Application, list_targets};
use crate::{Fault, Place, Solver};

impl<'a> Solver<'a> {
    pub(super) fn check_repetition(
        &mut self,
        applied: &[(AnnotationId, ClassId)],
        site: Site,
        written: Option<TypeId>,
    ) {
        let first_of = |interface| applied.iter().find(|it| it.1 == interface).map(|it| it.0);
        for &(annotation, interface) in applied {
            let Some(first) = first_of(interface).filter(|&it| it != annotation) else { continue };
            let (rules, name) = (self.rules_of(interface), self.annotation_name(annotation));
            let (at, message, other) = match rules.container {
                None if rules.is_uncertain => continue,
                None => (annotation, format!("`@{name}` is not repeatable"), first),
                // What is wrong with the container itself is reported at `@Repeatable`.
                Some(container)
                    if container == interface
                        || !self.types.flags(container).contains(Flags::ANNOTATION) =>
                {
                    continue;
                }
                Some(container) => {
                    let shown = self.show(Ty::raw(container));
                    if self.application(container, site, written) == Application::Nothing {
                        let why = format!("since its container `@{shown}` cannot stand here");
                        (first, format!("`@{name}` cannot be repeated, {why}"), annotation)
                    } else if let Some(at) = first_of(container) {
                        let message = format!(
                            "`@{shown}` cannot stand beside several `@{name}`, which make one too"
                        );
                        (at, message, annotation)
                    } else {
                        continue;
                    }
                }
            };
            let fault = Fault::new(Code::MisplacedAnnotation, at, message);
            let note = format!("`@{name}` also stands here");
            self.report(|_| fault.related(Place::Here(other.into()), note));
        }
    }

    /// `annotation` is the `@Repeatable` of `interface`.
    pub(super) fn check_container(&mut self, interface: ClassId, annotation: AnnotationId) {
        let Some(container) = self.rules_of(interface).container else { return };
        if self.types.flags(container) & (Flags::ANNOTATION | Flags::BROKEN) == Flags::ANNOTATION
            && !self.types.is_absent(container)
            && let Some(reason) = self.why_no_container(container, interface)
        {
            let [outer, inner] = self.show_pair(Ty::raw(container), Ty::raw(interface));
            let message = format!("`@{outer}` cannot contain `@{inner}`, since {reason}");
            let fault = Fault::new(Code::InvalidAnnotationInterface, annotation, message);
            self.report(|_| fault.related(Place::Class(container), "it is declared here"));
        }
    }

    fn why_no_container(&mut self, container: ClassId, interface: ClassId) -> Option<String> {
        let holds_them = self.element_of(container, Name::VALUE).is_some_and(|it| {
            it.result.mentions_unknown()
                || matches!(it.result, Ty::Array(one) if one.is_class(interface))
        });
        if !holds_them {
            return Some(format!(
                "it has no element `{}[] value()`",
                self.show(Ty::raw(interface))
            ));
        }
        let required = self.required_elements(container);
        if let Some(other) = required.iter().find(|&&it| it != Name::VALUE) {
            return Some(format!("its element `{other}` has no default"));
        }
        let (outer, inner) = (self.rules_of(container), self.rules_of(interface));
        // Here javac leaves type parameters out of what no `@Target` means, unlike the JLS.
        let mut default = Targets::all() - Targets::TYPE_USE - Targets::TYPE_PARAMETER;
        default.set(Targets::MODULE, self.settings.release >= 9);
        default.set(Targets::RECORD_COMPONENT, self.settings.release >= 16);
        let mut allowed = inner.targets.unwrap_or(default);
        if allowed.contains(Targets::TYPE_USE) {
            allowed |= Targets::TYPE | Targets::TYPE_PARAMETER;
        }
        if allowed.contains(Targets::TYPE) {
            allowed |= Targets::ANNOTATION_TYPE;
        }
        let wanted = outer.targets.unwrap_or(default);
        Some(match () {
            () if outer.is_uncertain || inner.is_uncertain => return None,
            () if outer.retention < inner.retention => "its `@Retention` is shorter".to_owned(),
            () if inner.is_documented && !outer.is_documented => "it lacks `@Documented`".into(),
            () if inner.is_inherited && !outer.is_inherited => "it lacks `@Inherited`".to_owned(),
            () if allowed.contains(wanted) => return None,
            () => format!("it has more targets: {}", list_targets(wanted - allowed)),
        })
    }
}
