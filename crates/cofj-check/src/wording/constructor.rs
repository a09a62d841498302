//! Says why a constructor is not canonical, and writes the one that is.

use cofj_base::{Code, Diagnostic, Fix};
use cofj_calculus::constructor::Deviation;
use cofj_calculus::hierarchy::End;
use cofj_calculus::{ClassFacts, Constructor, FieldFact, Name, Type};
use cofj_hir::{Class, source_map};
use rustc_hash::FxHashSet;

use super::{Wording, comma_separated};
use crate::Site;

impl<'db> Wording<'db> {
    pub(super) fn invalid_constructor(
        &mut self,
        site: Site<'db>,
        class: &Class<'db>,
    ) -> Option<Diagnostic> {
        let (facts, written) = (&*class.facts, class.constructor.as_ref()?);
        let source = source_map(self.db, site.piece).class.constructor.as_ref()?;
        let inherited = facts.superclass.as_class().and_then(|it| self.constructor_fields(it));
        let cause = cause(facts, written, inherited.as_deref());
        let message = format!("the constructor of `{}` {cause}", facts.name);
        let mut diagnostic =
            Diagnostic::new(Code::InvalidConstructor, self.span(site.piece, source.name), message);
        if written.name != facts.name {
            diagnostic = diagnostic.with_label("if this is a method, it needs a return type");
        }
        if inherited.as_ref().is_some_and(|fields| !fields.is_empty()) {
            let superclass = &facts.superclass;
            let types = comma_separated(inherited.iter().flatten().map(|field| &field.ty));
            let span = superclass.as_class().and_then(|it| self.class_span(it));
            diagnostic = diagnostic
                .with_related(span, format!("its superclass takes `{superclass}({types})`"));
        }
        let Some(replacement) = inherited.and_then(|inherited| canonical(facts, &inherited)) else {
            return Some(
                diagnostic.with_help("leave the constructor out to get the canonical one"),
            );
        };
        diagnostic = diagnostic.with_help(format!("write `{replacement}`, or leave it out"));
        let (title, span) =
            ("Write the canonical constructor".to_owned(), self.span(site.piece, source.range));
        Some(Diagnostic { fix: Some(Fix { title, span, replacement }), ..diagnostic })
    }

    /// The fields that the canonical constructor takes, if every superclass is known.
    pub(super) fn constructor_fields(&mut self, class: &Name) -> Option<Vec<&'db FieldFact>> {
        (self.hierarchy.end(class) == End::Object).then(|| self.known_fields(class))
    }

    /// The last of the constructor's parameters: those that come from the classes at hand.
    pub(super) fn known_fields(&mut self, class: &Name) -> Vec<&'db FieldFact> {
        let fields = self.hierarchy.field_owners(class).flat_map(|it| it.distinct_fields().rev());
        let mut fields: Vec<_> = fields.map(|(_, field)| field).collect();
        fields.reverse();
        fields
    }
}

fn cause(class: &ClassFacts, written: &Constructor, inherited: Option<&[&FieldFact]>) -> String {
    let wrong_value =
        written.assignments.iter().find(|(field, value)| Some(field) != value.as_ref());
    match written.inherited_params(class) {
        Err(Deviation::Misnamed) => format!("is named `{}`", written.name),
        Err(Deviation::MissingParameter(field)) => match wrong_value {
            Some((assigned, Some(value))) if *assigned == field => {
                format!(
                    "assigns `{value}` to `{field}`, where the parameter must be named `{field}`"
                )
            }
            _ if written.params.iter().any(|(name, _)| *name == field) => {
                "must take the inherited fields first, and then its own in their order".to_owned()
            }
            _ => format!("has no parameter for the field `{field}`"),
        },
        Err(Deviation::SuperArguments) => {
            "must pass exactly the parameters before its own fields to `super`, in order".to_owned()
        }
        Err(Deviation::NotAField(name)) => {
            format!("assigns `{name}`, which is not one of its own fields")
        }
        Err(Deviation::WrongValue(field)) => {
            format!("must assign `{field}` from the parameter `{field}`")
        }
        Err(Deviation::AssignedTwice(field)) => format!("assigns `{field}` twice"),
        Err(Deviation::Unassigned(field)) => format!("does not assign `{field}`"),
        Ok(count) => {
            let own = written.params[count..].iter().zip(class.fields());
            match own.clone().find(|((_, ty), field)| *ty != field.ty) {
                Some(((name, ty), field)) => {
                    format!("takes `{name}` as `{ty}`, but the field is `{}`", field.ty)
                }
                None if inherited.is_some_and(<[_]>::is_empty) => {
                    format!("passes arguments to `super`, but `{}` takes none", class.superclass)
                }
                None => format!("must start with the parameter types of `{}`", class.superclass),
            }
        }
    }
}

fn canonical(class: &ClassFacts, inherited: &[&FieldFact]) -> Option<String> {
    let own = class.fields();
    if inherited.iter().copied().chain(own).any(|field| field.ty == Type::Error) {
        return None;
    }
    // A hidden field needs another name for its parameter.
    let mut taken: FxHashSet<String> = own.iter().map(|field| field.name.to_string()).collect();
    let mut passed = Vec::new();
    for (index, field) in inherited.iter().enumerate() {
        let numbered = (index + 1..).map(|number| format!("{}{number}", field.name));
        passed.extend(
            [field.name.to_string()]
                .into_iter()
                .chain(numbered)
                .find(|it| taken.insert(it.clone())),
        );
    }
    let params = inherited.iter().zip(&passed).map(|(field, name)| format!("{} {name}", field.ty));
    let params = params.chain(own.iter().map(|field| format!("{} {}", field.ty, field.name)));
    let assignments: String =
        own.iter().map(|field| format!(" this.{0} = {0};", field.name)).collect();
    Some(format!(
        "{}({}) {{ super({});{assignments} }}",
        class.name,
        comma_separated(params),
        passed.join(", ")
    ))
}
