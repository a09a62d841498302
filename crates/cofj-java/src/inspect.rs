//! The types and declarations in a file. None are kept, so its units are solved again to get them.

use cofj_base::{Expression, ExpressionKind, TextRange};
use cofj_java_hir::{BinaryOp, Expr, Node};
use cofj_java_rules::Declaration;
use rustc_hash::FxHashMap;

use crate::source::FileId;
use crate::units::{is_checked, with_solver};
use crate::workers::contain;
use crate::world::World;

/// An expression or a written type, in the notation of `cargo xtask compare`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inspected {
    pub range: TextRange,
    pub ty: Option<String>,
    pub declaration: Option<String>,
}

/// A unit that panics has nothing to show. The check reports that.
fn solve(world: &World, id: FileId) -> Vec<cofj_java_rules::Inspected> {
    let mut units = cofj_java_rules::units(world.file(id).hir()).into_iter();
    let mut all = Vec::new();
    while units.len() > 0 {
        _ = contain(|| {
            with_solver(world, id, |solver| {
                for unit in units.by_ref().filter(|&unit| is_checked(world, id, unit)) {
                    all.extend(solver.inspect(unit).nodes);
                }
            });
        });
    }
    all
}

pub(crate) fn inspect(world: &World, id: FileId) -> Vec<Inspected> {
    world.file(id).with_map(|map| {
        let convert = |it: cofj_java_rules::Inspected| Inspected {
            range: map.range(it.node),
            ty: it.ty,
            declaration: it.declaration.map(|it| match it {
                Declaration::Local(var) => format!("local@{:?}", map.name_range(var).start()),
                Declaration::Other(text) => text,
            }),
        };
        solve(world, id).into_iter().map(convert).collect()
    })
}

/// Every expression that has a value or could have one, each after its parts.
pub(crate) fn expressions(world: &World, id: FileId) -> Vec<Expression> {
    let file = world.file(id);
    let mut solved: FxHashMap<_, _> =
        solve(world, id).into_iter().map(|it| (it.node, it)).collect();
    file.with_map(|map| {
        // `outermost` holds those that are in no other so far.
        let (mut all, mut outermost) = (Vec::<Expression>::new(), Vec::<usize>::new());
        for (expr, form) in file.hir().exprs.arena.iter() {
            let (range, solved) = (map.range(expr), solved.remove(&Node::Expr(expr)));
            let is_qualifier = solved.as_ref().is_some_and(|it| it.is_qualifier);
            let is_local = matches!(&solved, Some(it) if matches!(it.declaration, Some(Declaration::Local(_))));
            let Some(kind) = kind(form, is_local).filter(|_| !is_qualifier) else { continue };
            let inside = outermost.iter().rev().take_while(|&&it| range.contains_range(all[it].range));
            let parts = outermost.split_off(outermost.len() - inside.count());
            outermost.push(all.len());
            all.push(Expression { kind, range, ty: solved.and_then(|it| it.ty), parts });
        }
        all
    })
}

/// `None` for what the library does not count as an expression.
fn kind(form: &Expr, is_local: bool) -> Option<ExpressionKind> {
    Some(match form {
        Expr::Paren(_) | Expr::Type(_) | Expr::EnumConstant { .. } => return None,
        Expr::Name(_) if is_local => ExpressionKind::Variable,
        Expr::This(_) | Expr::Super(_) => ExpressionKind::Variable,
        Expr::Literal(_) | Expr::Null => ExpressionKind::Literal,
        Expr::Name(_) | Expr::Select { .. } => ExpressionKind::Field,
        Expr::Call { .. } => ExpressionKind::Call,
        Expr::New { .. } => ExpressionKind::New,
        Expr::Cast(..) => ExpressionKind::Cast,
        Expr::Binary(BinaryOp::Add, ..) => ExpressionKind::Sum,
        Expr::Lambda { .. } => ExpressionKind::Lambda,
        _ => ExpressionKind::Other,
    })
}
