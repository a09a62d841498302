//! What to show for the name or expression under the cursor.

use cofj_base::{Checker, File, Item, Span, TextSize};
use cofj_java::{Snapshot, SourceView};
use cofj_java_facts::Name;
use cofj_java_hir::{Hir, Node};
use cofj_java_rules::{Described, Owner, Symbol};

use super::Analysis;
use super::mentions::{explore, mentions_at};
use super::targets::parameter_names;
use crate::{Hover, Signature};

impl Analysis<'_> {
    pub(crate) fn hover(self, file: File, offset: TextSize) -> Option<Hover> {
        let (hover, method) = self.ask(file, |snapshot, source| {
            of_name(snapshot, source, offset)
                .or_else(|| Some((of_expression(source, offset)?, None)))
        })?;
        let requirements = method.and_then(|(class, name)| {
            self.program.requirements(self.db, &Item::Method(&class, name.as_str()))
        });
        Some(Hover { requirements, ..hover })
    }
}

/// Also the class and the name of a method in source, if those tell it from all others.
fn of_name(
    snapshot: Snapshot<'_>,
    source: SourceView<'_>,
    offset: TextSize,
) -> Option<(Hover, Option<(String, Name)>)> {
    let mention = mentions_at(snapshot, source, offset).into_iter().next()?;
    let (span, requirements) = (mention.span, None);
    if let Node::TypeParam(param) = mention.node {
        let code = source.text()[source.map().range(param)].to_owned();
        return Some((Hover { span, code, requirements }, None));
    }
    let mut described = None;
    explore(source, source.map(), &[mention.node], |it, _| described = it.describe(mention.node));
    let described = described?;
    let mut code = declaration(snapshot, source.hir(), &described);
    code.extend(described.owner.as_ref().map(|owner| format!(" // in {owner}")));
    let method = match described.symbol {
        Symbol::Method(Owner::Named(class), name, _) => {
            snapshot.class(class).and_then(|(source, decl)| {
                let hir = source.hir();
                let is_alone = super::targets::methods(hir, decl, name).count() == 1;
                let name = if name == Name::INIT { hir[decl].name } else { name };
                Some((described.owner.filter(|_| is_alone)?, name))
            })
        }
        _ => None,
    };
    Some((Hover { span, code, requirements }, method))
}

/// The type of the smallest expression around the offset, unless a statement lies in between.
fn of_expression(source: SourceView<'_>, offset: TextSize) -> Option<Hover> {
    let (map, mut code) = (source.map(), None);
    let around = map.nodes_at(offset).into_iter();
    let mut around = around.take_while(|it| !matches!(it, Node::Class(_) | Node::Stmt(_)));
    let expr = around.find_map(|it| if let Node::Expr(expr) = it { Some(expr) } else { None })?;
    explore(source, map, &[expr.into()], |it, _| code = it.type_of(expr));
    let span = Span { file: source.file(), range: map.range(expr) };
    Some(Hover { span, code: code?, requirements: None })
}

/// A method or a constructor, with the names of its parameters where they are known. `hir` is that
/// of the solver that described it.
pub(super) fn signature(snapshot: Snapshot<'_>, hir: &Hir, method: &Described) -> Signature {
    let names = parameter_names(snapshot, hir, method.symbol);
    let params = method
        .params
        .iter()
        .flatten()
        .enumerate()
        .map(|(index, ty)| names.get(index).map_or(ty.clone(), |name| format!("{ty} {name}")));
    let mut signature = Signature::new(method.head.clone(), params);
    if !method.throws.is_empty() {
        signature.label += &format!(" throws {}", method.throws.join(", "));
    }
    signature
}

/// Any declaration, on one line.
pub(super) fn declaration(snapshot: Snapshot<'_>, hir: &Hir, described: &Described) -> String {
    match described.params {
        Some(_) => signature(snapshot, hir, described).label,
        None => described.head.clone(),
    }
}
