//! Lowers a Java expression into an arena. One that is outside the core is noted, and leaves an
//! [`Expr::Broken`] with no parts.

use cofj_calculus::java::Construct;
use cofj_calculus::{Name, Type};
use cofj_syntax::SyntaxKind::{self, *};
use cofj_syntax::{MAX_EXPRESSION_DEPTH, Node, TextRange, Token, with_stack_for};
use la_arena::Arena;
use smallvec::SmallVec;

use super::class::{Lowering, head, name_of};
use super::constructor::{Finals, is_plain_this};
use super::{FindingKind, JavaExpr, Otherwise};
use crate::{Body, Defect, DefectKind, Expr, ExprId, ExprMap, ExprSource, MethodSource};

pub(super) struct Collector<'a, 's> {
    pub(super) lowering: &'a mut Lowering<'s>,
    exprs: Arena<Expr>,
    sources: &'a mut ExprMap<ExprSource>,
    params: &'a [Name],
    lambda_params: Vec<Name>,
    pub(super) finals: Finals,
    pub(super) is_prologue: bool,
    pub(super) has_skipped: bool,
    is_too_deep: bool,
}

/// The parts of a name, a field access or a call.
#[derive(Default)]
pub(super) struct Selection<'t> {
    pub(super) receiver: Option<Node<'t>>,
    /// The name, or `this` or `super` in its place.
    pub(super) word: Option<Token<'t>>,
    pub(super) args: Option<Node<'t>>,
    pub(super) is_generic: bool,
}

impl<'t> Selection<'t> {
    #[inline(always)]
    pub(super) fn of(node: Node<'t>) -> Selection<'t> {
        let mut it = Selection::default();
        for element in node.elements() {
            match (element.as_node().copied(), element.into_token()) {
                (Some(part), _) if part.kind() == ArgList => it.args = Some(part),
                (Some(part), _) if part.kind() == TypeArgs => it.is_generic = true,
                (Some(part), _) => _ = it.receiver.get_or_insert(part),
                (_, Some(token)) if matches!(token.kind, Ident | ThisKw | SuperKw) => {
                    it.word = Some(token)
                }
                _ => {}
            }
        }
        it
    }
}

/// What an expression stands before.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Before {
    Nothing,
    Dot,
    /// Dots and names, of which one that is not the last looks like a class.
    Class,
}

fn looks_like_class(name: Token<'_>) -> bool {
    !name.unescaped().starts_with(char::is_lowercase)
}

fn broken(parts: impl Into<Box<[ExprId]>>) -> Expr {
    Expr::Broken { class: Type::Error, parts: parts.into() }
}

impl Lowering<'_> {
    /// `finals` are given for a constructor.
    pub(super) fn body(
        &mut self,
        block: Option<Node<'_>>,
        params: &[Name],
        finals: Option<&Finals>,
        source: &mut MethodSource,
    ) -> Body {
        let capacity = block.map_or(0, |it| usize::from(it.range().len()) / 4).min(64) + 1;
        source.exprs = ExprMap::with_capacity(capacity);
        let end = TextRange::empty(source.range.end());
        let mut collector = Collector {
            lowering: self,
            exprs: Arena::with_capacity(capacity),
            sources: &mut source.exprs,
            params,
            lambda_params: Vec::new(),
            finals: Finals::default(),
            is_prologue: false,
            has_skipped: false,
            is_too_deep: false,
        };
        let root = match (block, finals) {
            (None, _) => collector.alloc(broken([]), end, end),
            (Some(block), _) if collector.lowering.is_broken(block) => collector.half_typed(block),
            (Some(block), Some(finals)) => collector.constructor(block, finals),
            (Some(block), None) => collector.returned(block),
        };
        Body::new(collector.exprs, root)
    }
}

impl Collector<'_, '_> {
    fn returned(&mut self, block: Node<'_>) -> ExprId {
        let mut statements = block.children();
        let (first, second) = (statements.next(), statements.next());
        let returned =
            first.filter(|it| it.kind() == ReturnStatement).and_then(|it| it.children().next());
        match (returned, second) {
            (Some(expr), None) => self.expr(expr, 0),
            (Some(_), Some(other)) => self.skip(Construct::Statements, head(other), block.range()),
            (None, _) => {
                self.skip(Construct::Statements, head(first.unwrap_or(block)), block.range())
            }
        }
    }

    /// Keeps what can be made out, for completion.
    fn half_typed(&mut self, block: Node<'_>) -> ExprId {
        let statements =
            block.children().filter(|it| matches!(it.kind(), ReturnStatement | ExprStatement));
        let exprs = statements.flat_map(Node::children);
        let sides = exprs.flat_map(|it| {
            if it.kind() == AssignExpr { it.children().collect() } else { vec![it] }
        });
        let parts: Vec<_> = sides.map(|it| self.expr(it, 0)).collect();
        self.alloc(broken(parts), block.range(), block.range())
    }

