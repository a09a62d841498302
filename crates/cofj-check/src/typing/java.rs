//! Applies Java's rules to a method or a class header.

use cofj_calculus::java::rules::{Operand, Rules};
use cofj_calculus::java::{JavaFacts, Via};
use cofj_calculus::rules::{Derivation, Detail, Premise};
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_hir::java::{Enclosing, Import, ImportKind, JavaExpr};
use cofj_hir::{Body, Expr, ExprId, MethodDef};

use super::{Types, node};

pub(super) fn method(
    def: &MethodDef,
    enclosing: &Enclosing,
    detail: Detail,
) -> (Derivation, Types) {
    let body = &def.body;
    let derivation = Derivation::new(detail, body.exprs.len());
    let mut rules = Rules::new(derivation, &enclosing.class, &enclosing.scope);
    let signature = rules.signature(&def.signature);
    let mut types = Types::with_capacity(body.exprs.len());
    let has_lambda = body.exprs.values().any(Expr::is_lambda);
    // For each expression, the mark before the first of its parts.
    let mut starts = Vec::new();
    let super_call =
        body.exprs.iter().find(|it| matches!(it.1, Expr::Java(JavaExpr::SuperCall(_))));
    for (id, it) in body.exprs.iter() {
        if has_lambda {
            starts.push(it.parts().next().map_or(rules.mark(), |part| starts[node(part) as usize]));
        }
        let is_prologue = super_call.is_some_and(|(call, _)| node(id) < node(call));
        let ty = match it {
            Expr::Var(name) if let Some(index) = def.params.iter().position(|it| it == name) => {
                signature[index].clone()
            }
            Expr::Java(JavaExpr::Lambda(params, inner)) => {
                let start = starts[node(*inner) as usize];
                rules.lambda(node(id), params, operand(body, &types, *inner), start)
            }
            _ => expr(
                &mut rules,
                body,
                &types,
                id,
                if is_prologue { Via::Prologue } else { Via::Object },
            ),
        };
        types.push(id, ty);
    }
    // A constructor has no result.
    if let Some(result) = signature.get(def.params.len()) {
        rules.method(result, operand(body, &types, body.root));
    }
    (rules.finish(), types)
}

fn operand(body: &Body, types: &Types, id: ExprId) -> Operand {
    let is_lambda = body.exprs[id].is_lambda();
    Operand { at: node(id), ty: types[id].clone(), is_lambda }
}

/// `bare` is how a member with no receiver is reached.
fn expr(rules: &mut Rules<'_>, body: &Body, types: &Types, id: ExprId, bare: Via) -> Type {
    let (at, operand) = (node(id), |part: &ExprId| operand(body, types, *part));
    let via = |receiver: &ExprId| match body.exprs[*receiver] {
        Expr::Java(JavaExpr::Super) => Via::Super,
        _ => Via::Object,
    };
    match &body.exprs[id] {
        Expr::Var(name) if *name == Name::THIS => rules.this(),
        Expr::Var(name) => rules.variable(at, name),
        Expr::Field { receiver, name } => {
            rules.field(at, types[*receiver].clone(), name, via(receiver))
        }
        Expr::Call { receiver, name, args } => rules.invoke(
            at,
            types[*receiver].clone(),
            name,
            via(receiver),
            args.iter().map(operand),
        ),
        Expr::New { class, args } => rules.new_object(at, class, args.iter().map(operand)),
        Expr::Cast { class, operand: value } => rules.cast(at, class, operand(value)),
        Expr::Java(JavaExpr::Null) => Type::NULL,
        Expr::Java(JavaExpr::Super) => rules.superclass(Premise::Member(at)),
        Expr::Java(JavaExpr::Name(name, _)) => rules.field(at, rules.this(), name, bare),
        Expr::Java(JavaExpr::Call(callee, args)) => {
            rules.invoke(at, rules.this(), &callee.0, bare, args.iter().map(operand))
        }
        Expr::Java(JavaExpr::SuperCall(args)) => {
            rules.super_call(Premise::Member(at), args.iter().map(operand));
            Type::Error
        }
        Expr::Java(JavaExpr::Assign(name, value)) => {
            rules.assign(at, name, operand(value));
            Type::Error
        }
        Expr::Broken { parts, .. } => {
            parts.iter().map(operand).for_each(|part| rules.discard(part));
            Type::Error
        }
        Expr::Java(JavaExpr::Block(_) | JavaExpr::Lambda(..)) | Expr::Literal(_) | Expr::Sum(_) => {
            Type::Error
        }
    }
}

pub(super) fn header(
    facts: &ClassFacts,
    java: &JavaFacts,
    imports: &[Import],
    detail: Detail,
) -> Derivation {
    let derivation = Derivation::new(detail, facts.fields().len() + imports.len());
    let mut rules = Rules::new(derivation, &facts.name, &java.scope);
    for (import, index) in imports.iter().zip(0..) {
        if matches!(import.kind, ImportKind::Single | ImportKind::OnDemand) {
            rules.import(index, &import.name, import.kind == ImportKind::OnDemand);
        }
    }
    rules.header(facts);
    rules.finish()
}
