//! All facts of a class as text, much as Java writes them.

use std::fmt::Write;

use cofj_classfile::ClassPath;
use cofj_java_facts::{AnnotationRules, Bound, ClassId, Flags, Listing, Name, Ty, TypeParam};

fn list<T>(items: &[T], open: &str, between: &str, close: &str, show: fn(&T) -> String) -> String {
    let items: Vec<_> = items.iter().map(show).collect();
    if items.is_empty() { String::new() } else { format!("{open}{}{close}", items.join(between)) }
}

/// A variable of a class is `Class#0`, and one of a method `#0`.
pub(crate) fn ty(of: &Ty<'_>) -> String {
    match *of {
        Ty::Void => "void".into(),
        Ty::Prim(prim) => prim.keyword().into(),
        Ty::Class(id, args) => format!("{}{}", id.binary_name(), list(args, "<", ", ", ">", ty)),
        Ty::Array(element) => format!("{}[]", ty(element)),
        Ty::Var(id, index) => format!("{}#{index}", id.binary_name()),
        Ty::MethodVar(index) => format!("#{index}"),
        Ty::Wildcard(Bound::None, _) => "?".into(),
        Ty::Wildcard(Bound::Extends, bound) => format!("? extends {}", ty(bound)),
        Ty::Wildcard(Bound::Super, bound) => format!("? super {}", ty(bound)),
        Ty::Intersection(parts) => list(parts, "", " & ", "", ty),
        other => format!("{other:?}"),
    }
}

fn params(params: &[TypeParam<'_>]) -> String {
    list(params, "<", ", ", ">", |param| format!("{}: {}", param.name, ty(&param.bound)))
}

fn flags(flags: Flags) -> String {
    flags.iter_names().map(|(name, _)| name.to_lowercase() + " ").collect()
}

/// The class, without its member classes.
pub(crate) fn class(path: &ClassPath, id: ClassId) -> String {
    let class = path.class(id).unwrap_or_else(|| panic!("there is no {id}"));
    let header = class.header();
    let mut text = format!(
        "{}{id}{}{}{}{}\n",
        flags(header.flags()),
        params(header.params),
        list(header.components, "(", ", ", ")", Name::to_string),
        list(header.supertypes, ": ", ", ", "", ty),
        list(header.permits, " permits ", ", ", "", ty),
    );
    if class.annotation_rules() != AnnotationRules::default() {
        writeln!(text, "  {:?}", class.annotation_rules()).unwrap();
    }
    for &name in class.names(Listing::Fields) {
        let field = class.field(name).unwrap();
        let value = class.constant(name).map(|it| format!(" = {it:?}")).unwrap_or_default();
        writeln!(text, "  {}{name}: {}{value}", flags(field.flags), ty(&field.ty)).unwrap();
    }
    for &name in [Name::INIT].iter().chain(class.names(Listing::Methods)) {
        for method in class.methods(name) {
            let (flags, generics) = (flags(method.flags), params(method.type_params));
            let (params, result) = (list(method.params, "", ", ", "", ty), ty(&method.result));
            let throws = list(method.throws, " throws ", ", ", "", ty);
            writeln!(text, "  {flags}{name}{generics}({params}): {result}{throws}").unwrap();
        }
    }
    text
}

/// The class, and then its member classes by name.
pub(crate) fn nest(path: &ClassPath, id: ClassId) -> String {
    let mut text = class(path, id);
    let class = path.class(id).unwrap();
    let mut names = class.names(Listing::Classes).to_vec();
    names.sort_by_key(|name| name.as_str());
    text.extend(names.into_iter().map(|name| nest(path, class.member_class(name).unwrap())));
    text
}
