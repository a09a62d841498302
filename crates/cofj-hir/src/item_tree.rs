//! What a piece declares. It must never hold a text offset, nor a body other than behind a
//! [`Method`], so that an edit inside a body leaves it equal.

use std::sync::Arc;

use cofj_base::Db;
use cofj_calculus::{ClassFacts, Constructor, Name, Type};

use crate::{Body, Piece, lower};

/// The declarations of a [`Piece`].
#[derive(Debug, PartialEq, Eq, salsa::SalsaValue)]
pub struct Items<'db> {
    /// There is none if the class has no name, or is named `Object`.
    pub class: Option<Class<'db>>,
    pub main: Option<Method<'db>>,
    /// Whether the [`SourceMap`](crate::SourceMap) has errors or defects, or the file was refused.
    pub is_malformed: bool,
    /// Whether its bodies have few expressions in all. Unlike their number, an edit seldom changes it.
    pub is_small: bool,
}

/// A class declaration.
#[derive(Debug, PartialEq, Eq, salsa::SalsaValue)]
pub struct Class<'db> {
    pub facts: Arc<ClassFacts>,
    /// The written constructor, unless another fault already keeps it from being canonical.
    pub constructor: Option<Constructor>,
    /// The mentions of classes in constructors, but for the parameters of `constructor`.
    other_mentions: Box<[Type]>,
    /// In the order of [`ClassFacts::methods`].
    pub methods: Box<[Method<'db>]>,
}

impl Class<'_> {
    /// Each mention of a class in any constructor.
    pub fn constructor_mentions(&self) -> impl Iterator<Item = &Type> {
        let params = self.constructor.iter().flat_map(|constructor| &constructor.params);
        params.map(|(_, ty)| ty).chain(&self.other_mentions)
    }
}

/// A method or a main expression. It keeps its identity while it keeps its name.
#[salsa::tracked(debug)]
pub struct Method<'db> {
    /// Empty for a main expression.
    pub name: Name,
    #[tracked]
    pub def: MethodDef,
}

/// All that a method's own text says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodDef {
    pub kind: MethodKind,
    pub params: Box<[Name]>,
    /// The parameters' types, then the result type. Empty for a main expression.
    pub signature: Arc<[Type]>,
    pub body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodKind {
    Whole,
    /// A syntax error may hide some parameters.
    Partial,
    Main,
}

/// Parses and lowers a piece.
#[salsa::tracked]
pub fn items<'db>(db: &'db dyn Db, piece: Piece<'db>) -> Items<'db> {
    const MOST_EXPRESSIONS: usize = 512;
    let (lowered, map) = lower::piece(db, piece);
    let methods = lowered.class.iter().flat_map(|class| &class.methods).chain(&lowered.main);
    let is_small = methods.map(|def| def.body.exprs.len()).sum::<usize>() <= MOST_EXPRESSIONS;
    let class = lowered.class.map(|class| {
        let names = class.facts.methods().iter().map(|method| method.name.clone());
        let methods =
            names.zip(class.methods).map(|(name, def)| Method::new(db, name, def)).collect();
        Class {
            facts: Arc::new(class.facts),
            constructor: class.constructor,
            other_mentions: class.other_mentions.into(),
            methods,
        }
    });
    let main = lowered.main.map(|def| Method::new(db, Name::new(""), def));
    let is_malformed = lowered.is_refused || !map.errors.is_empty() || !map.defects.is_empty();
    Items { class, main, is_malformed, is_small }
}
