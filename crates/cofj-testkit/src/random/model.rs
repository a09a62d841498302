//! A program as a value, and its text.

use std::fmt::{self, Display, Write};

pub(super) type Name = &'static str;
/// A class and a name.
pub(super) type Typed = (Name, Name);

#[derive(Clone, Debug)]
pub struct Model {
    pub classes: Vec<Class>,
    pub main: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub name: Name,
    pub superclass: Name,
    pub fields: Vec<Typed>,
    pub constructor: Constructor,
    pub methods: Vec<Method>,
}

/// How a constructor is written. All but the first two are faults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constructor {
    Implied,
    Canonical,
    Misnamed,
    /// It takes and passes on one more `Object` than its superclass has fields.
    ExtraParameter,
    /// It takes every parameter as this class.
    Retyped(Name),
    Unassigned,
    Twice,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub result: Name,
    pub name: Name,
    pub params: Vec<Typed>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Var(Name),
    Literal(usize),
    Field(Box<Expr>, Name),
    Call(Box<Expr>, Name, Vec<Expr>),
    New(Name, Vec<Expr>),
    Cast(Name, Box<Expr>),
    Sum(Box<Expr>, Box<Expr>),
}

impl Model {
    /// A class and its superclasses, each at most once.
    pub(super) fn ancestors(&self, class: &str) -> Vec<&Class> {
        let find = |name| self.classes.iter().find(|class| class.name == name);
        let mut chain: Vec<&Class> = Vec::new();
        while let Some(next) = find(chain.last().map_or(class, |last| last.superclass))
            && chain.iter().all(|class| class.name != next.name)
        {
            chain.push(next);
        }
        chain
    }

    pub fn is_subclass(&self, class: &str, of: &str) -> bool {
        class == of || of == "Object" || self.ancestors(class).iter().any(|it| it.name == of)
    }

    /// All fields, the inherited ones first.
    pub(super) fn fields(&self, class: Name) -> Vec<Typed> {
        self.ancestors(class).into_iter().rev().flat_map(|class| class.fields.clone()).collect()
    }

    pub(super) fn method(&self, class: Name, name: Name) -> Option<&Method> {
        self.ancestors(class)
            .into_iter()
            .flat_map(|class| &class.methods)
            .find(|it| it.name == name)
    }

    /// The text of each class.
    pub fn class_texts(&self) -> Vec<String> {
        self.classes.iter().map(|class| self.class_text(class, class.constructor)).collect()
    }

    /// The whole program as one FJ file.
    pub fn text(&self) -> String {
        self.class_texts().concat()
            + &self.main.as_ref().map_or(String::new(), |main| format!("{main}\n"))
    }

    /// The program as Java, which has neither implied constructors nor a main expression.
    pub fn java(&self) -> String {
        let written = |it| if it == Constructor::Implied { Constructor::Canonical } else { it };
        let classes =
            self.classes.iter().map(|class| self.class_text(class, written(class.constructor)));
        let main = self
            .main
            .iter()
            .map(|main| format!("class Main {{ static Object main() {{ return {main}; }} }}\n"));
        classes.chain(main).collect()
    }

    fn class_text(&self, class: &Class, constructor: Constructor) -> String {
        let mut text = format!("class {} extends {} {{\n", class.name, class.superclass);
        class.fields.iter().for_each(|(ty, name)| _ = writeln!(text, "  {ty} {name};"));
        text += &self.constructor_text(class, constructor);
        for Method { result, name, params, body } in &class.methods {
            let params = list(params.iter().map(|(ty, name)| format!("{ty} {name}")));
            _ = writeln!(text, "  {result} {name}({params}) {{ return {body}; }}");
        }
        text + "}\n"
    }

    fn constructor_text(&self, class: &Class, form: Constructor) -> String {
        let mut inherited: Vec<Name> =
            self.fields(class.superclass).into_iter().map(|it| it.0).collect();
        inherited.extend((form == Constructor::ExtraParameter).then_some("Object"));
        let passed: Vec<_> = (0..inherited.len()).map(|index| format!("p{index}")).collect();
        let params = inherited
            .into_iter()
            .zip(passed.iter().map(String::as_str))
            .chain(class.fields.clone());
        let params = list(params.map(|(ty, name)| match form {
            Constructor::Retyped(ty) => format!("{ty} {name}"),
            _ => format!("{ty} {name}"),
        }));
        let assigned = class.fields.iter().skip(usize::from(form == Constructor::Unassigned));
        let assignments: String =
            assigned.rev().map(|(_, name)| format!(" this.{name} = {name};")).collect();
        let name = if form == Constructor::Misnamed { "Other" } else { class.name };
        let copies =
            usize::from(form != Constructor::Implied) + usize::from(form == Constructor::Twice);
        format!("  {name}({params}) {{ super({});{assignments} }}\n", passed.join(", "))
            .repeat(copies)
    }
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

impl Expr {
    pub(super) fn parts_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Expr::Var(_) | Expr::Literal(_) => Vec::new(),
            Expr::Field(part, _) | Expr::Cast(_, part) => vec![part],
            Expr::Call(receiver, _, args) => [&mut **receiver].into_iter().chain(args).collect(),
            Expr::New(_, args) => args.iter_mut().collect(),
            Expr::Sum(left, right) => vec![left, right],
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = |expr: &Expr| match expr {
            Expr::Cast(..) | Expr::Sum(..) | Expr::Literal(_) => format!("({expr})"),
            _ => expr.to_string(),
        };
        match self {
            Expr::Var(name) => f.write_str(name),
            Expr::Literal(value) => value.fmt(f),
            Expr::Field(receiver, name) => write!(f, "{}.{name}", operand(receiver)),
            Expr::Call(receiver, name, args) => {
                write!(f, "{}.{name}({})", operand(receiver), list(args))
            }
            Expr::New(class, args) => write!(f, "new {class}({})", list(args)),
            Expr::Cast(class, inner) => write!(f, "({class}) {}", operand(inner)),
            Expr::Sum(left, right) => write!(f, "{left} + {}", operand(right)),
        }
    }
}
