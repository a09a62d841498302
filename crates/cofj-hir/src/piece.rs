//! A file as a list of pieces with one class each: the unit of parsing again.

use cofj_base::{Db, File, Source, Span};
use cofj_calculus::Name;
use cofj_syntax::{TextRange, TextSize};

/// A class and the text around it. It keeps its identity while its class keeps its name.
#[salsa::tracked(debug)]
pub struct Piece<'db> {
    #[returns(copy)]
    pub file: File,
    pub name: Name,
    /// It is part of the identity, because salsa does not raise the durability of a memo that it
    /// only revalidates.
    #[returns(copy)]
    pub is_hot: bool,
    /// The text, and whether it ends the file.
    #[tracked]
    pub source: (Source, bool),
    /// The offset in the file.
    #[tracked]
    #[returns(copy)]
    pub start: TextSize,
}

impl Piece<'_> {
    /// The span of a range from the piece's source map.
    pub fn span(self, db: &dyn Db, range: TextRange) -> Span {
        Span { file: self.file(db), range: range + self.start(db) }
    }
}

/// The pieces of a file, in order. There is always one.
#[salsa::tracked(returns(deref))]
pub fn pieces(db: &dyn Db, file: File) -> Vec<Piece<'_>> {
    let (source, is_hot) = (file.source(db), file.is_hot(db));
    let text = source.text();
    let pieces = cofj_syntax::split(text).into_iter().map(|piece| {
        // A part is copied, since sharing would keep each old version of a large file alive.
        let is_whole = usize::from(piece.range.len()) == text.len();
        let own = if is_whole { source.clone() } else { Source::new(&text[piece.range]) };
        Piece::new(
            db,
            file,
            Name::new(piece.name),
            is_hot,
            (own, piece.is_last),
            piece.range.start(),
        )
    });
    pieces.collect()
}
