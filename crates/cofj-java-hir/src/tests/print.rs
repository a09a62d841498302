//! Prints a file's nodes compactly: declarations much as Java does, and bodies as nested lists.

use cofj_java_facts::{Bound, Constant, Name};
use la_arena::Idx;

use crate::*;

pub(super) trait Print {
    fn print(&self, hir: &Hir) -> String;
}

/// Prints each part that is there, with spaces between.
macro_rules! words {
    ($hir:expr; $($part:expr),*) => {{
        let parts = [$($part.print($hir)),*];
        parts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ")
    }};
}

macro_rules! form {
    ($($parts:tt)*) => { format!("({})", words!($($parts)*)) };
}

macro_rules! print {
    ($(|$it:ident: $ty:ty, $hir:pat_param| $text:expr;)*) => {$(
        impl Print for $ty {
            fn print(&self, $hir: &Hir) -> String {
                let $it = self;
                $text
            }
        }
    )*};
}

impl<T: Print> Print for Option<T> {
    fn print(&self, hir: &Hir) -> String {
        self.as_ref().map(|it| it.print(hir)).unwrap_or_default()
    }
}

impl<T: Print> Print for [T] {
    fn print(&self, hir: &Hir) -> String {
        self.iter().map(|it| it.print(hir)).collect::<Vec<_>>().join(" ")
    }
}

impl<T> Print for List<T>
where
    Hir: std::ops::Index<List<T>, Output = [Idx<T>]>,
    Idx<T>: Print,
{
    fn print(&self, hir: &Hir) -> String {
        hir[*self].print(hir)
    }
}

fn between(open: &str, part: impl Print, close: &str, hir: &Hir) -> String {
    let text = part.print(hir);
    if text.is_empty() { text } else { format!("{open}{text}{close}") }
}

