//! Declarations and types, as an editor shows them.

use cofj_java_facts::{ClassId, Field, Flags, Method, Name, Ty, TypeParam};
use cofj_java_hir::{Expr, ExprId, Member as Declared, Node, VarId};
use cofj_java_types::{Member, Notation};

use super::{Explored, Symbol};
use crate::Solver;
use crate::scope::ClassScope;
use crate::solver::Meaning;

/// A declaration, with the type arguments of the place that uses it put in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Described {
    pub symbol: Symbol,
    pub name: Name,
    /// All of it up to its parameters, such as `int size` or `class a.B extends C`.
    pub head: String,
    /// The types of the parameters of a method or a constructor. Their names are no facts.
    pub params: Option<Vec<String>>,
    pub is_varargs: bool,
    pub throws: Vec<String>,
    /// The class that declares a field or a method.
    pub owner: Option<String>,
}

impl Described {
    pub(super) fn new(symbol: Symbol, name: Name, head: String) -> Described {
        let (params, is_varargs, throws, owner) = Default::default();
        Described { symbol, name, head, params, is_varargs, throws, owner }
    }
}

impl<'a> Explored<'_, 'a> {
    /// The type of an expression that has a value, with its package.
    pub fn type_of(&mut self, expr: ExprId) -> Option<String> {
        let ty = self.solver.type_of(expr);
        (ty != Ty::ERROR).then(|| self.solver.types.show(ty, Notation::Qualified))
    }

    /// What a node of this unit declares, or what its name refers to.
    pub fn describe(&mut self, node: Node) -> Option<Described> {
        if let Some(members) = self.statically_imported(node) {
            return members.into_iter().next();
        }
        match node {
            Node::Expr(expr) => self.solver.describe_expr(expr),
            Node::Type(written) => {
                let ty = self.named_type(written)?;
                self.solver.describe_type(ty)
            }
            Node::Class(decl) => self.solver.describe_type(self.solver.scopes.get(&decl)?.ty),
            Node::Var(var) => Some(self.solver.describe_declared(var)),
            Node::Method(method) => {
                let class = self.solver.class_declaring(|it| it == Declared::Method(method))?;
                let signature = self.solver.signature(class, method);
                let member = Member::declared(self.solver.types.alloc(signature));
                Some(self.solver.describe_method(&member))
            }
            _ => {
                let method = self.annotation_element(node)?;
                Some(self.solver.describe_method(&Member::declared(method)))
            }
        }
    }
}

impl<'a> Solver<'a> {
    fn class_declaring(&self, is_it: impl Fn(Declared) -> bool) -> Option<&'a ClassScope<'a>> {
        let mut classes = self.scopes.values().copied();
        classes.find(|class| self.hir[class.decl].members.iter().any(|&it| is_it(it)))
    }

    fn describe_expr(&mut self, expr: ExprId) -> Option<Described> {
        let typed = self.exprs.get(expr);
        match typed.meaning {
            Meaning::Local(var) => Some(self.describe_variable(var)),
            Meaning::Field(field) => Some(self.describe_field(field, typed.ty)),
            Meaning::Type => self.describe_type(typed.ty),
            Meaning::Method(method) => {
                let site = match self.hir[expr] {
                    Expr::Call { receiver: Some(receiver), .. } => Some(self.type_of(receiver)),
                    Expr::New { .. } => Some(typed.ty),
                    _ => None,
                };
                let member = match site.map(|it| self.types.capture(it)) {
                    Some(site) => self.types.member(site, method),
                    None => Member::declared(method),
                };
                Some(self.describe_method(&member))
            }
            Meaning::Package(_) | Meaning::Length | Meaning::Untyped | Meaning::Value => None,
        }
    }

    fn describe_declared(&mut self, var: VarId) -> Described {
        let is_it = |it| it == Declared::Field(var) || it == Declared::EnumConstant(var);
        let class = self.class_declaring(is_it);
        match class.and_then(|class| self.types.declared_field(class.id, self.hir[var].name)) {
            Some(field) => self.describe_field(field, field.ty),
            None => self.describe_variable(var),
        }
    }

