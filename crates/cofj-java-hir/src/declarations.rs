//! Declarations, and the types and annotations that are written in them.

use cofj_java_facts::{Bound, ClassId, Flags, Name, Prim};
use la_arena::{Idx, IdxRange};

use crate::{Expr, ExprId, List, StmtId};

pub type ImportId = Idx<Import>;
pub type ClassDeclId = Idx<ClassDecl>;
pub type MethodId = Idx<MethodDecl>;
pub type TypeParamId = Idx<TypeParamDecl>;
pub type VarId = Idx<Var>;
pub type TypeId = Idx<TypeRef>;
pub type AnnotationId = Idx<Annotation>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Import {
    pub kind: ImportKind,
    /// The whole dotted name, without `.*`, as a chain of [`TypeRef::Named`].
    pub path: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImportKind {
    Single,
    OnDemand,
    Static,
    StaticOnDemand,
    Module,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ModuleDecl {
    pub annotations: List<Annotation>,
    pub is_open: bool,
    pub name: Name,
    pub directives: Vec<Directive>,
}

/// Its dotted names are chains of [`TypeRef::Named`], whatever they name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Directive {
    pub kind: DirectiveKind,
    pub subject: TypeId,
    /// What follows `to` or `with`.
    pub others: List<TypeRef>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectiveKind {
    Requires { is_transitive: bool, is_static: bool },
    Exports,
    Opens,
    Uses,
    Provides,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    /// The keywords as written, and `VARARGS` and `BROKEN` where they apply.
    pub flags: Flags,
    pub annotations: List<Annotation>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ClassDecl {
    pub kind: ClassKind,
    pub modifiers: Modifiers,
    /// Empty for an anonymous class. An implicit class is named after its file.
    pub name: Name,
    /// `None` for a class that a body declares, and for the members of one.
    pub id: Option<ClassId>,
    /// The class that it is a member of.
    pub member_of: Option<ClassDeclId>,
    pub type_params: List<TypeParamDecl>,
    /// The superclass of a class.
    pub superclass: Option<TypeId>,
    /// What a class implements, or an interface extends.
    pub interfaces: List<TypeRef>,
    pub permits: List<TypeRef>,
    pub components: List<Var>,
    /// In the order of the text.
    pub members: Box<[Member]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Class,
    Interface,
    Enum,
    Record,
    Annotation,
    /// The body of a `new` or of an enum constant.
    Anonymous,
    /// The class of a compact source file.
    Implicit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Member {
    /// One variable of a field declaration.
    Field(VarId),
    /// A variable with no type, whose initializer is an [`Expr::EnumConstant`].
    EnumConstant(VarId),
    Method(MethodId),
    Initializer {
        is_static: bool,
        block: StmtId,
    },
    Class(ClassDeclId),
}

#[derive(Debug, PartialEq, Eq)]
pub struct MethodDecl {
    pub kind: MethodKind,
    pub modifiers: Modifiers,
    /// As written, also for a constructor, where it may be wrong.
    pub name: Name,
    pub type_params: List<TypeParamDecl>,
    /// With any dimensions after the parameters. A constructor has none.
    pub result: Option<TypeId>,
    /// The receiver parameter. Its name is the class before `.this`, or empty.
    pub receiver: Option<VarId>,
    pub params: List<Var>,
    pub throws: List<TypeRef>,
    pub block: Option<StmtId>,
    /// The default value of an annotation's element.
    pub default_value: Option<ExprId>,
    /// Every expression inside it.
    pub exprs: IdxRange<Expr>,
    /// Whether there is a syntax error in its block, so that nothing is concluded about its flow.
    pub has_broken_block: bool,
    /// A hash of the text of its block. It is 0 inside another body.
    pub fingerprint: u128,
    /// A hash of the rest of its text. It is 0 inside another body.
    pub head_fingerprint: u128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodKind {
    Method,
    Constructor,
    CompactConstructor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeParamDecl {
    pub annotations: List<Annotation>,
    pub name: Name,
    pub bounds: List<TypeRef>,
}

/// A field, a record component, a parameter, a local variable, a resource or a pattern's binding.
///
/// The variables of `int a, b[];` share their modifiers and the type `int`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Var {
    pub modifiers: Modifiers,
    /// With any dimensions after the name, and one for `...`. `var` is a name like any other here.
    /// An enum constant and a parameter of an implicitly typed lambda have none.
    pub ty: Option<TypeId>,
    /// Empty if it is missing.
    pub name: Name,
    pub init: Option<ExprId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeRef {
    /// A syntax error.
    Missing,
    Void,
    Prim(Prim),
    /// `qualifier.name<args>`. A qualifier is `Named` too, and may turn out to be a package.
    Named {
        qualifier: Option<TypeId>,
        name: Name,
        args: List<TypeRef>,
        is_diamond: bool,
    },
    Array(TypeId),
    Wildcard(Bound, Option<TypeId>),
    /// `A & B`, in a cast.
    Intersection(List<TypeRef>),
    /// `A | B`, in a `catch`.
    Union(List<TypeRef>),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Annotation {
    pub ty: TypeId,
    pub elements: Box<[Element]>,
    /// Whether its parentheses hold a syntax error.
    pub is_broken: bool,
}

/// `name = value`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element {
    /// `None` where it is left out, and means `value`.
    pub name: Option<Name>,
    pub value: ExprId,
}
