//! Faults between a Java class and its supertypes.

use cofj_calculus::Name;
use cofj_calculus::java::Problem;

use crate::wording::Wording;
use crate::{Code, Diagnostic, Site, Span};

impl<'db> Wording<'db> {
    pub(super) fn in_java_class(
        &self,
        site: Site<'db>,
        span: Span,
        problem: &Problem,
    ) -> Option<Diagnostic> {
        let class = site.piece.name(self.db);
        let supertype = |name: &Name, message: String| {
            Diagnostic::new(Code::InvalidSupertype, span, message)
                .with_related(self.class_span(name), "declared here")
        };
        let invalid_override =
            |message: String| Diagnostic::new(Code::InvalidOverride, span, message);
        Some(match problem {
            Problem::WrongKind(name) => match self.java_class(name).and_then(|it| it.java.as_ref()) {
                Some(java) if java.is_interface => {
                    supertype(name, format!("`{name}` is an interface, which a class cannot extend"))
                        .with_help("write `implements`")
                }
                _ => supertype(name, format!("`{name}` is a class, but an interface is needed here")),
            },
            Problem::FinalClass(name) => supertype(name, format!("class `{name}` is final, so it cannot be extended")),
            Problem::RepeatedInterface(name) => {
                Diagnostic::new(Code::InvalidSupertype, span, format!("interface `{name}` is already listed"))
                    .with_help("remove it")
            }
            Problem::DuplicateMethod(first) => {
                let first = self.member(first)?;
                let message = format!("{} is already declared with these parameter types", first.phrase);
                Diagnostic::new(Code::DuplicateMethod, span, message)
                    .with_member(&first)
                    .with_help("rename or remove one of them")
            }
            Problem::OverridesNothing => invalid_override("this method overrides nothing".to_owned())
                .with_help("give it the name and parameter types of an inherited method, or remove `@Override`"),
            Problem::OverridesFinal(other) => {
                let other = self.member(other)?;
                invalid_override(format!("{} is final, so it cannot be overridden", other.phrase)).with_member(&other)
            }
            Problem::WeakerAccess(method, other) => {
                let (method, other) = (self.member(method)?, self.member(other)?);
                let message = format!("{} is {}, but overrides one that is {}", method.phrase, method.access, other.access);
                invalid_override(message).with_member(&other).with_help(format!("make it {}", other.access))
            }
            Problem::WrongResult(method, other) => {
                let (method, other) = (self.member(method)?, self.member(other)?);
                invalid_override(format!("the return type of {} does not fit {}", method.phrase, other.phrase))
                    .with_label(format!("`{}` cannot stand for `{}`", method.signature, other.signature))
                    .with_member(&other)
                    .with_help("return the inherited type, or a subtype of it")
            }
            Problem::DefaultClash(method, other) => {
                let (method, other) = (self.member(method)?, self.member(other)?);
                invalid_override(format!("`{class}` inherits both {} and {}", method.phrase, other.phrase))
                    .with_label("one of them is a default method")
                    .with_member(&method)
                    .with_help(format!("override it in `{}`", class.simple()))
            }
            Problem::Unimplemented(method) => {
                let method = self.member(method)?;
                let message = format!("class `{class}` is not abstract, and does not implement {}", method.phrase);
                Diagnostic::new(Code::MissingImplementation, span, message)
                    .with_member(&method)
                    .with_help("implement the method, or declare the class `abstract`")
            }
            _ => return None,
        })
    }
}