    #[inline]
    pub(super) fn expr(&mut self, node: Node<'_>, depth: usize) -> ExprId {
        self.operand(node, Before::Nothing, depth)
    }

    fn operand(&mut self, node: Node<'_>, before: Before, depth: usize) -> ExprId {
        let range = node.range();
        if depth >= MAX_EXPRESSION_DEPTH {
            if !std::mem::replace(&mut self.is_too_deep, true) {
                let message =
                    format!("this expression is more than {MAX_EXPRESSION_DEPTH} levels deep");
                self.lowering.exceed(head(node), message);
            }
            return self.alloc(broken([]), range, range);
        }
        with_stack_for(depth, || self.lower(node, before, depth + 1))
            .unwrap_or_else(|construct| self.skip(construct, telling_token(node), range))
    }

    fn lower(&mut self, node: Node<'_>, before: Before, below: usize) -> Result<ExprId, Construct> {
        let range = node.range();
        let (lowered, name) = match node.kind() {
            ParenExpr => match node.children().next() {
                Some(inner) => return Ok(self.expr(inner, below)),
                None => (broken([]), range),
            },
            VarExpr | FieldExpr | CallExpr => self.selection(node, before, below)?,
            ThisExpr | SuperExpr if node.children().next().is_some() => {
                return Err(Construct::Qualifiers);
            }
            ThisExpr | SuperExpr if self.is_prologue => {
                self.lowering.find(FindingKind::BeforeSuper, range);
                (broken([]), range)
            }
            ThisExpr => (Expr::Var(Name::THIS), range),
            SuperExpr if before == Before::Nothing => {
                self.lowering.refuse(range, "`super` must be followed by a member");
                (broken([]), range)
            }
            SuperExpr => (Expr::Java(JavaExpr::Super), range),
            LiteralExpr => match node.tokens().next().map(Token::unescaped).as_deref() {
                Some("null") => (Expr::Java(JavaExpr::Null), range),
                Some(text) if text.starts_with('"') => return Err(Construct::Strings),
                _ => return Err(Construct::Primitives),
            },
            NewExpr => self.creation(node, below)?,
            CastExpr => {
                let mut parts = node.children();
                let (ty, operand) = (parts.next().unwrap_or(node), parts.next().unwrap_or(node));
                if operand.kind() == TypeRef {
                    return Err(Construct::IntersectionCasts);
                }
                let class = self.lowering.ty(Some(ty));
                (Expr::Cast { class, operand: self.expr(operand, below) }, ty.range())
            }
            LambdaExpr => self.lambda(node, below)?,
            BrokenExpr | Error => (broken([]), range),
            kind => return Err(construct_of(kind)),
        };
        Ok(self.alloc(lowered, range, name))
    }

    fn selection(
        &mut self,
        node: Node<'_>,
        before: Before,
        below: usize,
    ) -> Result<(Expr, TextRange), Construct> {
        let Selection { receiver, word, args, is_generic } = Selection::of(node);
        let word = match word {
            _ if is_generic => return Err(Construct::Generics),
            Some(word) if word.kind != Ident => return Err(Construct::Statements),
            Some(word) => word,
            None => {
                let receiver = receiver.map(|it| self.operand(it, Before::Dot, below));
                return Ok((broken(Vec::from_iter(receiver)), node.range()));
            }
        };
        let name = name_of(word);
        let is_class =
            || before == Before::Class || before == Before::Dot && looks_like_class(word);
        let lowered = match (receiver, args) {
            (None, None) if self.is_local(&name) => Expr::Var(name),
            (None, None) => {
                self.read(&name, word.range);
                let (imports, types) = (self.lowering.imports, &self.lowering.local_types);
                let otherwise = match before {
                    _ if is_class() || imports.may_have_static(&name) => Otherwise::Static,
                    Before::Nothing => Otherwise::Nothing,
                    _ if imports.has_class(&name) || types.contains_key(&name) => Otherwise::Static,
                    _ => Otherwise::DeclaredClass,
                };
                Expr::Java(JavaExpr::Name(name, otherwise))
            }
            (None, Some(args)) => {
                if word.text == "yield" {
                    self.lowering.refuse(word.range, "a call of `yield` needs a receiver");
                }
                let is_imported = self.lowering.imports.may_have_static(&name);
                let otherwise = if is_imported { Otherwise::Static } else { Otherwise::Nothing };
                Expr::Java(JavaExpr::Call(Box::new((name, otherwise)), self.arguments(args, below)))
            }
            (Some(receiver), None) => {
                if is_plain_this(receiver) {
                    self.read(&name, word.range);
                }
                let before = if is_class() { Before::Class } else { Before::Dot };
                Expr::Field { receiver: self.receiver(receiver, before, below), name }
            }
            (Some(receiver), Some(args)) => {
                let receiver = self.receiver(receiver, Before::Dot, below);
                Expr::Call { receiver, name, args: self.arguments(args, below) }
            }
        };
        Ok((lowered, word.range))
    }

