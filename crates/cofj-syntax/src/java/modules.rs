//! Module declarations, all of whose keywords are ordinary names elsewhere.

use super::declarations::annotations;
use super::{braced, node, qualified_name, separated};
use crate::SyntaxKind::*;
use crate::parser::Parser;

pub(super) fn starts_at(p: &Parser<'_>, n: usize) -> bool {
    let n = n + usize::from(p.at_word(n, "open"));
    p.at_word(n, "module") && p.nth(n + 1) == Ident && matches!(p.nth(n + 2), Dot | LBrace)
}

/// `module ::= annotation* 'open'? 'module' name '{' directive* '}'`
pub(super) fn module(p: &mut Parser<'_>) {
    node(p, Module, |p| {
        annotations(p);
        if p.at_word(0, "open") {
            p.bump();
        }
        p.bump();
        qualified_name(p);
        braced(p, "`requires`, `exports`, `opens`, `uses` or `provides`", directive);
    });
}

fn directive(p: &mut Parser<'_>) {
    let keywords = ["requires", "exports", "opens", "uses", "provides"];
    let Some(keyword) = keywords.into_iter().find(|word| p.at_word(0, word)) else { return };
    p.recovered();
    node(p, ModuleDirective, |p| {
        p.bump();
        // A module may itself be named `transitive`.
        let at_modifier = |p: &Parser<'_>| {
            p.at_word(0, "static")
                || p.at_word(0, "transitive") && !matches!(p.nth(1), Semicolon | Dot)
        };
        while keyword == "requires" && at_modifier(p) {
            p.bump();
        }
        qualified_name(p);
        if p.at_word(0, if keyword == "provides" { "with" } else { "to" }) {
            p.bump();
            separated(p, Comma, qualified_name);
        }
        p.expect(Semicolon, "`;`");
    });
}
