//! Module declarations, all of whose keywords are ordinary names elsewhere.

use super::declarations::annotations;
use super::parser::Parser;
use super::{braced, node, qualified_name, separated};
use crate::SyntaxKind::*;

pub(super) fn starts_at(p: &Parser<'_, '_>, n: usize) -> bool {
    let n = n + usize::from(p.at_word(n, "open"));
    p.at_word(n, "module") && p.nth(n + 1) == Ident && matches!(p.nth(n + 2), Dot | LBrace)
}

/// `module ::= annotation* 'open'? 'module' name '{' directive* '}'`
pub(super) fn module(p: &mut Parser<'_, '_>) {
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

fn directive(p: &mut Parser<'_, '_>) {
    let keywords = ["requires", "exports", "opens", "uses", "provides"];
    let Some(keyword) = keywords.into_iter().find(|word| p.at_word(0, word)) else { return };
    p.recovered();
    node(p, ModuleDirective, |p| {
        p.bump();
        // A module may itself be named `transitive`.
        let at_modifier = |p: &Parser<'_, '_>| {
            p.at_word(0, "static")
                || p.at_word(0, "transitive") && !matches!(p.nth(1), Semicolon | Dot)
        };
        while keyword == "requires" && at_modifier(p) {
            p.bump();
        }
        qualified_name(p);
        let has_list = match keyword {
            "provides" => p.at_word(0, "with"),
            "exports" | "opens" => p.at_word(0, "to"),
            _ => false,
        };
        if has_list {
            p.bump();
            separated(p, Comma, qualified_name);
        } else if keyword == "provides" {
            p.unexpected("`with`");
        }
        p.expect(Semicolon, "`;`");
    });
}
