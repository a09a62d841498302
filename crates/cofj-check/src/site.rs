//! The smallest things that are typed on their own, and so the units of blame.

use cofj_base::{Db, File};
use cofj_hir::{Class, Method, MethodSource, Piece, items, pieces, source_map};

use crate::Program;

/// A part of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, salsa::SalsaValue)]
pub struct Site<'db> {
    pub piece: Piece<'db>,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// All that is not a method or the main expression.
    Header,
    Method(usize),
    Main,
}

impl<'db> Site<'db> {
    /// The header, the methods and the main expression, in that order.
    pub fn all(db: &'db dyn Db, piece: Piece<'db>) -> impl Iterator<Item = Site<'db>> {
        let items = items(db, piece);
        let methods = (0..items.class.as_ref().map_or(0, |it| it.methods.len())).map(Part::Method);
        let parts = [Part::Header].into_iter().chain(methods).chain(items.main.map(|_| Part::Main));
        parts.map(move |part| Site { piece, part })
    }

    /// The main expression of each file that has one, by path.
    pub fn mains(db: &'db dyn Db, program: Program) -> Vec<Site<'db>> {
        let files = program.files(db).into_iter();
        files.filter_map(|file| Site::main(db, file)).collect()
    }

    pub fn main(db: &'db dyn Db, file: File) -> Option<Site<'db>> {
        let &piece = pieces(db, file).last()?;
        items(db, piece).main.map(|_| Site { piece, part: Part::Main })
    }

    /// The class that the site is inside of.
    pub fn class(self, db: &'db dyn Db) -> Option<&'db Class<'db>> {
        items(db, self.piece).class.as_ref().filter(|_| self.part != Part::Main)
    }

    pub fn method(self, db: &'db dyn Db) -> Option<Method<'db>> {
        match self.part {
            Part::Header => None,
            Part::Method(index) => self.class(db)?.methods.get(index).copied(),
            Part::Main => items(db, self.piece).main,
        }
    }

    pub fn method_source(self, db: &'db dyn Db) -> Option<&'db MethodSource> {
        let map = source_map(db, self.piece);
        match self.part {
            Part::Header => None,
            Part::Method(index) => map.class.methods.get(index),
            Part::Main => Some(&map.main),
        }
    }
}
