//! The names that could be typed at the cursor.

use cofj_base::{File, TextRange, TextSize};
use cofj_java::{Snapshot, SourceView};
use cofj_java_facts::Name;
use cofj_java_hir::{Expr, ExprId, Hir, Label, Node, Stmt, TypeRef};
use cofj_java_rules::{Described, Explored, Symbol};
use cofj_syntax::SyntaxKind;

use super::Analysis;
use super::drafts::{Draft, Token, endings, tokens_around};
use super::hover::declaration;
use super::nodes::{class_around, named, unit_of};
use crate::{Completion, SymbolKind};

/// The most classes that are offered. More letters narrow them down.
const MOST_CLASSES: usize = 200;
const MOST_ARGUMENTS_TO_COME: usize = 3;

impl Analysis<'_> {
    /// The members of the receiver after a dot, and otherwise all that is in scope. The second result
    /// says whether the list is complete.
    pub(crate) fn completions(self, file: File, offset: TextSize) -> (Vec<Completion>, bool) {
        let found = self.ask(file, |snapshot, source| complete(snapshot, source, offset));
        found.unwrap_or((Vec::new(), true))
    }
}

fn complete(
    snapshot: Snapshot<'_>,
    source: SourceView<'_>,
    offset: TextSize,
) -> Option<(Vec<Completion>, bool)> {
    let text = source.text();
    let (mut before, after) = tokens_around(text, offset)?;
    // A half-typed name may happen to be a keyword.
    let is_word =
        |it: &Token| text[it.1].starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '$');
    let typed = before.pop_if(|it| offset <= it.1.end() && is_word(it));
    let is_literal = |kind| matches!(kind, SyntaxKind::OtherLiteral | SyntaxKind::Integer);
    if before
        .last()
        .is_some_and(|it| offset < it.1.end() || offset == it.1.end() && is_literal(it.0))
    {
        return None;
    }
    let word = typed.or(after.first().copied().filter(|it| it.1.start() == offset && is_word(it)));
    let word = word.map_or(TextRange::empty(offset), |it| it.1);
    let prefix = text.get(word.start().into()..offset.into())?;

    let in_draft = |more| {
        let Draft { lowered, map, .. } = Draft::best(source, word, fillings(&before, more))?;
        let hir = &lowered.hir;
        let node = named(hir, &[Name::CURSOR]).pop()?;
        let (class, unit) = (class_around(&map, node), unit_of(hir, &map, node));
        let (found, is_complete) =
            source.solve(hir, |it| offers(&mut it.explore(unit), hir, node, class, prefix))?;
        let completions = found.iter().map(|it| Completion {
            name: it.name.to_string(),
            kind: kind(it),
            detail: declaration(snapshot, hir, it),
        });
        Some((Vec::from_iter(completions), is_complete))
    };
    // A lambda's parameters have types only once its call has all its arguments.
    (0..=MOST_ARGUMENTS_TO_COME).map_while(in_draft).find(|it| !it.0.is_empty() || !it.1)
}

/// What the name at the cursor may be the start of. A receiver comes before a declaration, or else
/// `list.` would be read as the type of a variable that the next line assigns.
fn fillings(before: &[Token], more: usize) -> impl Iterator<Item = String> {
    let mut all = endings(before, more);
    let precedes_name = |it: &&Token| !matches!(it.0, SyntaxKind::Ident | SyntaxKind::Dot);
    match (before.iter().rfind(precedes_name).map(|it| it.0), all.last().cloned()) {
        (_, None) => {}
        _ if more > 0 => {}
        (Some(SyntaxKind::CaseKw), _) => all.extend([" -> {}", ":"].map(String::from)),
        (_, Some(end)) => {
            all.insert(0, ".x();".to_owned());
            all.push(format!(".x(){end}"));
            all.extend([" x;", " x", " {}"].map(String::from));
        }
    }
    // The spaces keep it apart from a literal or an operator.
    all.into_iter().map(|ending| format!(" {} {ending}", Name::CURSOR))
}

fn offers(
    explored: &mut Explored<'_, '_>,
    hir: &Hir,
    node: Node,
    class: Option<cofj_java_hir::ClassDeclId>,
    prefix: &str,
) -> (Vec<Described>, bool) {
    let mut found = match node {
        Node::Expr(expr)
            if matches!(hir[expr], Expr::Name(_) | Expr::Call { receiver: None, .. }) =>
        {
            let constants = selector_for(hir, expr).map(|it| explored.enum_constants(it));
            match constants.filter(|it| !it.is_empty()) {
                Some(constants) => return (constants, true),
                None => explored.values_in_scope(class),
            }
        }
        Node::Type(ty) if matches!(hir[ty], TypeRef::Named { qualifier: None, .. }) => Vec::new(),
        _ => return (explored.members(node, class), true),
    };
    let starts =
        |name: &str| name.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix));
    let types = explored.types_in_scope(class, starts, MOST_CLASSES + 1);
    let is_complete = prefix.is_empty() && types.len() <= MOST_CLASSES;
    found.extend(types.into_iter().take(MOST_CLASSES));
    (found, is_complete)
}

/// The selector of the switch that an expression is a label of.
fn selector_for(hir: &Hir, label: ExprId) -> Option<ExprId> {
    let statements = hir.stmts.arena.values().filter_map(|it| match it {
        Stmt::Switch(switch) => Some(switch),
        _ => None,
    });
    let expressions = hir.exprs.arena.values().filter_map(|it| match it {
        Expr::Switch(switch) => Some(switch),
        _ => None,
    });
    let found = statements.chain(expressions).find(|switch| {
        hir[switch.cases].iter().any(|&case| hir[case].labels.contains(&Label::Expr(label)))
    });
    found.map(|it| it.selector)
}

fn kind(described: &Described) -> SymbolKind {
    match described.symbol {
        _ if described.params.is_some() => SymbolKind::Method,
        Symbol::Class(_) | Symbol::TypeParameter => SymbolKind::Class,
        Symbol::Variable(_) | Symbol::Keyword => SymbolKind::Parameter,
        _ => SymbolKind::Field,
    }
}
