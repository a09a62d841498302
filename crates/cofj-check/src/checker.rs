//! FJ behind the interface that every language's checker has.

use cofj_base::{
    Change, Checker, Database, Db, Diagnostic, Expression, ExpressionKind, File, Item, Needs,
    Progress, Span,
};
use cofj_hir::{Expr, pieces};

use crate::{Fragment, Program, Site, expression_types};

impl Checker for Program {
    fn change(&self, db: &mut dyn Db, changes: Vec<Change>) {
        Program::change(*self, db, changes);
    }

    fn heat(&self, db: &mut dyn Db, file: File) -> usize {
        let unchecked = if file.is_hot(db) { 0 } else { file.source(db).text().len() };
        Program::heat(*self, db, file);
        unchecked
    }

    fn file(&self, db: &dyn Db, path: &str) -> Option<File> {
        Program::file(*self, db, path)
    }

    fn files(&self, db: &dyn Db) -> Vec<File> {
        Program::files(*self, db)
    }

    fn file_count(&self, db: &dyn Db) -> usize {
        Program::file_count(*self, db)
    }

    fn prepare(&self, db: &Database, progress: Progress<'_>) {
        crate::prepare(db, *self, progress);
    }

    fn diagnostics<'db>(&self, db: &'db dyn Db) -> Vec<&'db Diagnostic> {
        crate::diagnostics(db, *self).iter().collect()
    }

    fn class_count(&self, db: &dyn Db) -> usize {
        crate::class_count(db, *self)
    }

    fn expressions(&self, db: &dyn Db, file: File) -> Vec<Expression> {
        let mut all = Vec::new();
        for site in pieces(db, file).iter().flat_map(|&piece| Site::all(db, piece)) {
            let (Some(method), Some(source)) = (site.method(db), site.method_source(db)) else {
                continue;
            };
            let (types, first) = (expression_types(db, *self, site), all.len());
            all.extend(method.def(db).body.exprs.iter().map(|(id, expr)| Expression {
                kind: kind(expr),
                range: source.exprs[id].range + site.piece.start(db),
                ty: types.get(id).map(ToString::to_string),
                parts: expr.parts().map(|it| first + it.into_raw().into_u32() as usize).collect(),
            }));
        }
        all
    }

    fn requirements(&self, db: &dyn Db, item: &Item<'_>) -> Option<Needs> {
        Some(crate::requirements(db, *self, &Fragment::of(db, *self, item)?).needs())
    }

    fn span_of(&self, db: &dyn Db, item: &Item<'_>) -> Option<Span> {
        Fragment::of(db, *self, item)?.span(db)
    }
}

fn kind(expr: &Expr) -> ExpressionKind {
    match expr {
        Expr::Var(_) => ExpressionKind::Variable,
        Expr::Literal(_) => ExpressionKind::Literal,
        Expr::Field { .. } => ExpressionKind::Field,
        Expr::Call { .. } => ExpressionKind::Call,
        Expr::New { .. } => ExpressionKind::New,
        Expr::Cast { .. } => ExpressionKind::Cast,
        Expr::Sum(_) => ExpressionKind::Sum,
        Expr::Broken { .. } => ExpressionKind::Other,
    }
}
