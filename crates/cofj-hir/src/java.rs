//! What items, bodies and source maps hold only for Java, and the lowering that fills them.

mod body;
mod class;
mod constructor;
mod imports;
mod members;
mod modifiers;
mod types;

use std::sync::Arc;

use cofj_calculus::java::{Construct, Scope};
use cofj_calculus::{Name, Type};
use cofj_syntax::{SyntaxKind, TextRange, TextSize, parse_java};

pub(crate) use self::class::lower;
pub use self::imports::{Import, ImportKind, Imports};
use crate::{Db, ExprId, File, Piece, Source, TypedName};

/// What a piece needs to know of the rest of its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surroundings {
    pub imports: Arc<Imports>,
    /// The first piece holds the text of the imports.
    pub is_first: bool,
    pub is_public: bool,
    /// The class is public, and the file has another name.
    is_misplaced: bool,
}

/// The class that a method is in.
#[derive(Debug, PartialEq, Eq)]
pub struct Enclosing {
    pub class: Name,
    pub scope: Arc<Scope>,
}

/// An expression or statement that FJ lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum JavaExpr {
    Null,
    /// Always the receiver of a field or call.
    Super,
    /// A name that is no parameter, and so a field unless it is something else.
    Name(Name, Otherwise),
    /// A call with no receiver.
    Call(Box<(Name, Otherwise)>, Box<[ExprId]>),
    /// The parameters, with their types if those are written, and the body.
    Lambda(Box<[(Name, Option<Type>)]>, ExprId),
    /// The call of the superclass's constructor, written or implied. Its arguments come first in
    /// the arena.
    SuperCall(Box<[ExprId]>),
    /// `this.f = e;`
    Assign(Name, ExprId),
    /// The statements of a constructor.
    Block(Box<[ExprId]>),
}

/// What a bare name could be if the class has no such member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Otherwise {
    Nothing,
    /// It comes before a dot, so it could be a class, though it does not look like one.
    DeclaredClass,
    /// It looks like a class or a package, or a static import may supply it.
    Static,
}

/// The part of a [`SourceMap`](crate::SourceMap) that only Java has.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct JavaSource {
    /// Within one member, the most telling one comes first.
    pub findings: Vec<Finding>,
    pub imports: Vec<TextRange>,
    pub supertypes: Vec<TextRange>,
    /// Every member of whatever kind, in order.
    pub members: Vec<TextRange>,
    /// Each `@Override`, in order.
    pub overrides: Vec<TextRange>,
    /// The parameters of all lambdas, in order.
    pub lambda_params: Vec<TypedName>,
}

/// An error, or a construct outside the core, that the piece's own text shows.
#[derive(Debug, PartialEq, Eq)]
pub struct Finding {
    pub kind: FindingKind,
    pub range: TextRange,
}

#[derive(Debug, PartialEq, Eq)]
pub enum FindingKind {
    Unsupported(Construct),
    RepeatedModifier,
    /// `name` is that of the declaration.
    MisplacedModifier {
        name: Option<TextRange>,
    },
    ClashingModifier {
        rival: TextRange,
        name: Option<TextRange>,
    },
    MissingBody,
    /// With its `{`, if the method is in an interface.
    SurplusBody(Option<TextRange>),
    MisnamedConstructor,
    ConstructorInInterface,
    MisnamedFile,
    /// The file has another class of the imported name.
    ImportClash,
    /// The final field at this index is left without a value.
    Unassigned(usize),
    Reassigned(usize),
    ReadEarly(usize),
    /// `this` or `super` among the arguments of `super(..)`.
    BeforeSuper,
    /// A lambda as a receiver.
    Untargeted,
}

impl JavaExpr {
    /// The expressions directly inside this one.
    pub fn parts(&self) -> &[ExprId] {
        match self {
            JavaExpr::Null | JavaExpr::Super | JavaExpr::Name(..) => &[],
            JavaExpr::Lambda(_, part) | JavaExpr::Assign(_, part) => std::slice::from_ref(part),
            JavaExpr::Call(_, parts) | JavaExpr::SuperCall(parts) | JavaExpr::Block(parts) => parts,
        }
    }
}

/// Cuts a Java file into a piece for each top-level class, which is named by its full name.
pub(crate) fn pieces<'db>(db: &'db dyn Db, file: File, text: &Arc<str>) -> Vec<Piece<'db>> {
    let mut split = cofj_syntax::java::split(text);
    if split.has_strays && is_compact(text) {
        let range = TextRange::up_to(TextSize::of(&**text));
        split.pieces =
            vec![cofj_syntax::java::Piece { range, name: String::new(), is_public: false }];
    }
    let own = split.pieces.iter().map(|piece| piece.name.as_str());
    let imports = Imports::of(&text[split.prelude], own);
    let pieces = split.pieces.iter().enumerate().map(|(index, piece)| {
        let name = match piece.name.as_str() {
            "" => Name::new(""),
            name => Name::qualified(&imports.scope.package, name),
        };
        let is_misplaced = piece.is_public && {
            let file_name = file.path(db).rsplit(['/', '\\']).next();
            file_name.and_then(|it| it.strip_suffix(".java")).is_some_and(|it| it != piece.name)
        };
        let (imports, is_first, is_public) = (imports.clone(), index == 0, piece.is_public);
        let surroundings = Surroundings { imports, is_first, is_public, is_misplaced };
        let own = if split.pieces.len() == 1 { text.clone() } else { text[piece.range].into() };
        let source = (Source::Java(own), index + 1 == split.pieces.len());
        Piece::new(db, file, name, file.is_hot(db), source, piece.range.start(), Some(surroundings))
    });
    pieces.collect()
}

/// Whether the file is one implicit class, of which its classes are members.
fn is_compact(text: &str) -> bool {
    let parse = parse_java(text);
    parse.errors().is_empty() && parse.root().children().any(|it| it.kind() == SyntaxKind::Method)
}