    pub(super) fn describe_variable(&mut self, var: VarId) -> Described {
        let (name, ty) = (self.hir[var].name, self.vars.get(var).0);
        Described::new(Symbol::Variable(var), name, format!("{} {name}", self.show(ty)))
    }

    pub(super) fn describe_field(&mut self, field: &Field<'a>, ty: Ty<'a>) -> Described {
        let head = format!("{} {}", self.show(ty), field.name);
        let owner = Some(self.types.show(Ty::raw(field.owner), Notation::Qualified));
        Described { owner, ..Described::new(self.field_symbol(field), field.name, head) }
    }

    pub(super) fn describe_method(&mut self, member: &Member<'a>) -> Described {
        let (symbol, method) = (self.method_symbol(member.method), self.types.specialized(member));
        let mut show = |types: &[Ty<'a>]| -> Vec<String> {
            types
                .iter()
                .map(|&ty| self.types.show_in(ty, Some(&method), Notation::Simple))
                .collect()
        };
        let (mut params, throws, result) =
            (show(method.params), show(method.throws), show(&[method.result]).concat());
        if let Some(last) = params.last_mut().filter(|_| method.is_varargs()) {
            *last = format!("{}...", last.strip_suffix("[]").unwrap_or(last));
        }
        let type_params: Vec<_> =
            method.type_params.iter().map(|it| self.show_type_param(it, Some(&method))).collect();
        let mut head = match type_params.is_empty() {
            true => String::new(),
            false => format!("<{}> ", type_params.join(", ")),
        };
        head += &match method.name {
            Name::INIT => self.types.outline(method.owner).name.to_string(),
            name => format!("{result} {name}"),
        };
        Described {
            params: Some(params),
            is_varargs: method.is_varargs(),
            throws,
            owner: Some(self.types.show(Ty::raw(method.owner), Notation::Qualified)),
            ..Described::new(symbol, method.name, head)
        }
    }

    fn show_type_param(&mut self, param: &TypeParam<'a>, method: Option<&Method<'a>>) -> String {
        if param.bound.is_object() {
            return param.name.to_string();
        }
        let bound = self.types.show_in(param.bound, method, Notation::Simple);
        format!("{} extends {bound}", param.name)
    }

    pub(super) fn describe_type(&mut self, ty: Ty<'a>) -> Option<Described> {
        let symbol = self.type_symbol(ty)?;
        let Some(class) = ty.class() else {
            let param =
                TypeParam { name: Name::new(&self.show(ty)), bound: self.types.upper_bound(ty) };
            return Some(Described::new(symbol, param.name, self.show_type_param(&param, None)));
        };
        let (header, own) = (self.types.header(class), self.types.own_type(class));
        let flags = header.flags();
        let mut head = format!("{} {}", keyword(flags), self.types.show(own, Notation::Qualified));
        let implied = [ClassId::OBJECT, ClassId::ENUM, ClassId::RECORD, ClassId::ANNOTATION];
        let (superclass, interfaces) = header.supertypes.split_at(header.supertypes.len().min(1));
        let second = if flags.is_interface() { "extends" } else { "implements" };
        for (word, types) in [("extends", superclass), (second, interfaces)] {
            let mut types = types.to_vec();
            types.retain(|ty| !implied.iter().any(|&it| ty.is_class(it)));
            if !types.is_empty() {
                head += &format!(" {word} {}", self.show_list(&types));
            }
        }
        Some(Described::new(symbol, header.outline.name, head))
    }

    /// Only its kind and its name, which needs no header. A list of classes may be long.
    pub(super) fn describe_class_briefly(&mut self, class: ClassId) -> Described {
        let outline = self.types.outline(class);
        let name = match class.as_local() {
            Some(_) => outline.name.to_string(),
            None => class.to_string().replace('$', "."),
        };
        let head = format!("{} {name}", keyword(outline.flags));
        Described::new(Symbol::Class(self.as_owner(class)), outline.name, head)
    }
}

fn keyword(flags: Flags) -> &'static str {
    let kinds = [
        (Flags::ANNOTATION, "@interface"),
        (Flags::INTERFACE, "interface"),
        (Flags::ENUM, "enum"),
        (Flags::RECORD, "record"),
    ];
    kinds.into_iter().find(|it| flags.contains(it.0)).map_or("class", |it| it.1)
}
