//! Applies the TC rules to a method or a class header. Nothing here sees another class.

use cofj_base::Db;
use cofj_calculus::rules::{Derivation, Detail, Node};
use cofj_calculus::{Name, Type};
use cofj_hir::{Body, Class, Expr, ExprId, ExprMap, MethodDef, MethodKind};
use la_arena::RawIdx;

use crate::Site;

pub(crate) type Types = ExprMap<Type>;

pub(crate) fn expr_id(node: Node) -> ExprId {
    ExprId::from_raw(RawIdx::from_u32(node))
}

/// Applies the rule for one expression, whose parts have their `types`.
pub(crate) fn expr(rules: &mut Derivation, id: ExprId, expr: &Expr, types: &Types) -> Type {
    let at = id.into_raw().into_u32();
    let ty = |part: &ExprId| types[*part].clone();
    match expr {
        Expr::Var(name) => rules.variable(at, name),
        Expr::Literal(_) => rules.literal(at),
        Expr::Field { receiver, name } => rules.field(at, ty(receiver), name),
        Expr::Call { receiver, name, args } => {
            rules.invoke(at, ty(receiver), name, args.iter().map(ty))
        }
        Expr::New { class, args } => rules.new_object(at, class, args.iter().map(ty)),
        Expr::Cast { class, operand } => rules.cast(at, class, ty(operand)),
        Expr::Sum(operands) => rules.sum(at, operands.each_ref().map(ty)),
        Expr::Broken { class, .. } => rules.broken(at, class),
    }
}

/// Types every expression, bottom-up.
pub(crate) fn body(body: &Body, detail: Detail) -> (Derivation, Types) {
    let mut rules = Derivation::new(detail, body.exprs.len());
    let mut types = Types::with_capacity(body.exprs.len());
    for (id, it) in body.exprs.iter() {
        let ty = expr(&mut rules, id, it, &types);
        types.push(id, ty);
    }
    (rules, types)
}

pub(crate) fn method(name: &Name, def: &MethodDef, detail: Detail) -> (Derivation, Types) {
    let (mut rules, types) = body(&def.body, detail);
    let returned = types[def.body.root].clone();
    match def.kind {
        MethodKind::Main => rules.main(),
        kind => {
            rules.method(name, &def.params, &def.signature, kind == MethodKind::Whole, returned)
        }
    }
    (rules, types)
}

pub(crate) fn header(class: &Class<'_>, detail: Detail) -> Derivation {
    let members = class.facts.fields().len() + class.constructor_mentions().count();
    let mut rules = Derivation::new(detail, members);
    rules.header(&class.facts, class.constructor.as_ref(), class.constructor_mentions());
    rules
}

/// The derivation of a site, unless it is the header of a piece without a class.
pub(crate) fn site<'db>(db: &'db dyn Db, site: Site<'db>) -> Option<Derivation> {
    match site.method(db) {
        Some(it) => Some(method(it.name(db), it.def(db), Detail::Full).0),
        None => site.class(db).map(|class| header(class, Detail::Full)),
    }
}