print! {
    |it: str, _| it.to_owned();
    |it: String, _| it.clone();
    |it: Name, _| if *it == Name::EMPTY { "''".to_owned() } else { it.to_string() };
    |it: Modifiers, hir| {
        let flags = it.flags.iter_names().map(|it| it.0.to_lowercase()).collect::<Vec<_>>();
        words!(hir; it.annotations, flags)
    };
    |it: Element, hir| between("", it.name, "=", hir) + &it.value.print(hir);
    |it: AnnotationId, hir| {
        let Annotation { ty, elements, is_broken } = &hir[*it];
        let elements = words!(hir; elements, if *is_broken { "broken" } else { "" });
        format!("@{}{}", ty.print(hir), between("(", elements, ")", hir))
    };
    |it: TypeParamId, hir| {
        let TypeParamDecl { annotations, name, bounds } = hir[*it];
        words!(hir; annotations, name) + &between(":[", bounds, "]", hir)
    };
    |it: VarId, hir| {
        let Var { modifiers, ty, name, init } = hir[*it];
        format!("{{{}}}", words!(hir; modifiers, ty, name, between("= ", init, "", hir)))
    };
    |it: TypeId, hir| {
        let annotations = between("{", hir.annotations_on(*it).collect::<Vec<_>>().print(hir), "}", hir);
        let ty = match hir[*it] {
            TypeRef::Missing => "missing".to_owned(),
            TypeRef::Void => "void".to_owned(),
            TypeRef::Prim(prim) => format!("{prim:?}").to_lowercase(),
            TypeRef::Named { qualifier, name, args, is_diamond } => {
                let args = if is_diamond { "<>".to_owned() } else { between("<", args, ">", hir) };
                format!("{}{name}{args}", between("", qualifier, ".", hir))
            }
            TypeRef::Array(element) => format!("[{}]", element.print(hir)),
            TypeRef::Wildcard(Bound::None, _) => "?".to_owned(),
            TypeRef::Wildcard(bound, ty) => form!(hir; format!("{bound:?}"), ty),
            TypeRef::Intersection(types) => form!(hir; "&", types),
            TypeRef::Union(types) => form!(hir; "|", types),
        };
        ty + &annotations
    };
    |it: PatternId, hir| match hir[*it] {
        Pattern::Missing => "missing".to_owned(),
        Pattern::Any => "_".to_owned(),
        Pattern::Binding(var) => var.print(hir),
        Pattern::Record(ty, components) => form!(hir; ty, components),
    };
    |it: Label, hir| match it {
        Label::Default => "default".to_owned(),
        Label::Expr(expr) => expr.print(hir),
        Label::Pattern(pattern) => pattern.print(hir),
    };
    |it: CaseId, hir| {
        let Case { labels, guard, is_rule, body } = &hir[*it];
        form!(hir; labels, between("when ", *guard, "", hir), if *is_rule { "->" } else { ":" }, body)
    };
    |it: Switch, hir| form!(hir; if it.is_broken { "broken-switch" } else { "switch" }, it.selector, it.cases);
    |it: CatchId, hir| form!(hir; "catch", hir[*it].param, hir[*it].block);
    |it: ExprId, hir| expression(hir[*it], hir);
    |it: StmtId, hir| statement(hir[*it], hir);
    |it: Member, hir| match *it {
        Member::Field(var) | Member::EnumConstant(var) => var.print(hir),
        Member::Method(method) => method.print(hir),
        Member::Initializer { is_static, block } => words!(hir; if is_static { "static" } else { "" }, block),
        Member::Class(class) => class.print(hir),
    };
    |it: MethodId, hir| {
        let it = &hir[*it];
        words!(hir; format!("{:?}", it.kind), it.modifiers, between("<", it.type_params, ">", hir), it.result, it.name,
            between("this:", it.receiver, "", hir), it.params, between("throws ", it.throws, "", hir),
            if it.has_broken_block { "broken" } else { "" }, it.block, between("default ", it.default_value, "", hir))
    };
    |it: ClassDeclId, hir| {
        let it = &hir[*it];
        let name = it.id.map_or(it.name.to_string(), |id| id.to_string());
        let header = words!(hir; format!("{:?}", it.kind), it.modifiers, name, between("<", it.type_params, ">", hir),
            it.components, between("extends ", it.superclass, "", hir), between("implements ", it.interfaces, "", hir),
            between("permits ", it.permits, "", hir));
        let members = it.members.iter().map(|it| format!("\n{}", it.print(hir)).replace('\n', "\n  "));
        header + &members.collect::<String>()
    };
}

fn expression(expr: Expr, hir: &Hir) -> String {
    let angled = |types| between("<", types, ">", hir);
    match expr {
        Expr::Missing(inside) => form!(hir; "missing", inside),
        Expr::Literal(Constant::Int(value)) => value.to_string(),
        Expr::Literal(Constant::String(text)) => format!("String({})", text.length()),
        Expr::Literal(constant) => format!("{constant:?}"),
        Expr::Null => "null".to_owned(),
        Expr::Name(name) => name.print(hir),
        Expr::Select { receiver, name } => format!("{}.{}", receiver.print(hir), name.print(hir)),
        Expr::This(outer) => between("", outer, "#", hir) + "this",
        Expr::Super(outer) => between("", outer, "#", hir) + "super",
        Expr::Type(ty) => form!(hir; "type", ty),
        Expr::ClassLiteral(ty) => form!(hir; "class", ty),
        Expr::Paren(inner) => form!(hir; inner),
        Expr::Call { receiver, type_args, name, args } => {
            form!(hir; "call", between("", receiver, ":", hir), angled(type_args), name, args)
        }
        Expr::ConstructorCall { is_super, outer, type_args, args } => {
            let word = if is_super { "super" } else { "this" };
            form!(hir; "init", between("", outer, ":", hir), angled(type_args), word, args)
        }
        Expr::New { outer, type_args, ty, args, body } => {
            form!(hir; "new", between("", outer, ":", hir), angled(type_args), ty, args, body)
        }
        Expr::EnumConstant { args, body } => form!(hir; "constant", args, body),
        Expr::NewArray { ty, lengths, init } => form!(hir; "new", ty, lengths, init),
        Expr::Array(elements) => form!(hir; "array", elements),
        Expr::Annotation(annotation) => annotation.print(hir),
        Expr::Index { array, index } => form!(hir; "index", array, index),
        Expr::Unary(op, operand) => form!(hir; op.symbol(), operand),
        Expr::Binary(op, left, right) => form!(hir; op.symbol(), left, right),
        Expr::Assign { op, target, value } => {
            form!(hir; op.map_or("", BinaryOp::symbol).to_owned() + "=", target, value)
        }
        Expr::Cast(ty, operand) => form!(hir; "cast", ty, operand),
        Expr::InstanceOf(operand, ty) => form!(hir; "instanceof", operand, ty),
        Expr::Matches(operand, pattern) => form!(hir; "matches", operand, pattern),
        Expr::Conditional { condition, then, otherwise } => {
            form!(hir; "?", condition, then, otherwise)
        }
        Expr::Lambda { params, body: LambdaBody::Expr(body) } => form!(hir; params, "->", body),
        Expr::Lambda { params, body: LambdaBody::Block(body) } => form!(hir; params, "->", body),
        Expr::MethodRef { receiver, type_args, name } => {
            form!(hir; "::", receiver, angled(type_args), name)
        }
        Expr::Switch(switch) => switch.print(hir),
    }
}

