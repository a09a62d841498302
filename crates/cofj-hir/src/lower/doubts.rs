//! What a syntax error puts in doubt, so that nothing is concluded from it.

use cofj_base::TextSize;
use cofj_calculus::Name;
use cofj_syntax::{Node, SyntaxKind, Token, ast, tokenize};

/// The places where the parser lost its way, in order.
#[derive(Default)]
pub(super) struct Gaps(Vec<TextSize>);

impl Gaps {
    pub(super) fn new(file: ast::SourceFile<'_>) -> Gaps {
        let nodes = file.syntax().descendants().filter_map(|(_, element)| element.into_node());
        let errors = nodes.filter(|node| node.kind() == SyntaxKind::Error);
        Gaps(errors.map(|node| node.range().start()).collect())
    }

    /// Whether the list is known to hold the arguments that were meant. A gap at any depth may
    /// stand for a comma or a parenthesis.
    #[inline]
    pub(super) fn is_whole(&self, args: ast::ArgList<'_>) -> bool {
        self.0.is_empty() || {
            let range = args.syntax().range();
            let next = self.0.get(self.0.partition_point(|&gap| gap <= range.start()));
            args.is_whole() && next.is_none_or(|&gap| gap >= range.end())
        }
    }
}

/// The names in the fields and methods of a class that could not be made out.
pub(super) fn meant_members(class: ast::Class<'_>) -> Vec<Name> {
    fn tokens(node: Node<'_>) -> impl Iterator<Item = Token<'_>> {
        let all = node.descendants().filter_map(|(_, element)| element.into_token());
        all.filter(|token| !token.kind.is_trivia())
    }
    let is_broken = |member: &Node<'_>| match member.kind() {
        SyntaxKind::Field => member.children().any(|it| it.kind() == SyntaxKind::Error),
        // Annotations and refused declarations start otherwise.
        SyntaxKind::Error => tokens(*member).next().is_some_and(|it| it.kind == SyntaxKind::Ident),
        _ => false,
    };
    let tokens = class.syntax().children().filter(is_broken).flat_map(tokens);
    tokens.filter(|it| it.kind == SyntaxKind::Ident).map(|it| Name::new(it.text)).collect()
}

/// The classes that a text with syntax errors was meant to declare or import. It reads tokens,
/// since a refused declaration has no tree.
pub(super) fn meant_classes(text: &str) -> Vec<Name> {
    let tokens = tokenize(text).filter(|(kind, _)| !kind.is_trivia());
    let tokens: Vec<_> = tokens.map(|(kind, range)| (kind, &text[range])).collect();
    let word = |at: Option<usize>| at.and_then(|at| tokens.get(at)).map_or("", |it| it.1);
    let (mut names, mut is_in_import) = (Vec::new(), false);
    for (at, &(kind, name)) in tokens.iter().enumerate() {
        if kind != SyntaxKind::Ident {
            is_in_import = name == "import" || is_in_import && matches!(name, "." | "static");
            continue;
        }
        let is_meant = match (word(at.checked_sub(1)), word(Some(at + 1))) {
            ("class" | "interface" | "enum", _) | ("record", "(" | "<") => true,
            (
                "extends" | "implements" | "permits" | "throws" | "," | "." | "<",
                "{" | "extends",
            ) => false,
            // The keyword is misspelt or missing.
            (_, "{" | "extends") => true,
            (_, next) => is_in_import && next != ".",
        };
        names.extend(is_meant.then(|| Name::new(name)));
        is_in_import &= !is_meant;
    }
    names
}
