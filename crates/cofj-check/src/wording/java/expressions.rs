//! Faults in Java's uses of classes and members.

use cofj_calculus::Name;
use cofj_calculus::java::Problem;
use cofj_calculus::rules::Premise;
use cofj_hir::java::JavaExpr;
use cofj_hir::{Expr, ExprId};

use crate::typing::expr_id;
use crate::wording::expressions::arguments;
use crate::wording::{Wording, near};
use crate::{Code, Diagnostic, Site, Span};

impl<'db> Wording<'db> {
    pub(super) fn in_java_use(
        &mut self,
        site: Site<'db>,
        span: Span,
        premise: Premise,
        problem: &Problem,
    ) -> Option<Diagnostic> {
        let body = site.method(self.db).map(|method| &method.def(self.db).body);
        let expr = match premise {
            Premise::Member(at) => body.map(|body| &body.exprs[expr_id(at)]),
            _ => None,
        };
        let is_implied =
            premise == Premise::Constructor || span.file.source(self.db).text()[span.range] == *"{";
        let new = |code, message: String| match Diagnostic::new(code, span, message) {
            it if is_implied => {
                it.with_label("`super()` is called here, since no other call is written")
            }
            it => it,
        };
        Some(match problem {
            Problem::Ambiguous(first, second) => new(
                Code::AmbiguousName,
                format!("`{}` could be `{first}` or `{second}`", first.simple()),
            )
            .with_help("import the one that is meant by name"),
            Problem::NotPublic(class) => {
                let message = format!(
                    "{} is not public, so only its package can use it",
                    self.class_phrase(class)
                );
                new(Code::Inaccessible, message)
                    .with_related(self.class_span(class), "declared here")
            }
            Problem::Inaccessible(member) => {
                let member = self.member(member)?;
                new(
                    Code::Inaccessible,
                    format!("{} is {}, and cannot be used here", member.phrase, member.access),
                )
                .with_member(&member)
            }
            Problem::Missing(class) => self.missing_member(site, span, class, expr?)?,
            Problem::ArgumentCount(class, callee) => {
                let given = match expr {
                    Some(Expr::Call { args, .. }) => args.len(),
                    other => other.map_or(0, |it| it.parts().count()),
                };

                match callee.as_ref().and_then(|it| self.member(it)) {
                    Some(callee) => {
                        new(Code::ArgumentCount, format!("{} takes {}, but is given {given}", callee.phrase, arguments(callee.params))).with_member(&callee)
                    }
                    None => new(Code::ArgumentCount, format!("the default constructor of `{class}` takes no arguments, but is given {given}"))
                        .with_related(self.class_span(class), "no constructor is declared here"),
                }
            }
            Problem::Unrelated(found, expected) => match premise {
                Premise::Value(at) => {
                    self.java_mismatch(site, span, expr_id(at), found, expected)?
                }
                Premise::LambdaParameter(_, index) => new(
                    Code::InvalidLambda,
                    format!(
                        "parameter {} of this lambda must be `{expected}`, but is `{found}`",
                        index + 1
                    ),
                )
                .with_help("leave the types out"),
                _ => new(
                    Code::ImpossibleCast,
                    format!("a cast from `{found}` to `{expected}` always fails"),
                )
                .with_label("no object can have both types")
                .with_related(self.class_span(expected), format!("`{expected}` is declared here")),
            },
            Problem::AbstractClass(class) => new(
                Code::AbstractUse,
                format!("{} is abstract, so `new` cannot create one", self.class_phrase(class)),
            )
            .with_related(self.class_span(class), "declared here")
            .with_help("create an object of a class that implements it"),
            Problem::AbstractMethod(method) => {
                let method = self.member(method)?;
                new(
                    Code::AbstractUse,
                    format!("{} is abstract, so `super` cannot call it", method.phrase),
                )
                .with_member(&method)
            }
            Problem::BeforeSuper => new(
                Code::InvalidConstructor,
                "a member of this object is used before `super(...)` has run".to_owned(),
            )
            .with_help("pass only parameters and new objects to `super`"),
            Problem::FinalField(field) => {
                let field = self.member(field)?;
                new(
                    Code::FinalField,
                    format!("{} is final, so only its own constructor assigns it", field.phrase),
                )
                .with_member(&field)
                .with_help("pass the value to `super`")
            }
            Problem::NoSuperclass => {
                new(Code::UnknownVariable, "an interface has no `super`".to_owned())
            }
            Problem::NotFunctional(target, abstract_methods) => {
                let label = match abstract_methods {
                    None => format!("`{target}` is no interface"),
                    Some(count) => format!("`{target}` has {count} abstract methods"),
                };
                new(Code::InvalidLambda, format!("a lambda cannot be `{target}`"))
                    .with_label(label)
                    .with_related(self.class_span(target), "declared here")
                    .with_help("a lambda implements an interface with exactly one abstract method")
            }
            Problem::LambdaArity(method) => {
                let method = self.member(method)?;
                new(
                    Code::InvalidLambda,
                    format!("this lambda must have as many parameters as {}", method.phrase),
                )
                .with_member(&method)
            }
            _ => return None,
        })
    }

