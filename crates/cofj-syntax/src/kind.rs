//! The kinds of tokens and nodes.

macro_rules! syntax_kinds {
    ($($(#[$doc:meta])* $kind:ident,)*) => {
        /// The kind of a token or a node.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum SyntaxKind {
            $($(#[$doc])* $kind,)*
        }

        impl From<rowan::SyntaxKind> for SyntaxKind {
            #[inline]
            #[expect(non_upper_case_globals, reason = "each is named after its kind")]
            fn from(raw: rowan::SyntaxKind) -> SyntaxKind {
                // Unlike a table, this compiles to a test of the range and nothing more.
                $(const $kind: u16 = SyntaxKind::$kind as u16;)*
                match raw.0 {
                    $($kind => SyntaxKind::$kind,)*
                    _ => unreachable!("the trees hold no other kinds"),
                }
            }
        }
    };
}

syntax_kinds! {
    Whitespace,
    Comment,
    /// Text that is skipped like a space but is an error: a no-break space, a `--` comment, a
    /// comment that is never closed.
    BadTrivia,

    Ident,
    Integer,
    LParen,
    RParen,
    LBrace,
    RBrace,
    Semicolon,
    Comma,
    Dot,
    Plus,
    Eq,
    ClassKw,
    ExtendsKw,
    IntKw,
    NewKw,
    ReturnKw,
    SuperKw,
    ThisKw,

    // Java's other tokens, which FJ knows only to name what it lacks.
    Lt,
    Gt,
    LBracket,
    RBracket,
    At,
    Arrow,
    Operator,
    Modifier,
    Primitive,
    /// Any other reserved word of Java, `null`, `true` and `false` included.
    Reserved,
    /// A string, a character, or a number that is not plain digits. In Java, also `null`, `true` and
    /// `false`.
    OtherLiteral,
    Unknown,
    /// What the parser sees past the last token. It is never in a tree.
    Eof,

    // The tokens that only Java tells apart. In FJ they are `Operator` or `Reserved`.
    Ellipsis,
    ColonColon,
    Colon,
    Question,
    /// `+=` and the like, except for `>>=` and `>>>=`, which are made of `>` and `=`.
    CompoundEq,
    /// `++` or `--`
    Increment,
    /// `==` or `!=`
    Equality,
    /// `!` or `~`
    Negation,
    /// `/` or `%`
    Division,
    Minus,
    Star,
    Amp,
    AmpAmp,
    Pipe,
    PipePipe,
    Caret,
    LtEq,
    ShiftLeft,
    AssertKw,
    BreakKw,
    CaseKw,
    CatchKw,
    ContinueKw,
    DefaultKw,
    DoKw,
    ElseKw,
    EnumKw,
    FinallyKw,
    ForKw,
    IfKw,
    ImplementsKw,
    ImportKw,
    InstanceofKw,
    InterfaceKw,
    PackageKw,
    SwitchKw,
    ThrowKw,
    ThrowsKw,
    TryKw,
    WhileKw,

    SourceFile,
    Class,
    TypeParams,
    Extends,
    Field,
    Constructor,
    SuperCall,
    Assignment,
    Method,
    ParamList,
    Param,
    TypeRef,
    Body,
    Main,
    ArgList,
    VarExpr,
    ThisExpr,
    LiteralExpr,
    FieldExpr,
    CallExpr,
    NewExpr,
    CastExpr,
    ParenExpr,
    SumExpr,
    /// An expression with a syntax error, around whatever expressions could be made out in it.
    BrokenExpr,
    /// Skipped tokens, or nothing at all where something is missing.
    Error,

    // The nodes that only Java has.
    Package,
    Import,
    QualifiedName,
    Module,
    ModuleDirective,
    Interface,
    Enum,
    EnumConstant,
    Record,
    AnnotationInterface,
    Implements,
    Permits,
    Throws,
    Modifiers,
    Annotation,
    Initializer,
    Variable,
    ArrayInitializer,
    TypeParam,
    TypeArgs,
    Wildcard,
    Block,
    LocalVariables,
    EmptyStatement,
    ExprStatement,
    LabeledStatement,
    IfStatement,
    WhileStatement,
    DoStatement,
    ForStatement,
    ForEachStatement,
    SwitchStatement,
    TryStatement,
    SynchronizedStatement,
    ReturnStatement,
    BreakStatement,
    ContinueStatement,
    ThrowStatement,
    YieldStatement,
    AssertStatement,
    Catch,
    SwitchLabel,
    SwitchRule,
    Pattern,
    PatternList,
    SuperExpr,
    TypeExpr,
    ClassLiteralExpr,
    MethodRefExpr,
    IndexExpr,
    NewArrayExpr,
    PrefixExpr,
    PostfixExpr,
    BinaryExpr,
    InstanceofExpr,
    ConditionalExpr,
    AssignExpr,
    LambdaExpr,
    SwitchExpr,
}

impl SyntaxKind {
    /// Whether the parser looks through this token.
    #[inline]
    pub fn is_trivia(self) -> bool {
        matches!(self, SyntaxKind::Whitespace | SyntaxKind::Comment | SyntaxKind::BadTrivia)
    }

    /// Whether this is a node, and not a token.
    #[inline]
    pub fn is_node(self) -> bool {
        self as u8 >= SyntaxKind::SourceFile as u8
    }

    /// Whether this is a node of an expression. An array's initializer counts as one.
    #[inline]
    pub fn is_expression(self) -> bool {
        use SyntaxKind::*;
        (VarExpr as u8..=BrokenExpr as u8).contains(&(self as u8))
            || self as u8 >= SuperExpr as u8
            || self == ArrayInitializer
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    #[inline]
    fn from(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}
