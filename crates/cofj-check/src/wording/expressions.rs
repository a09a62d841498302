//! Faults in expressions.

use cofj_base::{Code, Diagnostic, Span};
use cofj_calculus::hierarchy::{End, Goal};
use cofj_calculus::{Name, Type};
use cofj_hir::{Expr, ExprId, MethodDef, MethodSource};

use super::{Wording, comma_separated, method_signature, near};
use crate::Site;
use crate::fault::Fault;

/// The method that a fault is in.
struct Scope<'db> {
    site: Site<'db>,
    def: &'db MethodDef,
    source: &'db MethodSource,
}

impl<'db> Wording<'db> {
    pub(super) fn in_body(&mut self, site: Site<'db>, fault: &Fault) -> Option<Diagnostic> {
        let db = self.db;
        let method = site.method(db)?;
        let scope = Scope { site, def: method.def(db), source: site.method_source(db)? };
        let exprs = &scope.def.body.exprs;
        let whole = |at: ExprId| site.piece.span(db, scope.source.exprs[at].range);
        let name = |at: ExprId| site.piece.span(db, scope.source.exprs[at].name);
        match fault {
            &Fault::UnknownVariable(at) => self.unknown_variable(&scope, whole(at), &exprs[at]),
            &Fault::UnknownClass(at) => {
                self.unknown_class(name(at), &Type::Class(exprs[at].class()?.clone()))
            }
            Fault::UnknownMember { at, receiver } => {
                self.unknown_member(name(*at), receiver, &exprs[*at])
            }
            Fault::ArgumentCount { at, receiver } => {
                self.argument_count(name(*at), receiver, &exprs[*at])
            }
            Fault::Argument { at, receiver, index, found, expected } => {
                let (Expr::Call { args, .. } | Expr::New { args, .. }) = &exprs[*at] else {
                    return None;
                };
                let (callee, declaration) = self.parameter(receiver, &exprs[*at], *index)?;
                let message = format!(
                    "argument {} of `{callee}` must be `{expected}`, but is `{found}`",
                    index + 1
                );
                let diagnostic = self.mismatch(whole(args[*index]), message, found, expected);
                Some(diagnostic.with_related(Some(declaration), "declared here"))
            }
            Fault::Operand { at, index, found } => {
                let message = format!("an operand of `+` must be `Int`, but this is `{found}`");
                Some(self.mismatch(
                    whole(exprs[*at].parts().nth(*index)?),
                    message,
                    found,
                    &Name::INT,
                ))
            }
            Fault::Returned { found } => {
                let expected = scope.def.signature.last()?.as_class()?;
                let message = format!(
                    "method `{}` must return `{expected}`, but this is `{found}`",
                    method.name(db)
                );
                let diagnostic =
                    self.mismatch(whole(scope.def.body.root), message, found, expected);
                Some(diagnostic.with_related(
                    Some(self.span(site.piece, scope.source.head.ty)),
                    "declared here",
                ))
            }
            &Fault::NewInt(at) => Some(
                Diagnostic::new(
                    Code::InvalidConstructor,
                    name(at),
                    "the built-in class `Int` has no constructor",
                )
                .with_help("write a literal, such as `0`"),
            ),
            &Fault::OwnInt(at) => {
                let what = if matches!(exprs[at], Expr::Sum(_)) { "`+`" } else { "a literal" };
                let message =
                    format!("{what} needs the built-in `Int`, but this program declares its own");
                Some(
                    Diagnostic::new(Code::TypeMismatch, name(at), message)
                        .with_related(
                            self.class_span(&Name::INT),
                            "this replaces the built-in class",
                        )
                        .with_help("rename the class, or do without literals and `+`"),
                )
            }
            Fault::StupidCast { at, from } => {
                let to = exprs[*at].class()?;
                Some(
                    Diagnostic::new(
                        Code::StupidCast,
                        whole(*at),
                        format!("a cast from `{from}` to `{to}` always fails"),
                    )
                    .with_label("neither class is a subclass of the other")
                    .with_related(self.class_span(to), format!("`{to}` is declared here")),
                )
            }
            _ => None,
        }
    }

    fn unknown_variable(
        &mut self,
        scope: &Scope<'db>,
        span: Span,
        expr: &Expr,
    ) -> Option<Diagnostic> {
        let Expr::Var(name) = expr else { return None };
        let new = |message: String| Diagnostic::new(Code::UnknownVariable, span, message);
        if *name == Name::THIS {
            return Some(
                new("a main expression has no `this`".to_owned())
                    .with_help("create an object with `new`"),
            );
        }
        let class = scope.site.class(self.db).map(|class| &class.facts.name);
        if let Some(owner) = class.and_then(|class| self.owner(class, Goal::Field(name.clone()))) {
            let field = self.span(owner.piece, owner.source.fields[owner.index].name);
            let diagnostic = new(format!("`{name}` is a field, and FJ has no implicit `this`"));
            return Some(
                diagnostic
                    .with_suggestion(Some(format!("this.{name}")))
                    .with_related(Some(field), "declared here"),
            );
        }
        let diagnostic = new(format!("there is no variable `{name}`"));
        let this = class.map(|_| Name::THIS);
        Some(match near::among(name, scope.def.params.iter().chain(&this)) {
            Some(near) => diagnostic.with_suggestion(Some(near)),
            None if self.table.get(name).is_some() => diagnostic
                .with_help(format!("`{name}` is a class; create an object with `new {name}(...)`")),
            None if class.is_none() => diagnostic.with_help("a main expression has no variables"),
            None => {
                diagnostic.with_help("the only variables are the method's parameters and `this`")
            }
        })
    }

