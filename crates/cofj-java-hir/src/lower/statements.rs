//! Blocks and statements (JLS 14).

use cofj_java_facts::Flags;
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;
use la_arena::IdxRange;

use super::classes::{Owner, is_class};
use super::variables::Role;
use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{Catch, CatchId, ExprId, List, Stmt, StmtId, TypeRef, Var};

impl<'a> Lowering<'a> {
    pub(super) fn statement(&mut self, node: &'a Element) -> StmtId {
        self.nested(|this| {
            let statement = this.statement_of(node);
            let id =
                this.hir.stmts.arena.alloc(statement.unwrap_or(Stmt::Missing(List::default())));
            if this.map.is_some() {
                this.record(id, this.place_of_statement(node));
            }
            id
        })
    }

    /// The statements of a block or a case. What the parser skipped there is a `Missing` one.
    pub(super) fn statements(&mut self, parts: Parts<'a>) -> List<Stmt> {
        self.list(parts.iter().filter(|it| it.kind.is_node()), Self::statement)
    }

    /// The body of an `if`, a loop or a label, which is no block and so can declare nothing.
    fn next_statement(&mut self, parts: &mut Parts<'a>) -> Option<StmtId> {
        Some(self.body(parts.next_node()?))
    }

    fn body(&mut self, node: &'a Element) -> StmtId {
        if (node.kind == K::LocalVariables || is_class(node.kind)) && !node.has_error {
            let name = self.parts(node).find(K::Variable).unwrap_or(node);
            let at = self.shown_by(node.range, Parts(std::slice::from_ref(name)));
            self.refuse(at, "a declaration must stand directly in a block")
                .help("put braces around it");
        }
        self.statement(node)
    }

    /// An expression that stands as a statement, and so must do something (JLS 14.8).
    pub(super) fn effect(&mut self, node: &'a Element) -> ExprId {
        let mut parts = self.parts(node);
        let has_effect = match node.kind {
            K::CallExpr | K::AssignExpr | K::PostfixExpr | K::NewExpr => true,
            K::PrefixExpr => parts.at(K::Increment),
            _ => node.has_error,
        };
        if !has_effect {
            let is_comparison = parts.0.get(1).is_some_and(|it| self.is_word(it, "=="));
            parts.eat_expression();
            let help = match is_comparison {
                true => "to assign, write `=`",
                false => "only an assignment, an increment, a call or `new` can stand alone",
            };
            self.refuse(self.shown_by(node.range, parts), "this expression is not a statement")
                .help(help);
        }
        self.expression_unless(!has_effect, node)
    }

    fn statement_of(&mut self, node: &'a Element) -> Option<Stmt> {
        let mut parts = self.parts(node);
        let parts = &mut parts;
        Some(match node.kind {
            K::Block => Stmt::Block(self.statements(*parts)),
            K::LocalVariables => Stmt::Variables(self.local_variables(node, Role::Local)),
            K::ExprStatement if node.has_error && parts.is_broken() => {
                Stmt::Missing(self.list(parts.nodes(), Self::expression))
            }
            K::ExprStatement => Stmt::Expr(self.effect(parts.bump()?)),
            K::EmptyStatement => Stmt::Empty,
            K::LabeledStatement => {
                Stmt::Labeled(self.name(parts.bump()?), self.next_statement(parts)?)
            }
            K::IfStatement => Stmt::If {
                condition: self.next_expression(parts)?,
                then: self.next_statement(parts)?,
                otherwise: self.next_statement(parts),
            },
            K::WhileStatement => Stmt::While {
                condition: self.next_expression(parts)?,
                body: self.next_statement(parts)?,
            },
            K::DoStatement => Stmt::Do {
                body: self.next_statement(parts)?,
                condition: self.next_expression(parts)?,
            },
            K::ForStatement => self.for_statement(*parts)?,
            K::ForEachStatement => self.for_each(*parts)?,
            K::SwitchStatement => Stmt::Switch(self.switch(node)?),
            K::TryStatement => self.try_statement(*parts)?,
            K::SynchronizedStatement => {
                Stmt::Synchronized(self.next_expression(parts)?, self.next_statement(parts)?)
            }
            K::ReturnStatement => Stmt::Return(self.next_expression(parts)),
            K::BreakStatement | K::ContinueStatement if node.has_error => return None,
            K::BreakStatement => Stmt::Break(parts.find(K::Ident).map(|it| self.name(it))),
            K::ContinueStatement => Stmt::Continue(parts.find(K::Ident).map(|it| self.name(it))),
            K::YieldStatement => Stmt::Yield(self.next_expression(parts)?),
            K::ThrowStatement => Stmt::Throw(self.next_expression(parts)?),
            K::AssertStatement => {
                Stmt::Assert(self.next_expression(parts)?, self.next_expression(parts))
            }
            kind if is_class(kind) => Stmt::Class(self.class(node, Owner::Body)),
            kind if kind.is_expression() => Stmt::Expr(self.effect(node)),
            _ => return None,
        })
    }

