//! Faults in a class's header, its fields and its methods' signatures.

use cofj_base::{Code, Diagnostic, Span};
use cofj_calculus::hierarchy::Goal;
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_hir::source_map;

use super::{Wording, method_signature};
use crate::Site;
use crate::fault::Fault;

impl<'db> Wording<'db> {
    pub(super) fn in_declaration(&mut self, site: Site<'db>, fault: &Fault) -> Option<Diagnostic> {
        let db = self.db;
        let class = site.class(db)?;
        let (facts, source) = (&*class.facts, &source_map(db, site.piece).class);
        let span = |range| site.piece.span(db, range);
        match *fault {
            Fault::UnknownSuperclass => {
                let diagnostic = self.unknown_class(span(source.superclass?), &facts.superclass)?;
                let near = diagnostic.fix.as_ref().map(|fix| Name::new(&fix.replacement));
                // Not every near name can be extended.
                let is_unfit = near.is_some_and(|it| {
                    it == Name::INT
                        || self.hierarchy.search(&it, &Goal::Class(facts.name.clone())).is_ok()
                });
                Some(if is_unfit {
                    Diagnostic { label: None, fix: None, ..diagnostic }
                } else {
                    diagnostic
                })
            }
            Fault::UnknownFieldClass(index) => {
                self.unknown_class(span(source.fields[index].ty), &facts.fields()[index].ty)
            }
            Fault::UnknownConstructorClass(index) => self.unknown_class(
                span(source.constructor_mentions[index]),
                class.constructor_mentions().nth(index)?,
            ),
            Fault::UnknownSignatureClass(index) => {
                let range = site.method_source(db)?.signature_type(index);
                self.unknown_class(span(range), &site.method(db)?.def(db).signature[index])
            }
            Fault::Cycle => Some(self.cycle(span(source.name), facts)),
            Fault::ExtendsInt => Some(
                Diagnostic::new(
                    Code::InvalidConstructor,
                    span(source.superclass?),
                    "the built-in class `Int` cannot be extended",
                )
                .with_label("it has no constructor")
                .with_help("keep the `Int` in a field"),
            ),
            Fault::HiddenField(index) => {
                self.hidden_field(span(source.fields[index].name), facts, index)
            }
            Fault::InvalidConstructor => self.invalid_constructor(site, class),
            Fault::InvalidOverride => self.invalid_override(site, facts),
            _ => None,
        }
    }

    fn cycle(&self, span: Span, class: &ClassFacts) -> Diagnostic {
        const SHOWN: usize = 5;
        let name = &class.name;
        let others = self.ancestors(name).skip(1).take_while(|it| it.name != *name).take(SHOWN);
        let mut chain: Vec<_> = others.map(|it| format!("`{}`", it.name)).collect();
        if chain.len() == SHOWN {
            chain[SHOWN - 1] = "...".to_owned();
        }
        chain.push(format!("`{name}`"));
        let next =
            class.superclass.as_class().filter(|&it| it != name).and_then(|it| self.class_span(it));
        Diagnostic::new(
            Code::CyclicInheritance,
            span,
            format!("class `{name}` is its own superclass"),
        )
        .with_label(format!("extends {}", chain.join(", which extends ")))
        .with_related(next, "the next class of the cycle")
        .with_help("let one class of the cycle extend `Object`")
    }

    fn hidden_field(&mut self, span: Span, class: &ClassFacts, index: usize) -> Option<Diagnostic> {
        let name = &class.fields()[index].name;
        let owner = self.owner(class.superclass.as_class()?, Goal::Field(name.clone()))?;
        let message = format!("field `{name}` hides the field of class `{}`", owner.facts.name);
        let hidden = self.span(owner.piece, owner.source.fields[owner.index].name);
        let help = format!("objects of `{}` have both fields; rename one of them", class.name);
        Some(
            Diagnostic::new(Code::HiddenField, span, message)
                .with_related(Some(hidden), "the hidden field")
                .with_help(help),
        )
    }

    fn invalid_override(&mut self, site: Site<'db>, class: &ClassFacts) -> Option<Diagnostic> {
        let method = site.method(self.db)?;
        let (name, own) = (method.name(self.db), &method.def(self.db).signature);
        let owner = self.owner(class.superclass.as_class()?, Goal::Method(name.clone()))?;
        let inherited = owner.facts.methods()[owner.index].signature.as_deref()?;
        let (own_result, own_params) = own.split_last()?;
        let (result, params) = inherited.split_last()?;
        let help = match (own_result, result) {
            _ if own_params != params => {
                "FJ has no overloading; repeat the inherited parameter types, or rename the method"
                    .to_owned()
            }
            (Type::Class(own), Type::Class(inherited))
                if self.hierarchy.is_subclass(own, inherited) == Ok(true) =>
            {
                format!("FJ has no covariant returns; declare the return type `{result}`")
            }
            _ => format!("declare the return type `{result}`, or rename the method"),
        };
        let span = self.span(site.piece, site.method_source(self.db)?.head.name);
        let message = format!(
            "method `{name}` differs from the one it overrides in class `{}`",
            owner.facts.name
        );
        let overridden = self.span(owner.piece, owner.source.methods[owner.index].head.name);
        Some(
            Diagnostic::new(Code::InvalidOverride, span, message)
                .with_label(format!("this is `{}`", method_signature(name, own)))
                .with_related(
                    Some(overridden),
                    format!("inherited as `{}`", method_signature(name, inherited)),
                )
                .with_help(help),
        )
    }
}