    fn unknown_member(&mut self, span: Span, receiver: &Name, expr: &Expr) -> Option<Diagnostic> {
        const SEARCHED: usize = 64;
        let classes: Vec<_> = self.ancestors(receiver).take(SEARCHED).collect();
        let (code, kind, name, near, other_kind) = match expr {
            Expr::Field { name, .. } => {
                let fields = classes.iter().flat_map(|it| it.fields()).map(|it| &it.name);
                (
                    Code::UnknownField,
                    "field",
                    name,
                    near::among(name, fields),
                    Goal::Method(name.clone()),
                )
            }
            Expr::Call { name, .. } => {
                let methods = classes.iter().flat_map(|it| it.methods()).map(|it| &it.name);
                (
                    Code::UnknownMethod,
                    "method",
                    name,
                    near::among(name, methods),
                    Goal::Field(name.clone()),
                )
            }
            _ => return None,
        };
        let mut searched: Vec<_> =
            classes.iter().take(5).map(|it| format!("`{}`", it.name)).collect();
        if classes.len() > 4 {
            searched[4] = "...".to_owned();
        }
        let diagnostic =
            Diagnostic::new(code, span, format!("class `{receiver}` has no {kind} `{name}`"))
                .with_related(
                    self.class_span(receiver),
                    format!("searched {} and `Object`", searched.join(", ")),
                );
        Some(match (self.hierarchy.search(receiver, &other_kind), code) {
            (Ok(_), Code::UnknownField) => {
                diagnostic.with_help(format!("`{name}` is a method; call it as `{name}(...)`"))
            }
            (Ok(_), _) => {
                diagnostic.with_help(format!("`{name}` is a field; leave out the parentheses"))
            }
            _ if near.is_some() => diagnostic.with_suggestion(near),
            _ if *receiver == Name::INT && classes.is_empty() => {
                diagnostic.with_help("the built-in `Int` has no members")
            }
            _ => diagnostic
                .with_help(format!("if a subclass has the {kind}, cast the receiver to it")),
        })
    }

    fn argument_count(&mut self, span: Span, receiver: &Name, expr: &Expr) -> Option<Diagnostic> {
        let (callee, wanted, given, declaration, signature) = match expr {
            Expr::Call { name, args, .. } => {
                let owner = self.owner(receiver, Goal::Method(name.clone()))?;
                let signature = owner.facts.methods()[owner.index].signature.as_deref()?;
                let declaration =
                    self.span(owner.piece, owner.source.methods[owner.index].head.name);
                let wanted = arguments(signature.len() - 1);
                (
                    format!("method `{name}`"),
                    wanted,
                    args.len(),
                    Some(declaration),
                    method_signature(name, signature),
                )
            }
            Expr::New { args, .. } => {
                let fields = self.known_fields(receiver);
                let is_whole = self.hierarchy.end(receiver) == End::Object;
                let (at_least, more) = if is_whole { ("", "") } else { ("at least ", "..., ") };
                let params =
                    comma_separated(fields.iter().map(|it| format!("{} {}", it.ty, it.name)));
                let wanted = format!("{at_least}{}", arguments(fields.len()));
                let signature = format!("{receiver}({more}{params})");
                (
                    format!("`new {receiver}`"),
                    wanted,
                    args.len(),
                    self.class_span(receiver),
                    signature,
                )
            }
            _ => return None,
        };
        let message = format!("{callee} takes {wanted}, but is given {given}");
        Some(
            Diagnostic::new(Code::ArgumentCount, span, message)
                .with_related(declaration, format!("it is `{signature}`")),
        )
    }

    /// What is called, and the declared type that the argument at `index` has to fit.
    fn parameter(&mut self, receiver: &Name, expr: &Expr, index: usize) -> Option<(String, Span)> {
        match expr {
            Expr::Call { name, .. } => {
                let owner = self.owner(receiver, Goal::Method(name.clone()))?;
                let range = owner.source.methods[owner.index].signature_type(index);
                Some((name.to_string(), self.span(owner.piece, range)))
            }
            Expr::New { args, .. } => {
                let owners = self.hierarchy.field_owners(receiver);
                let mut fields = owners
                    .flat_map(|class| class.distinct_fields().rev().map(move |it| (class, it.1)));
                let (class, field) = fields.nth(args.len() - 1 - index)?;
                drop(fields);
                let owner = self.owner(&class.name, Goal::Field(field.name.clone()))?;
                Some((
                    format!("new {receiver}"),
                    self.span(owner.piece, owner.source.fields[owner.index].ty),
                ))
            }
            _ => None,
        }
    }

    fn mismatch(
        &mut self,
        span: Span,
        message: String,
        found: &Name,
        expected: &Name,
    ) -> Diagnostic {
        let diagnostic = Diagnostic::new(Code::TypeMismatch, span, message)
            .with_label(format!("`{found}` is not a subclass of `{expected}`"));
        if self.hierarchy.is_subclass(expected, found) == Ok(true) {
            return diagnostic.with_help(format!(
                "if the value is always `{expected}`, cast it with `({expected})`"
            ));
        }
        diagnostic
    }
}

pub(super) fn arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}
