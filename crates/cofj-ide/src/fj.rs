//! The editor's features for FJ.

mod calls;
mod completion;
mod hover;
mod occurrences;
mod outline;
mod rename;
#[cfg(test)]
mod tests;

use cofj_base::{Db, File, TextRange, TextSize};
use cofj_calculus::{ClassFacts, Hierarchy, Name};
use cofj_check::{Program, Site, hierarchy, program_table};
use cofj_hir::{ExprId, Piece, items, pieces};

use crate::Signature;

/// The FJ files to ask about.
#[derive(Clone, Copy)]
pub(crate) struct Analysis<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) program: Program,
}

/// A place in a piece. The offset is relative to the piece, like the ranges of its source map.
#[derive(Clone, Copy)]
struct Cursor<'db> {
    piece: Piece<'db>,
    offset: TextSize,
}

impl<'db> Analysis<'db> {
    fn cursor(self, file: File, offset: TextSize) -> Cursor<'db> {
        let pieces = pieces(self.db, file);
        let piece = pieces[pieces.partition_point(|piece| piece.start(self.db) <= offset) - 1];
        Cursor { piece, offset: offset - piece.start(self.db) }
    }

    /// The method or main expression around the cursor. A half-typed one reaches to the next member.
    fn site_at(self, cursor: Cursor<'db>) -> Option<Site<'db>> {
        let starts_before = |site: &Site<'db>| {
            site.method_source(self.db).is_some_and(|it| it.range.start() <= cursor.offset)
        };
        Site::all(self.db, cursor.piece).filter(starts_before).last()
    }

    /// The smallest expression around the cursor that `accept`s its own range.
    fn expr_at(
        self,
        cursor: Cursor<'db>,
        accept: impl Fn(Site<'db>, ExprId, TextRange) -> bool,
    ) -> Option<(Site<'db>, ExprId)> {
        let site = self.site_at(cursor)?;
        let exprs = site.method_source(self.db)?.exprs.iter();
        let around = exprs.filter(|(id, it)| {
            it.range.contains_inclusive(cursor.offset) && accept(site, *id, it.range)
        });
        around.min_by_key(|(_, it)| it.range.len()).map(|(id, _)| (site, id))
    }

    fn hierarchy(self) -> Hierarchy<'db> {
        hierarchy(self.db, self.program)
    }

    /// The piece that declares a class.
    fn declaration(self, class: &Name) -> Option<(Piece<'db>, &'db cofj_hir::Class<'db>)> {
        let piece = program_table(self.db, self.program).get(class)?.piece;
        Some((piece, items(self.db, piece).class.as_ref()?))
    }

    /// A class and its superclasses, each once.
    fn ancestors(self, class: &Name) -> Vec<&'db ClassFacts> {
        let (hierarchy, mut seen) = (self.hierarchy(), rustc_hash::FxHashSet::default());
        let chain =
            std::iter::successors(hierarchy.class(class).ok(), |it| hierarchy.superclass(it).ok());
        chain.take_while(|class| seen.insert(&class.name)).collect()
    }

    /// `C m(A a, B b)` for the method at this index of a class.
    fn method_signature(self, class: &Name, index: usize) -> Option<Signature> {
        let method = *self.declaration(class)?.1.methods.get(index)?;
        let def = method.def(self.db);
        let params = def.signature.iter().zip(&def.params).map(|(ty, name)| format!("{ty} {name}"));
        Some(Signature::new(format!("{} {}", def.signature.last()?, method.name(self.db)), params))
    }

    /// `C(A a, B b)` for the canonical constructor.
    fn constructor_signature(self, class: &Name) -> Signature {
        let fields = self.ancestors(class).into_iter().rev().flat_map(|it| it.distinct_fields());
        Signature::new(
            class.to_string(),
            fields.map(|(_, field)| format!("{} {}", field.ty, field.name)),
        )
    }
}
