//! Selections, calls, creations and method references (JLS 15.8 to 15.13).

use cofj_java_facts::Name;
use cofj_syntax::SyntaxKind::{self as K};
use cofj_syntax::TextRange;
use cofj_syntax::java::Element;

use super::{Lowering, Parts};
use crate::source_map::Place;
use crate::{Expr, ExprId, List, TypeId, TypeRef};

/// The parts of `receiver.<type_args>`, which all these expressions may start with.
#[derive(Clone, Copy)]
struct Prefix<'a> {
    receiver: Option<&'a Element>,
    /// The `.`, or the `::` of a method reference.
    dot: Option<&'a Element>,
    type_args: Option<&'a Element>,
}

impl<'a> Lowering<'a> {
    /// Returns `None` only before it has lowered any part.
    pub(super) fn primary(&mut self, node: &'a Element, mut parts: Parts<'a>) -> Option<ExprId> {
        let receiver = parts.eat_expression();
        let dot = receiver.and_then(|_| parts.bump());
        let prefix = Prefix { receiver, dot, type_args: parts.eat(K::TypeArgs) };
        let word = parts.bump()?;
        let position = dot.unwrap_or(word).range;
        let place = Place::at(node.range, position).named(word.range, position.start());
        let name =
            |this: &mut Self| if word.kind == K::Ident { this.name(word) } else { Name::EMPTY };
        let (expr, place) = match node.kind {
            K::CallExpr => {
                let list = parts.bump()?;
                (self.call(prefix, word, list)?, place.showing(node.range, list.range.start()))
            }
            K::FieldExpr => {
                (Expr::Select { receiver: self.expression(receiver?), name: name(self) }, place)
            }
            K::ThisExpr => (Expr::This(self.qualifier(receiver, word)?), place),
            K::SuperExpr => (Expr::Super(self.qualifier(receiver, word)?), place),
            K::ClassLiteralExpr => (Expr::ClassLiteral(self.qualifier(receiver, word)??), place),
            K::MethodRefExpr => {
                let receiver = self.expression(receiver?);
                let type_args = self.type_args(prefix.type_args);
                let name = if word.kind == K::NewKw { Name::INIT } else { name(self) };
                let place = Place::of(node.range).named(word.range, node.range.start());
                (Expr::MethodRef { receiver, type_args, name }, place)
            }
            K::NewExpr | K::NewArrayExpr => {
                let prefix = Prefix { type_args: parts.eat(K::TypeArgs), ..prefix };
                let ty = parts.bump()?;
                let place = Place::at(node.range, word.range).named(ty.range, word.range.start());
                match node.kind {
                    K::NewExpr => (self.new_object(prefix, ty, parts)?, place),
                    _ => (self.new_array(prefix, ty, parts)?, place),
                }
            }
            _ => return None,
        };
        Some(self.alloc(expr, place))
    }

    pub(super) fn arguments(&mut self, list: &'a Element) -> List<Expr> {
        self.list(self.parts(list).nodes(), Self::expression)
    }

    fn call(&mut self, prefix: Prefix<'a>, word: &Element, list: &'a Element) -> Option<Expr> {
        if prefix.dot.is_none() && self.release >= 14 && self.is_word(word, "yield") {
            self.refuse(word.range, "a method named `yield` cannot be called by its name alone")
                .help("put its receiver or its class before it");
            return None;
        }
        let receiver = prefix.receiver.map(|it| self.expression(it));
        let (type_args, args) = (self.type_args(prefix.type_args), self.arguments(list));
        Some(match word.kind {
            K::Ident => Expr::Call { receiver, type_args, name: self.name(word), args },
            kind => Expr::ConstructorCall {
                is_super: kind == K::SuperKw,
                outer: receiver,
                type_args,
                args,
            },
        })
    }

    fn new_object(
        &mut self,
        prefix: Prefix<'a>,
        ty: &'a Element,
        mut rest: Parts<'a>,
    ) -> Option<Expr> {
        let (list, written) = (rest.bump()?, self.parts(ty));
        if let Some(word) = written.find(K::IntKw).or(written.find(K::Primitive)) {
            self.refuse(
                list.range,
                format!("`new` can make only an array of `{}`", self.tree.text(word)),
            );
            return None;
        } else if let Some(dot) = written.find(K::Dot).filter(|_| prefix.dot.is_some()) {
            self.refuse(dot.range, "after `.new`, a class has only its simple name");
            return None;
        }
        let is_diamond = |it: &&Element| it.kind == K::TypeArgs && self.parts(it).0.len() == 2;
        if let Some(diamond) = written.0.last().filter(|it| !rest.0.is_empty() && is_diamond(it)) {
            self.uses(9, "anonymous classes with `<>`", diamond.range);
        }
        Some(Expr::New {
            outer: prefix.receiver.map(|it| self.expression(it)),
            type_args: self.type_args(prefix.type_args),
            ty: self.unchecked_type(ty),
            args: self.arguments(list),
            body: self.anonymous_class(rest, None),
        })
    }

    fn new_array(
        &mut self,
        prefix: Prefix<'a>,
        written: &'a Element,
        mut rest: Parts<'a>,
    ) -> Option<Expr> {
        if let Some(extra) = prefix.type_args.or(prefix.dot) {
            self.refuse(
                extra.range,
                "a new array can have neither type arguments for `new` nor an outer object",
            );
            return None;
        }
        let dimensions = rest.eat_while(|kind| kind != K::ArrayInitializer);
        let element = self.ty(written);
        let lengths = dimensions.iter().filter(|it| it.kind.is_expression());
        Some(Expr::NewArray {
            ty: self.with_dimensions(element, written.range, dimensions),
            lengths: self.list(lengths, Self::expression),
            init: rest.bump().map(|it| self.expression(it)),
        })
    }

    /// The type before `.this`, `.super` or `.class`, which the parser has read as an expression.
    fn qualifier(
        &mut self,
        receiver: Option<&'a Element>,
        word: &Element,
    ) -> Option<Option<TypeId>> {
        let Some(receiver) = receiver else { return Some(None) };
        let ty = self.as_type(receiver);
        if ty.is_none() && !receiver.has_error {
            let message =
                format!("only the name of a class can stand before `.{}`", self.tree.text(word));
            let error = self.refuse(word.range, message);
            if word.kind == K::ClassKw {
                error.help("for the class of a value, call `getClass()`");
            }
        }
        ty.map(Some)
    }

    fn as_type(&mut self, node: &'a Element) -> Option<TypeId> {
        let (qualifier, position, name): (_, TextRange, _) = match (node.kind, self.parts(node).0) {
            (K::TypeExpr, [ty]) => {
                let is_extra = |it: &&Element| matches!(it.kind, K::Annotation | K::TypeArgs);
                if let Some(extra) = self.parts(ty).iter().find(is_extra) {
                    self.refuse(
                        extra.range,
                        "a class literal has no annotations and no type arguments",
                    );
                }
                return Some(self.unchecked_type(ty));
            }
            (K::VarExpr, [name]) => (None, name.range, name),
            (K::FieldExpr, [receiver, dot, name]) if !node.has_error => {
                (Some(self.nested(|this| this.as_type(receiver))?), dot.range, name)
            }
            _ => return None,
        };
        let place = Place::at(node.range, position).named(name.range, position.start());
        let (name, args) = (self.name(name), List::default());
        Some(self.alloc(TypeRef::Named { qualifier, name, args, is_diamond: false }, place))
    }
}
