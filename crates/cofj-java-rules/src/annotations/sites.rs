//! Where an annotation may stand (JLS 9.6.4.1, 9.7.4).

use cofj_codes::Code;
use cofj_java_facts::{AnnotationRules, ClassId, Targets, Ty};
use cofj_java_hir::{AnnotationId, TypeId, TypeRef};

use crate::{Fault, Place, Solver};

/// What an annotation stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    Module,
    Package,
    Class,
    AnnotationInterface,
    TypeParameter,
    Component,
    /// An enum constant is one too.
    Field,
    Method,
    VoidMethod,
    Constructor,
    /// Of a method, a lambda or a `catch`.
    Parameter,
    Local,
    /// A use of a type, or a receiver parameter.
    Type,
}

impl Site {
    /// The targets that let an annotation apply to the declaration itself, and what that is called.
    fn describe(self) -> (Targets, &'static str) {
        const CLASS: Targets = Targets::TYPE.union(Targets::TYPE_USE);
        match self {
            Site::Module => (Targets::MODULE, "a module"),
            Site::Package => (Targets::PACKAGE, "a package"),
            Site::Class => (CLASS, "a class or an interface"),
            Site::AnnotationInterface => {
                (CLASS | Targets::ANNOTATION_TYPE, "an annotation interface")
            }
            Site::TypeParameter => {
                (Targets::TYPE_PARAMETER | Targets::TYPE_USE, "a type parameter")
            }
            // It is passed on to the field, the accessor and the constructor's parameter.
            Site::Component => (
                Targets::RECORD_COMPONENT | Targets::FIELD | Targets::METHOD | Targets::PARAMETER,
                "a record component",
            ),
            Site::Field => (Targets::FIELD, "a field"),
            Site::Method => (Targets::METHOD, "a method"),
            Site::VoidMethod => (Targets::METHOD, "a `void` method"),
            Site::Constructor => (Targets::CONSTRUCTOR | Targets::TYPE_USE, "a constructor"),
            Site::Parameter => (Targets::PARAMETER, "a parameter"),
            Site::Local => (Targets::LOCAL_VARIABLE, "a local variable"),
            Site::Type => (Targets::empty(), "a type"),
        }
    }
}

/// What an annotation applies to, of what it stands before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Application {
    Declaration,
    TypeAlone,
    Nothing,
}

impl<'a> Solver<'a> {
    /// With no `@Target`, it may stand on any declaration.
    fn targets(&self, rules: AnnotationRules) -> Targets {
        let mut declarations = Targets::all() - Targets::TYPE_USE;
        declarations.set(Targets::TYPE_PARAMETER, self.settings.release >= 14);
        rules.targets.unwrap_or(declarations)
    }

    pub(super) fn application(
        &mut self,
        interface: ClassId,
        site: Site,
        written: Option<TypeId>,
    ) -> Application {
        let rules = self.rules_of(interface);
        let targets = self.targets(rules);
        if rules.is_uncertain || targets.intersects(site.describe().0) {
            Application::Declaration
        } else if targets.contains(Targets::TYPE_USE)
            && !matches!(site, Site::Module | Site::Package | Site::VoidMethod)
            && !written.is_some_and(|it| self.is_var(it))
        {
            Application::TypeAlone
        } else {
            Application::Nothing
        }
    }

    /// Returns whether it may stand there.
    pub(super) fn check_site(
        &mut self,
        annotation: AnnotationId,
        interface: ClassId,
        site: Site,
        written: Option<TypeId>,
    ) -> bool {
        match (self.application(interface, site, written), written) {
            (Application::Nothing, _) => {
                self.report(|it| it.misplaced(annotation, interface, site, written));
                return false;
            }
            (Application::TypeAlone, Some(mut whole)) => {
                while let TypeRef::Array(element) = self.hir[whole] {
                    whole = element;
                }
                let names = std::iter::successors(Some(whole), |&it| self.split_path(it).0);
                self.check_admissible(annotation, names.last().unwrap_or(whole), whole);
            }
            _ => {}
        }
        true
    }

    fn misplaced(
        &mut self,
        annotation: AnnotationId,
        interface: ClassId,
        site: Site,
        written: Option<TypeId>,
    ) -> Fault {
        let targets = self.rules_of(interface).targets;
        let is_for_types = targets.is_some_and(|it| it.contains(Targets::TYPE_USE));
        let place = match is_for_types && written.is_some_and(|it| self.is_var(it)) {
            true => "`var`",
            false => site.describe().1,
        };
        let help = match targets {
            None => "only an annotation whose `@Target` has `TYPE_USE` can".to_owned(),
            Some(targets) if targets.is_empty() => {
                "its `@Target` is empty, so it is only for use inside other annotations".to_owned()
            }
            Some(targets) => format!("its `@Target` allows only {}", list_targets(targets)),
        };
        let message = format!("`@{}` cannot stand on {place}", self.annotation_name(annotation));
        Fault::new(Code::MisplacedAnnotation, annotation, message)
            .help(help)
            .related(Place::Class(interface), "it is declared here")
    }

    /// Before a dot, a name is a use of a type only if what follows are inner classes of it.
    /// `part` is one of the names of `whole`, which has been resolved.
    pub(super) fn check_admissible(
        &mut self,
        annotation: AnnotationId,
        part: TypeId,
        whole: TypeId,
    ) {
        let mut later = whole;
        while let (Some(qualifier), name) = self.split_path(later)
            && later != part
            && let Ty::Class(class, _) = self.written_type(later)
        {
            let outline = self.types.outline(class);
            if outline.inner_of().is_none() {
                let written = self.annotation_name(annotation);
                let what = if outline.outer.is_some() { "class" } else { "package" };
                let message = format!(
                    "`@{written}` is for types, and here it stands on the {what} that holds \
                     `{name}`"
                );
                let help = format!("write `{}.@{written} {name}`", self.dotted(qualifier));
                return self
                    .report(|_| Fault::new(Code::MisplacedAnnotation, whole, message).help(help));
            }
            later = qualifier;
        }
    }
}

pub(super) fn list_targets(targets: Targets) -> String {
    targets.iter_names().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}