    fn missing_member(
        &mut self,
        site: Site<'db>,
        span: Span,
        class: &Name,
        expr: &Expr,
    ) -> Option<Diagnostic> {
        let (code, kind, name) = match expr {
            Expr::Field { name, .. } | Expr::Java(JavaExpr::Assign(name, _)) => {
                (Code::UnknownField, "field", name)
            }
            Expr::Java(JavaExpr::Name(name, _)) => (Code::UnknownVariable, "field", name),
            Expr::Call { name, .. } => (Code::UnknownMethod, "method", name),
            Expr::Java(JavaExpr::Call(callee, _)) => (Code::UnknownMethod, "method", &callee.0),
            _ => return None,
        };
        let message = match code {
            _ if *class == Name::NULL => format!("`null` has no {kind} `{name}`"),
            Code::UnknownVariable => format!("there is no parameter or field `{name}`"),
            _ => format!("{} has no {kind} `{name}`", self.class_phrase(class)),
        };
        let lineage =
            self.java_class(class).map(|it| self.hierarchy.java().lineage(it)).unwrap_or_default();
        let fields = lineage.iter().flat_map(|it| it.fields()).map(|it| &it.name);
        let methods = lineage.iter().flat_map(|it| it.methods()).map(|it| &it.name);
        let near = match code {
            Code::UnknownMethod => near::among(name, methods.filter(|&it| *it != Name::INIT)),
            Code::UnknownField => near::among(name, fields),
            _ => near::among(name, site.method(self.db)?.def(self.db).params.iter().chain(fields)),
        };
        let searched = format!("searched `{}` and its supertypes", class.simple());
        Some(
            Diagnostic::new(code, span, message)
                .with_related(self.class_span(class), searched)
                .with_suggestion(near),
        )
    }

    fn java_mismatch(
        &mut self,
        site: Site<'db>,
        span: Span,
        value: ExprId,
        found: &Name,
        expected: &Name,
    ) -> Option<Diagnostic> {
        let (method, source) = (site.method(self.db)?, site.method_source(self.db)?);
        let exprs = method.def(self.db).body.exprs.iter();
        let parent = exprs.rev().find(|(_, expr)| expr.parts().any(|part| part == value));
        let subject = match parent {
            None => format!("method `{}` must return", method.name(self.db)),
            Some((_, Expr::Java(JavaExpr::Lambda(..)))) => "this lambda must return".to_owned(),
            Some((_, Expr::Java(JavaExpr::Assign(field, _)))) => {
                format!("the value of field `{field}` must be")
            }
            Some((id, call)) => {
                let callee = &site.piece.source(self.db).0.text()[source.exprs[id].name];
                let index = call.parts().position(|part| part == value)?;
                format!(
                    "argument {} of `{callee}` must be",
                    index + usize::from(!matches!(call, Expr::Call { .. }))
                )
            }
        };
        let declared = parent.is_none().then(|| self.span(site.piece, source.head.ty));
        let diagnostic = Diagnostic::new(
            Code::TypeMismatch,
            span,
            format!("{subject} `{expected}`, but this is `{found}`"),
        )
        .with_label(format!("`{found}` is not a subtype of `{expected}`"))
        .with_related(declared, "declared here");
        Some(match self.hierarchy.java().is_subtype(expected, found) {
            Ok(true) => diagnostic.with_help(format!(
                "if the value is always `{expected}`, cast it with `({})`",
                expected.simple()
            )),
            _ => diagnostic,
        })
    }
}
