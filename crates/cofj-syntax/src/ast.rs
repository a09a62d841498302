//! Typed views of the tree. Any part may be missing, since the tree holds broken code too.

use crate::{Node, SyntaxKind, Token};

macro_rules! nodes {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<'t>(pub(crate) Node<'t>);

        impl<'t> $name<'t> {
            #[inline]
            pub fn cast(node: Node<'t>) -> Option<Self> {
                (node.kind() == SyntaxKind::$name).then_some($name(node))
            }

            #[inline]
            pub fn syntax(self) -> Node<'t> {
                self.0
            }
        }
    )*};
}

nodes! {
    /// A file, or a piece of one.
    SourceFile,
    /// `class C extends D { ... }`
    Class,
    /// `extends D`
    Extends,
    /// `C f;`
    Field,
    /// `C(...) { super(...); this.f = f; }`
    Constructor,
    /// `super(...);`
    SuperCall,
    /// `this.f = e;`
    Assignment,
    /// `C m(...) { return e; }`
    Method,
    /// `(C x, D y)`
    ParamList,
    /// `C x`
    Param,
    /// A mention of a class.
    TypeRef,
    /// The expression at the end of a file.
    Main,
    /// `(a, b)`
    ArgList,
}

fn child(node: Node<'_>, kind: SyntaxKind) -> Option<Node<'_>> {
    node.children().find(|child| child.kind() == kind)
}

fn name(node: Node<'_>) -> Option<Token<'_>> {
    node.tokens().find(|token| token.kind == SyntaxKind::Ident)
}

fn type_ref(node: Node<'_>) -> Option<TypeRef<'_>> {
    node.children().find_map(TypeRef::cast)
}

fn exprs(node: Node<'_>) -> impl Iterator<Item = Expr<'_>> {
    node.children().filter_map(Expr::cast)
}

fn is_whole(node: Node<'_>) -> bool {
    child(node, SyntaxKind::Error).is_none()
}

/// The names in the `<...>` of a class or method, which the parser has refused.
fn type_params(node: Node<'_>) -> impl Iterator<Item = &str> {
    let mut previous = SyntaxKind::Lt;
    let tokens = child(node, SyntaxKind::TypeParams).into_iter().flat_map(Node::tokens);
    tokens.filter(|token| !token.kind.is_trivia()).filter_map(move |token| {
        let previous = std::mem::replace(&mut previous, token.kind);
        matches!(previous, SyntaxKind::Lt | SyntaxKind::Comma).then_some(token.text)
    })
}

impl<'t> SourceFile<'t> {
    pub fn classes(self) -> impl Iterator<Item = Class<'t>> {
        self.0.children().filter_map(Class::cast)
    }

    pub fn main(self) -> Option<Main<'t>> {
        self.0.children().find_map(Main::cast)
    }
}

/// A declaration inside a class.
#[derive(Clone, Copy, Debug)]
pub enum Member<'t> {
    Field(Field<'t>),
    Constructor(Constructor<'t>),
    Method(Method<'t>),
}

impl<'t> Class<'t> {
    pub fn name(self) -> Option<Token<'t>> {
        name(self.0)
    }

    pub fn type_params(self) -> impl Iterator<Item = &'t str> {
        type_params(self.0)
    }

    pub fn extends(self) -> Option<Extends<'t>> {
        self.0.children().find_map(Extends::cast)
    }

    /// Whether something was unexpected before the opening brace, so that the superclass is in
    /// doubt.
    pub fn has_broken_header(self) -> bool {
        let is_brace = |token: &Token<'_>| token.kind == SyntaxKind::LBrace;
        let mut header = self.0.elements().take_while(|it| !it.as_token().is_some_and(is_brace));
        header.any(|it| it.as_node().is_some_and(|node| node.kind() == SyntaxKind::Error))
    }

    pub fn members(self) -> impl Iterator<Item = Member<'t>> {
        self.0.children().filter_map(|node| match node.kind() {
            SyntaxKind::Field => Some(Member::Field(Field(node))),
            SyntaxKind::Constructor => Some(Member::Constructor(Constructor(node))),
            SyntaxKind::Method => Some(Member::Method(Method(node))),
            _ => None,
        })
    }
}

impl<'t> Extends<'t> {
    pub fn ty(self) -> Option<TypeRef<'t>> {
        type_ref(self.0)
    }
}

impl<'t> Field<'t> {
    pub fn ty(self) -> Option<TypeRef<'t>> {
        type_ref(self.0)
    }

    /// There is one, unless the parser has refused a list of them.
    pub fn names(self) -> impl Iterator<Item = Token<'t>> {
        self.0.tokens().filter(|token| token.kind == SyntaxKind::Ident)
    }
}

impl<'t> Constructor<'t> {
    pub fn name(self) -> Option<Token<'t>> {
        name(self.0)
    }

    pub fn param_list(self) -> Option<ParamList<'t>> {
        self.0.children().find_map(ParamList::cast)
    }

    pub fn super_call(self) -> Option<SuperCall<'t>> {
        self.0.children().find_map(SuperCall::cast)
    }

    pub fn assignments(self) -> impl Iterator<Item = Assignment<'t>> {
        self.0.children().filter_map(Assignment::cast)
    }
}

