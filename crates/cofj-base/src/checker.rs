//! All that the binary, the server and the library ask of a language's checker.

use crate::{Change, Database, Db, Diagnostic, File, Needs, Span, TextRange};

/// The files of one language in a program. An implementation is a handle into the database.
pub trait Checker {
    /// Adds, replaces and removes files. Contents that a file already has change nothing, and of two
    /// changes to one path the later counts. A [`File`] that was handed out shows its new contents.
    fn change(&self, db: &mut dyn Db, changes: Vec<Change>);

    /// Gets ready for edits to a file. The result is how many bytes the next check then reads again.
    fn heat(&self, db: &mut dyn Db, file: File) -> usize;

    fn file(&self, db: &dyn Db, path: &str) -> Option<File>;

    /// Every file, by path.
    fn files(&self, db: &dyn Db) -> Vec<File>;

    fn file_count(&self, db: &dyn Db) -> usize;

    /// Does the bulk of [`Checker::diagnostics`] on the threads of the current rayon pool. It is
    /// called only when much has changed, though perhaps only in the other language.
    fn prepare(&self, db: &Database, progress: Progress<'_>);

    /// By path and position.
    fn diagnostics<'db>(&self, db: &'db dyn Db) -> Vec<&'db Diagnostic>;

    /// How many classes are declared.
    fn class_count(&self, db: &dyn Db) -> usize;

    /// Every expression of a file, each after its parts.
    fn expressions(&self, db: &dyn Db, file: File) -> Vec<Expression>;

    /// There are none if there is no such item.
    fn requirements(&self, db: &dyn Db, item: &Item<'_>) -> Option<Needs>;

    /// The whole declaration of a class or method.
    fn span_of(&self, db: &dyn Db, item: &Item<'_>) -> Option<Span>;
}

/// Is told the size of each stretch of text, in bytes, as the work passes it.
pub type Progress<'a> = &'a (dyn Fn(usize) + Sync);

/// A part of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item<'a> {
    /// One of Java has its full name, or its simple one if no other shares it.
    Class(&'a str),
    /// A class, and a method that it declares itself. A Java constructor has its class's simple name.
    Method(&'a str, &'a str),
    Files(Vec<File>),
}

/// Parentheses are not expressions of their own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub range: TextRange,
    /// The static type. There is none if it is in error.
    pub ty: Option<String>,
    /// The expressions directly inside it, from left to right, as indices into the same list.
    pub parts: Vec<usize>,
}

/// The form of an [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ExpressionKind {
    /// `x`, `this` or `super`
    Variable,
    /// `1` or `null`
    Literal,
    /// `e.f`, or in Java `f`
    Field,
    /// `e.m(...)`, or in Java `m(...)`
    Call,
    /// `new C(...)`
    New,
    /// `(C) e`
    Cast,
    /// `e + e`
    Sum,
    /// `x -> e`
    Lambda,
    /// Any other form, or one with a syntax error.
    Other,
}