    fn receiver(&mut self, node: Node<'_>, before: Before, below: usize) -> ExprId {
        let receiver = self.operand(node, before, below);
        if !self.exprs[receiver].is_lambda() {
            return receiver;
        }
        // A cast to no class gives the lambda a target that explains nothing.
        let head = self.sources[receiver].name;
        self.lowering.find(FindingKind::Untargeted, head);
        self.alloc(Expr::Cast { class: Type::Error, operand: receiver }, node.range(), head)
    }

    fn creation(&mut self, node: Node<'_>, below: usize) -> Result<(Expr, TextRange), Construct> {
        let mut parts = node.children();
        let ty = match parts.next() {
            Some(ty) if ty.kind() == TypeRef && node.tokens().all(|it| it.kind != LBrace) => ty,
            Some(args) if args.kind() == TypeArgs => return Err(Construct::Generics),
            _ => return Err(Construct::NestedClasses),
        };
        let class = self.lowering.ty(Some(ty));
        let args = parts.next().map(|args| self.arguments(args, below)).unwrap_or_default();
        Ok((Expr::New { class, args }, ty.range()))
    }

    fn lambda(&mut self, node: Node<'_>, below: usize) -> Result<(Expr, TextRange), Construct> {
        let body =
            node.children().last().filter(|it| it.kind() != Block).ok_or(Construct::Statements)?;
        let head = telling_token(node).cover_offset(node.range().start());
        let list = node.children().next().into_iter().flat_map(Node::children);
        let (outer, mut params, mut is_faulty) = (self.lambda_params.len(), Vec::new(), false);
        let list: Vec<_> = list.filter(|it| it.kind() == Param).collect();
        if !self.lowering.allows_parameters(list.len(), head) {
            return Ok((broken([]), head));
        }
        for param in list {
            let Some((name, ty, at)) = self.lowering.parameter(param) else { continue };
            if self.is_local(&name) && name.as_str() != "_" {
                let (kind, name) = (DefectKind::Parameter, name.clone());
                self.lowering.map.defects.push(Defect { kind, name, range: at.name, first: None });
                is_faulty = true;
            }
            self.lowering.map.java.lambda_params.push(at);
            self.lambda_params.push(name.clone());
            params.push((name, ty));
        }
        if params.windows(2).any(|pair| pair[0].1.is_some() != pair[1].1.is_some()) {
            self.lowering.refuse(head, "either all parameters of a lambda have a type, or none");
            is_faulty = true;
        }
        let body = (!is_faulty).then(|| self.expr(body, below));
        self.lambda_params.truncate(outer);
        Ok((
            body.map_or(broken([]), |body| Expr::Java(JavaExpr::Lambda(params.into(), body))),
            head,
        ))
    }

    pub(super) fn arguments(&mut self, list: Node<'_>, depth: usize) -> Box<[ExprId]> {
        let args: SmallVec<[_; 16]> = list.children().map(|arg| self.expr(arg, depth)).collect();
        args[..].into()
    }

    pub(super) fn is_local(&self, name: &Name) -> bool {
        self.params.contains(name) || self.lambda_params.contains(name)
    }

    /// Notes a construct at one place, and leaves out the code around it.
    pub(super) fn skip(&mut self, construct: Construct, at: TextRange, range: TextRange) -> ExprId {
        self.has_skipped = true;
        self.lowering.skip(construct, at);
        self.alloc(broken([]), range, at)
    }

    pub(super) fn alloc(&mut self, expr: Expr, range: TextRange, name: TextRange) -> ExprId {
        let id = self.exprs.alloc(expr);
        self.sources.push(id, ExprSource { range, name });
        id
    }
}

/// The operator or keyword of an expression.
fn telling_token(node: Node<'_>) -> TextRange {
    node.tokens().find(|it| !it.kind.is_trivia()).map_or(node.range(), |it| it.range)
}

fn construct_of(kind: SyntaxKind) -> Construct {
    match kind {
        IndexExpr | NewArrayExpr => Construct::Arrays,
        ClassLiteralExpr | TypeExpr => Construct::ClassLiterals,
        MethodRefExpr => Construct::MethodReferences,
        SwitchExpr => Construct::SwitchExpressions,
        _ => Construct::Operators,
    }
}