    fn place_of_statement(&self, node: &'a Element) -> Place {
        let (parts, full) = (self.parts(node), node.range);
        let first = parts.0.first().unwrap_or(node).range;
        let head = |end: TextRange| Place::at(full, first).showing(first.cover(end), full.start());
        match node.kind {
            K::LocalVariables => {
                let variable = parts.find(K::Variable).unwrap_or(node);
                Place::at(full, self.parts(variable).find(K::Ident).unwrap_or(variable).range)
            }
            K::Block | K::DoStatement | K::TryStatement => head(first),
            K::IfStatement
            | K::WhileStatement
            | K::ForStatement
            | K::ForEachStatement
            | K::SwitchStatement
            | K::SynchronizedStatement => head(parts.find(K::RParen).map_or(first, |it| it.range)),
            K::LabeledStatement => head(first),
            K::BreakStatement | K::ContinueStatement => Place::of(full)
                .named(parts.find(K::Ident).map_or(first, |it| it.range), full.start()),
            K::ReturnStatement | K::YieldStatement | K::ThrowStatement | K::AssertStatement => {
                Place::at(full, first)
            }
            kind if is_class(kind) => {
                let mut words = parts.iter().filter(|it| !it.kind.is_node() && it.kind != K::At);
                let keyword = words.next().unwrap_or(node).range;
                let name = words.next().map_or(keyword, |it| it.range);
                Place::declaring(full, name).showing(name, keyword.start())
            }
            _ => Place::of(full),
        }
    }

    fn for_statement(&mut self, Parts(parts): Parts<'a>) -> Option<Stmt> {
        let (body, head) = parts.split_last()?;
        if Parts(head).is_broken() {
            return Some(self.broken_loop(Parts(head), body));
        }
        let mut sections = head.split(|it| it.kind == K::Semicolon).map(Parts);
        Some(Stmt::For {
            init: self.statements(sections.next()?),
            condition: self.next_expression(&mut sections.next()?),
            update: self.list(sections.next()?.nodes(), Self::effect),
            body: self.body(body),
        })
    }

    fn for_each(&mut self, Parts(parts): Parts<'a>) -> Option<Stmt> {
        let (body, head) = parts.split_last()?;
        let mut rest = Parts(head);
        let declaration = rest.next_node()?;
        let variables = self.parts(declaration).all(K::Variable);
        let mut variables = variables.map(|it| self.parts(it).find(K::Eq));
        let (K::LocalVariables, Some(None), None) =
            (declaration.kind, variables.next(), variables.next())
        else {
            if !declaration.has_error {
                self.refuse(declaration.range, "expected one new variable before the `:`")
                    .help("write its type and its name, as in `for (String name : names)`");
            }
            return Some(self.broken_loop(Parts(head), body));
        };
        let variables = self.local_variables(declaration, Role::Element);
        Some(Stmt::ForEach {
            var: *self.hir[variables].first()?,
            iterable: self.next_expression(&mut rest)?,
            body: self.body(body),
        })
    }

    /// A loop that declares what its broken head does, so that its body can be checked.
    fn broken_loop(&mut self, head: Parts<'a>, body: &'a Element) -> Stmt {
        let first = self.next_id();
        let init = self.list(head.all(K::LocalVariables), Self::statement);
        for var in IdxRange::<Var>::new(first..self.next_id()) {
            self.hir.vars.arena[var].modifiers.flags |= Flags::BROKEN;
        }
        let condition = Some(self.missing(head.0.first().unwrap_or(body).range, head));
        Stmt::For { init, condition, update: List::default(), body: self.statement(body) }
    }

    fn try_statement(&mut self, mut parts: Parts<'a>) -> Option<Stmt> {
        let resources = parts.eat_while(|kind| kind != K::Block);
        Some(Stmt::Try {
            resources: self
                .list(resources.nodes(), |this, it| this.resource(it, resources.is_broken())),
            block: self.next_statement(&mut parts)?,
            catches: self.list(parts.all(K::Catch), Self::catch),
            finally: parts.find(K::Block).map(|it| self.statement(it)),
        })
    }

    fn resource(&mut self, node: &'a Element, is_broken: bool) -> StmtId {
        let parts = self.parts(node);
        let statement = if node.kind == K::LocalVariables {
            if let Some(comma) = parts.find(K::Comma) {
                self.refuse(comma.range, "each resource needs a declaration of its own")
                    .help("separate them with `;`");
            }
            Stmt::Variables(
                self.local_variables(node, if is_broken { Role::Element } else { Role::Resource }),
            )
        } else {
            let is_variable = matches!(node.kind, K::VarExpr | K::FieldExpr | K::ThisExpr);
            if is_variable {
                self.uses(9, "resources that are declared before their `try`", node.range);
            } else if !is_broken && !node.has_error {
                self.refuse(node.range, "a resource must be a variable")
                    .help("declare one for this value");
            }
            Stmt::Expr(self.expression_unless(is_broken || !is_variable, node))
        };
        self.alloc(statement, self.place_of_statement(node))
    }

    fn catch(&mut self, node: &'a Element) -> CatchId {
        let mut parts = self.parts(node);
        let keyword = parts.bump().unwrap_or(node).range;
        parts.eat_while(|kind| matches!(kind, K::LParen | K::Error));
        let start = parts.0.first().unwrap_or(node).range;
        let mut modifiers = self.variable_modifiers(&mut parts, Flags::FINAL);
        let types = parts.eat_while(|kind| matches!(kind, K::TypeRef | K::Pipe));
        let ty = self.joined_types(types, TypeRef::Union);
        let last = types.0.last().unwrap_or(node);
        let (name, name_range) = self.local_name(last, parts.eat(K::Ident));
        let ty = ty.map(|it| self.dimensions_after(name, it, last, parts.eat_dimensions()));
        modifiers.flags.set(Flags::BROKEN, parts.is_broken());
        let place = Place::declaring(start.cover(name_range), name_range);
        let param = self.alloc(Var { modifiers, ty, name, init: None }, place);

        let first = self.next_id();
        let block = self.statement(parts.find(K::Block).unwrap_or(node));
        let exprs = IdxRange::new(first..self.next_id());
        let head = keyword.cover(parts.find(K::RParen).map_or(name_range, |it| it.range));
        let place = Place::at(node.range, keyword).showing(head, keyword.start());
        self.alloc(Catch { param, block, exprs }, place)
    }
}
