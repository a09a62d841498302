//! Statements, expressions and patterns.

use cofj_java_facts::{Constant, Name};
use la_arena::{Idx, IdxRange};

use crate::{AnnotationId, ClassDeclId, List, TypeId, TypeRef, Var, VarId};

pub type ExprId = Idx<Expr>;
pub type StmtId = Idx<Stmt>;
pub type PatternId = Idx<Pattern>;
pub type CaseId = Idx<Case>;
pub type CatchId = Idx<Catch>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expr {
    /// A syntax error, around the expressions that could be made out in it. A call or `new` whose
    /// list of arguments has a syntax error is one too.
    Missing(List<Expr>),
    /// A minus sign directly before a decimal integer literal is part of it, as it is for javac.
    Literal(Constant),
    Null,
    /// A variable, or as a qualifier perhaps a class or a package.
    Name(Name),
    /// `receiver.name`. The name is empty if it is half typed.
    Select {
        receiver: ExprId,
        name: Name,
    },
    /// `this` or `Outer.this`
    This(Option<TypeId>),
    /// `super` or `Outer.super`, as a receiver.
    Super(Option<TypeId>),
    /// Before `::`, a type that cannot be read as names, such as `int[]` or `List<T>`.
    Type(TypeId),
    ClassLiteral(TypeId),
    Paren(ExprId),
    Call {
        receiver: Option<ExprId>,
        type_args: List<TypeRef>,
        name: Name,
        args: List<Expr>,
    },
    /// `this(..)`, `super(..)` or `outer.super(..)`
    ConstructorCall {
        is_super: bool,
        outer: Option<ExprId>,
        type_args: List<TypeRef>,
        args: List<Expr>,
    },
    /// `outer.new <type_args> ty(args) body`
    New {
        outer: Option<ExprId>,
        type_args: List<TypeRef>,
        ty: TypeId,
        args: List<Expr>,
        body: Option<ClassDeclId>,
    },
    /// What follows the name of an enum constant, which may be nothing.
    EnumConstant {
        args: List<Expr>,
        body: Option<ClassDeclId>,
    },
    /// `ty` is the type of the whole array, and `init` is an [`Expr::Array`].
    NewArray {
        ty: TypeId,
        lengths: List<Expr>,
        init: Option<ExprId>,
    },
    /// `{ a, b }`, as an initializer or in an annotation.
    Array(List<Expr>),
    /// An annotation as the value of an element.
    Annotation(AnnotationId),
    Index {
        array: ExprId,
        index: ExprId,
    },
    Unary(UnaryOp, ExprId),
    Binary(BinaryOp, ExprId, ExprId),
    /// `target = value`, or with an operator `target += value`.
    Assign {
        op: Option<BinaryOp>,
        target: ExprId,
        value: ExprId,
    },
    Cast(TypeId, ExprId),
    InstanceOf(ExprId, TypeId),
    /// `instanceof` with a pattern.
    Matches(ExprId, PatternId),
    Conditional {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    Lambda {
        params: List<Var>,
        body: LambdaBody,
    },
    /// The name is [`Name::INIT`] for `::new`.
    MethodRef {
        receiver: ExprId,
        type_args: List<TypeRef>,
        name: Name,
    },
    Switch(Switch),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LambdaBody {
    Expr(ExprId),
    Block(StmtId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    Complement,
    Not,
    /// `++`, before or after.
    Increment,
    /// `--`, before or after.
    Decrement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    UnsignedShiftRight,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitXor,
    BitOr,
    And,
    Or,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        ["+", "-", "~", "!", "++", "--"][self as usize]
    }
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        [
            "*", "/", "%", "+", "-", "<<", ">>", ">>>", "<", ">", "<=", ">=", "==", "!=", "&", "^",
            "|", "&&", "||",
        ][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stmt {
    /// A syntax error, around the expressions that could be made out in it.
    Missing(List<Expr>),
    Empty,
    Block(List<Stmt>),
    Variables(List<Var>),
    Class(ClassDeclId),
    Expr(ExprId),
    Labeled(Name, StmtId),
    If {
        condition: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    While {
        condition: ExprId,
        body: StmtId,
    },
    Do {
        body: StmtId,
        condition: ExprId,
    },
    /// `init` is one `Variables`, or any number of `Expr`.
    For {
        init: List<Stmt>,
        condition: Option<ExprId>,
        update: List<Expr>,
        body: StmtId,
    },
    ForEach {
        var: VarId,
        iterable: ExprId,
        body: StmtId,
    },
    Switch(Switch),
    /// A resource is `Variables` with one variable, or an `Expr` that names one.
    Try {
        resources: List<Stmt>,
        block: StmtId,
        catches: List<Catch>,
        finally: Option<StmtId>,
    },
    Synchronized(ExprId, StmtId),
    Return(Option<ExprId>),
    Break(Option<Name>),
    Continue(Option<Name>),
    Yield(ExprId),
    Throw(ExprId),
    Assert(ExprId, Option<ExprId>),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Catch {
    pub param: VarId,
    pub block: StmtId,
    /// Every expression inside the block.
    pub exprs: IdxRange<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Switch {
    pub selector: ExprId,
    pub cases: List<Case>,
    /// Whether a label has a syntax error, so that nothing is concluded from the cases it lacks.
    pub is_broken: bool,
}

/// One `case` or `default`, with the statements up to the next.
#[derive(Debug, PartialEq, Eq)]
pub struct Case {
    pub labels: Box<[Label]>,
    pub guard: Option<ExprId>,
    /// Whether it has `->`. It then has one statement, and an expression after the arrow is a
    /// `Yield` in a switch expression and an `Expr` in a switch statement.
    pub is_rule: bool,
    pub body: List<Stmt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Default,
    /// A constant, an enum constant or `null`.
    Expr(ExprId),
    Pattern(PatternId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// A syntax error.
    Missing,
    /// `_`
    Any,
    /// `Type name`
    Binding(VarId),
    Record(TypeId, List<Pattern>),
}