impl<'t> SuperCall<'t> {
    pub fn arg_list(self) -> Option<ArgList<'t>> {
        self.0.children().find_map(ArgList::cast)
    }
}

impl<'t> Assignment<'t> {
    pub fn field(self) -> Option<Token<'t>> {
        name(self.0)
    }

    pub fn value(self) -> Option<Expr<'t>> {
        exprs(self.0).next()
    }
}

impl<'t> Method<'t> {
    pub fn type_params(self) -> impl Iterator<Item = &'t str> {
        type_params(self.0)
    }

    pub fn result(self) -> Option<TypeRef<'t>> {
        type_ref(self.0)
    }

    pub fn name(self) -> Option<Token<'t>> {
        name(self.0)
    }

    pub fn param_list(self) -> Option<ParamList<'t>> {
        self.0.children().find_map(ParamList::cast)
    }

    /// The expression after `return`.
    pub fn returned(self) -> Option<Expr<'t>> {
        exprs(child(self.0, SyntaxKind::Body)?).next()
    }
}

impl<'t> ParamList<'t> {
    pub fn params(self) -> impl Iterator<Item = Param<'t>> {
        self.0.children().filter_map(Param::cast)
    }

    /// Whether the list is known to hold every parameter that was meant.
    pub fn is_whole(self) -> bool {
        is_whole(self.0)
    }
}

impl<'t> Param<'t> {
    pub fn ty(self) -> Option<TypeRef<'t>> {
        type_ref(self.0)
    }

    pub fn name(self) -> Option<Token<'t>> {
        name(self.0)
    }
}

impl<'t> TypeRef<'t> {
    /// The class's name or `int`. A Java type that the parser refused has none.
    pub fn name(self) -> Option<Token<'t>> {
        let token = self.0.tokens().next()?;
        (token.kind != SyntaxKind::Primitive && token.range == self.0.range()).then_some(token)
    }
}

impl<'t> Main<'t> {
    pub fn expr(self) -> Option<Expr<'t>> {
        exprs(self.0).next()
    }
}

impl<'t> ArgList<'t> {
    pub fn args(self) -> impl Iterator<Item = Expr<'t>> {
        exprs(self.0)
    }

    /// Whether the list is known to hold every argument that was meant.
    pub fn is_whole(self) -> bool {
        is_whole(self.0)
    }
}

/// An expression of any kind.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'t>(Node<'t>);

/// The parts of an expression.
#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'t> {
    Var(Token<'t>),
    This,
    Literal(Token<'t>),
    Field {
        receiver: Expr<'t>,
        name: Option<Token<'t>>,
    },
    Call {
        receiver: Expr<'t>,
        name: Token<'t>,
        args: ArgList<'t>,
    },
    New {
        class: TypeRef<'t>,
        args: ArgList<'t>,
    },
    Cast {
        class: TypeRef<'t>,
        operand: Expr<'t>,
    },
    Paren(Expr<'t>),
    Sum(Expr<'t>, Expr<'t>),
    /// Too little is there to say. [`Expr::parts`] has what can be made out.
    Broken,
}

impl<'t> Expr<'t> {
    #[inline]
    pub fn cast(node: Node<'t>) -> Option<Self> {
        use SyntaxKind::*;
        let is_expr = matches!(
            node.kind(),
            VarExpr | ThisExpr | LiteralExpr | FieldExpr | CallExpr | NewExpr | CastExpr
        ) || matches!(node.kind(), ParenExpr | SumExpr | BrokenExpr);
        is_expr.then_some(Expr(node))
    }

    pub fn syntax(self) -> Node<'t> {
        self.0
    }

    pub fn kind(self) -> ExprKind<'t> {
        self.whole_kind().unwrap_or(ExprKind::Broken)
    }

    fn whole_kind(self) -> Option<ExprKind<'t>> {
        let node = self.0;
        let mut operands = exprs(node);
        let args = || node.children().find_map(ArgList::cast);
        Some(match node.kind() {
            SyntaxKind::VarExpr => ExprKind::Var(name(node)?),
            SyntaxKind::ThisExpr => ExprKind::This,
            SyntaxKind::LiteralExpr => ExprKind::Literal(node.tokens().next()?),
            SyntaxKind::FieldExpr => {
                ExprKind::Field { receiver: operands.next()?, name: name(node) }
            }
            SyntaxKind::CallExpr => {
                ExprKind::Call { receiver: operands.next()?, name: name(node)?, args: args()? }
            }
            SyntaxKind::NewExpr => ExprKind::New { class: type_ref(node)?, args: args()? },
            SyntaxKind::CastExpr => {
                ExprKind::Cast { class: type_ref(node)?, operand: operands.next()? }
            }
            SyntaxKind::ParenExpr => ExprKind::Paren(operands.next()?),
            SyntaxKind::SumExpr => ExprKind::Sum(operands.next()?, operands.next()?),
            _ => return None,
        })
    }

    /// The expressions directly inside this one, arguments included.
    pub fn parts(self) -> impl Iterator<Item = Expr<'t>> {
        let args = self.0.children().filter_map(ArgList::cast).flat_map(ArgList::args);
        exprs(self.0).chain(args)
    }
}
