//! Uses in an open program that no missing class could satisfy.

use cofj_base::{Code, Diagnostic, Span};
use cofj_calculus::Name;
use cofj_calculus::conflict::ConflictKind;
use cofj_calculus::rules::Premise;
use cofj_hir::{Expr, source_map};

use super::Wording;
use super::expressions::arguments;
use crate::open::{Conflict, Use};
use crate::typing::expr_id;

impl<'db> Wording<'db> {
    pub(super) fn conflict(&self, conflict: &Conflict<'db>) -> Option<Diagnostic> {
        let callable = |name: &Option<Name>| {
            name.as_ref().map_or("a constructor".to_owned(), |it| format!("a method `{it}`"))
        };
        let (message, [there, here]) = match &conflict.kind {
            ConflictKind::Lengths(name, lengths) => (
                format!("no class could have {} that fits both uses", callable(name)),
                lengths.map(|length| format!("this needs it to take {}", arguments(length))),
            ),
            ConflictKind::InheritedLength { method, owner, lengths: [declared, used] } => (
                format!(
                    "no subclass of `{owner}` could have a method `{method}` that takes {}",
                    arguments(*used)
                ),
                [
                    format!("this needs a subclass of `{owner}`"),
                    format!("in `{owner}` it takes {}", arguments(*declared)),
                ],
            ),
            ConflictKind::Signatures(name, classes) => (
                format!("no class could have {} that fits both uses", callable(name)),
                classes.each_ref().map(|class| format!("this needs `{class}` in its signature")),
            ),
            ConflictKind::UpperBounds(classes @ [a, b]) => (
                format!("no class could be a subclass of both `{a}` and `{b}`"),
                classes.each_ref().map(|class| format!("this needs a subclass of `{class}`")),
            ),
            ConflictKind::Subclass([sub, sup]) => (
                format!(
                    "`{sub}` would have to be a subclass of `{sup}`, which no missing class could make it"
                ),
                [
                    "it follows from this use".to_owned(),
                    format!("this needs a subclass of `{sup}`"),
                ],
            ),
            ConflictKind::MemberOfInt(name) => (
                format!("no class could be `Int` and have a member `{name}`"),
                ["this needs it to be `Int`".to_owned(), format!("this needs it to have `{name}`")],
            ),
        };
        let [first, second] = [self.use_span(conflict.uses[0])?, self.use_span(conflict.uses[1])?];
        let diagnostic =
            Diagnostic::new(Code::ConflictingRequirements, second, message).with_label(here);
        Some(diagnostic.with_related((first != second).then_some(first), there))
    }

    fn use_span(&self, (site, premise): Use<'db>) -> Option<Span> {
        let db = self.db;
        let range = if premise == Premise::Constructor {
            source_map(db, site.piece).class.constructor.as_ref()?.name
        } else {
            let (body, source) = (&site.method(db)?.def(db).body, site.method_source(db)?);
            match premise {
                Premise::Member(at) => source.exprs[expr_id(at)].name,
                Premise::Argument(at, index) | Premise::Operand(at, index) => {
                    let expr = &body.exprs[expr_id(at)];
                    let receivers = usize::from(matches!(expr, Expr::Call { .. }));
                    source.exprs[expr.parts().nth(receivers + index as usize)?].range
                }
                Premise::Returned => source.exprs[body.root].range,
                _ => source.head.name,
            }
        };
        Some(self.span(site.piece, range))
    }
}
