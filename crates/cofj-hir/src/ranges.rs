//! The way back from items and expressions to the text. Every range is relative to its piece, and
//! every list is in the order of its counterpart in the item tree.

use cofj_base::Db;
use cofj_calculus::Name;
use cofj_syntax::{SyntaxError, TextRange};

use crate::{ExprMap, Piece, lower};

#[derive(Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    /// Empty if the piece has no class.
    pub class: ClassSource,
    pub main: MethodSource,
    pub errors: Vec<SyntaxError>,
    /// If there are errors, the classes that the text was meant to declare or import.
    pub meant_classes: Vec<Name>,
    pub defects: Vec<Defect>,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct ClassSource {
    pub range: TextRange,
    pub name: TextRange,
    pub superclass: Option<TextRange>,
    pub fields: Vec<TypedName>,
    /// The constructor that counts.
    pub constructor: Option<ConstructorSource>,
    pub constructor_mentions: Vec<TextRange>,
    pub methods: Vec<MethodSource>,
    /// The names in the members that a syntax error has kept from being made out.
    pub meant_members: Vec<Name>,
}

/// `C x`
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TypedName {
    pub ty: TextRange,
    pub name: TextRange,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ConstructorSource {
    pub range: TextRange,
    pub name: TextRange,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct MethodSource {
    pub range: TextRange,
    /// The result type and the name.
    pub head: TypedName,
    pub params: Vec<TypedName>,
    pub exprs: ExprMap<ExprSource>,
}

impl MethodSource {
    /// The type at this index of the method's signature.
    pub fn signature_type(&self, index: usize) -> TextRange {
        self.params.get(index).unwrap_or(&self.head).ty
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExprSource {
    pub range: TextRange,
    /// The member, class or operator that the expression names, or else all of it.
    pub name: TextRange,
}

/// A name that is declared where it may not be. It takes no typing to see that.
#[derive(Debug, PartialEq, Eq)]
pub struct Defect {
    pub kind: DefectKind,
    pub name: Name,
    pub range: TextRange,
    /// The declaration that counts instead.
    pub first: Option<TextRange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefectKind {
    Object,
    Field,
    Method,
    Parameter,
    Constructor,
}

/// Parses a piece again, for its ranges and errors.
#[salsa::tracked]
pub fn source_map<'db>(db: &'db dyn Db, piece: Piece<'db>) -> SourceMap {
    lower::piece(db, piece).1
}
