//! Edits to statements and expressions.

use cofj_syntax::SyntaxKind::{self, *};
use cofj_syntax::TextRange;

use super::site::{Edit, Mutation, Site, nodes, remove, replace};

const OPERANDS: &[SyntaxKind] = &[VarExpr, FieldExpr, CallExpr, NewExpr, LiteralExpr, ThisExpr];
const JUMPS: &[SyntaxKind] =
    &[ReturnStatement, ThrowStatement, BreakStatement, ContinueStatement, YieldStatement];
const CASES: &[SyntaxKind] = &[SwitchLabel, SwitchRule];

pub(super) const MUTATIONS: &[Mutation] = &[
    Mutation::new("drop cast", &[CastExpr], |s| {
        remove(TextRange::new(s.range().start(), s.token(RParen)?.range.end()))
    }),
    Mutation::new("another tested or cast type", &[CastExpr, InstanceofExpr], |s| {
        s.replace_from(s.child(TypeRef)?, s.file(), &[TypeRef])
    }),
    Mutation::new("swap arguments", &[ArgList], |s| s.swap(s.node.children())),
    Mutation::new("drop argument", &[ArgList], |s| s.drop_item()),
    Mutation::new("null argument", &[ArgList], |s| {
        replace(s.pick(s.node.children())?.range(), "null")
    }),
    Mutation::new("repeat argument", &[ArgList], |s| {
        let last = s.node.children().last()?;
        replace(TextRange::empty(last.range().end()), format!(", {}", s.text_of(last)))
    }),
    Mutation::new("another argument", &[ArgList], |s| {
        s.replace_from(s.pick(s.node.children())?, s.member(), OPERANDS)
    }),
    Mutation::new("another method", &[CallExpr], |s| s.rename_from(&[CallExpr])),
    Mutation::new("another field", &[FieldExpr], |s| s.rename_from(&[FieldExpr])),
    Mutation::new("another variable", &[VarExpr], |s| {
        s.replace_from(s.node, s.member(), &[VarExpr])
    }),
    Mutation::new("another class after new", &[NewExpr], |s| {
        let created = nodes(s.file(), &[NewExpr]).flat_map(|it| it.children());
        let types = created.filter(|it| it.kind() == TypeRef).map(|it| s.text_of(it));
        s.replace_by_one_of(s.child(TypeRef)?.range(), types)
    }),
    Mutation::new("drop receiver", &[CallExpr, FieldExpr], |s| {
        remove(TextRange::new(s.range().start(), s.token(Dot)?.range.end()))
    }),
    Mutation::new("another literal", &[LiteralExpr], |s| {
        s.replace_by_one_of(s.range(), ["0", "300", "1L", "1.5", "'c'", "\"s\"", "true", "null"])
    }),
    Mutation::new("another operator", &[BinaryExpr, SumExpr], |s| {
        let (left, right) = (s.node.children().next()?, s.node.children().last()?);
        let operators = [" + ", " - ", " < ", " == ", " && ", " & ", " << "];
        s.replace_by_one_of(TextRange::new(left.range().end(), right.range().start()), operators)
    }),
    Mutation::new("another branch", &[ConditionalExpr], |s| {
        s.replace_from(s.pick(s.node.children().skip(1))?, s.member(), OPERANDS)
    }),
    Mutation::new("another lambda body", &[LambdaExpr], |s| {
        let lambdas = nodes(s.file(), &[LambdaExpr]).filter_map(|it| it.children().last());
        let bodies = lambdas.map(|it| s.text_of(it)).chain(["{ }", "null"]);
        s.replace_by_one_of(s.node.children().last()?.range(), bodies)
    }),
    Mutation::new("another method reference", &[MethodRefExpr], |s| {
        s.rename_from(&[MethodRefExpr, CallExpr])
    }),
    Mutation::new("another result", &[ReturnStatement], |s| {
        s.replace_from(s.node.children().next()?, s.member(), OPERANDS)
    }),
    Mutation::new("drop result", &[ReturnStatement], |s| remove(s.node.children().next()?.range())),
    Mutation::new("drop jump", JUMPS, drop_statement),
    Mutation::new("drop statement", &[ExprStatement, LocalVariables], drop_statement),
    Mutation::new("repeat statement", &[Block], |s| {
        let statement = s.pick(s.node.children())?;
        replace(TextRange::empty(statement.range().end()), format!(" {}", s.text_of(statement)))
    }),
    Mutation::new("swap statements", &[Block], |s| s.swap(s.node.children())),
    Mutation::new("drop initializer", &[Variable], |s| s.drop_from(Eq)),
    Mutation::new("drop else", &[IfStatement], |s| s.drop_from(ElseKw)),
    Mutation::new("constant condition", &[WhileStatement, IfStatement], |s| {
        s.replace_by_one_of(s.node.children().next()?.range(), ["true", "false"])
    }),
    Mutation::new("drop case", CASES, |s| remove(s.range())),
    Mutation::new("another case", &[SwitchLabel], |s| {
        s.replace_from(s.node, s.member(), &[SwitchLabel])
    }),
    Mutation::new("drop catch", &[Catch], |s| remove(s.range())),
    Mutation::new("another caught type", &[Catch], |s| {
        let types = ["Exception", "RuntimeException", "Throwable", "java.io.IOException"];
        s.replace_by_one_of(s.child(TypeRef)?.range(), types)
    }),
    Mutation::new("throw checked", &[ThrowStatement], |s| {
        replace(s.node.children().next()?.range(), "new java.io.IOException()")
    }),
    Mutation::new("another local type", &[LocalVariables], |s| {
        s.replace_from(s.child(TypeRef)?, s.member(), &[TypeRef])
    }),
    Mutation::new("var", &[LocalVariables], |s| replace(s.child(TypeRef)?.range(), "var")),
    Mutation::new("final local", &[LocalVariables, Param], |s| {
        s.child(TypeRef).filter(|_| s.child(Modifiers).is_none())?;
        replace(TextRange::empty(s.range().start()), "final ")
    }),
    Mutation::new("assign again", &[LocalVariables], |s| {
        let name = s.child(Variable)?.tokens().find(|_| s.parent().kind() == Block)?.text;
        s.append(&format!("{name} = {name};"))
    }),
    Mutation::new("drop token", &[ExprStatement, ReturnStatement, IfStatement, ArgList], |s| {
        remove(s.pick(s.node.tokens().filter(|it| !it.kind.is_trivia()))?.range)
    }),
];

/// What is left is an empty statement, so that an `if` keeps its branch.
fn drop_statement(site: &Site<'_>) -> Option<Edit> {
    site.token(Semicolon)?;
    replace(site.range(), if site.parent().kind() == Block { "" } else { ";" })
}