fn statement(statement: Stmt, hir: &Hir) -> String {
    match statement {
        Stmt::Missing(inside) => form!(hir; "missing-statement", inside),
        Stmt::Empty => ";".to_owned(),
        Stmt::Block(statements) => format!("[{}]", statements.print(hir)),
        Stmt::Variables(variables) => variables.print(hir),
        Stmt::Class(class) => form!(hir; class),
        Stmt::Expr(expr) => expr.print(hir),
        Stmt::Labeled(label, body) => form!(hir; "label", label, body),
        Stmt::If { condition, then, otherwise } => form!(hir; "if", condition, then, otherwise),
        Stmt::While { condition, body } => form!(hir; "while", condition, body),
        Stmt::Do { body, condition } => form!(hir; "do", body, condition),
        Stmt::For { init, condition, update, body } => {
            form!(hir; "for", init, "|", condition, "|", update, body)
        }
        Stmt::ForEach { var, iterable, body } => form!(hir; "each", var, iterable, body),
        Stmt::Switch(switch) => switch.print(hir),
        Stmt::Try { resources, block, catches, finally } => {
            form!(hir; "try", resources, block, catches, finally)
        }
        Stmt::Synchronized(lock, block) => form!(hir; "synchronized", lock, block),
        Stmt::Return(value) => form!(hir; "return", value),
        Stmt::Break(label) => form!(hir; "break", label),
        Stmt::Continue(label) => form!(hir; "continue", label),
        Stmt::Yield(value) => form!(hir; "yield", value),
        Stmt::Throw(value) => form!(hir; "throw", value),
        Stmt::Assert(condition, message) => form!(hir; "assert", condition, message),
    }
}

pub(super) fn file(hir: &Hir) -> String {
    let package = (hir.package != Name::EMPTY)
        .then(|| words!(hir; hir.package_annotations, "package", hir.package));
    let imports =
        hir.imports.values().map(|it| words!(hir; "import", format!("{:?}", it.kind), it.path));
    let broken = hir.has_broken_imports.then(|| "import broken".to_owned());
    let module = hir.module.iter().flat_map(|it| {
        let header =
            words!(hir; it.annotations, if it.is_open { "open" } else { "" }, "module", it.name);
        let directives = it
            .directives
            .iter()
            .map(|it| words!(hir; format!("  {:?}", it.kind), it.subject, it.others));
        std::iter::once(header).chain(directives)
    });
    let classes = hir[hir.top_level].iter().map(|it| it.print(hir));
    package
        .into_iter()
        .chain(imports)
        .chain(broken)
        .chain(module)
        .chain(classes)
        .map(|it| it + "\n")
        .collect()
}
