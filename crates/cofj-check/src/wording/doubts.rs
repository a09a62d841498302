//! Faults that may merely follow from a declaration with a syntax error, and are not reported.

use cofj_base::{Code, Db, Diagnostic};
use cofj_calculus::Name;
use cofj_hir::{Expr, source_map};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Wording;
use crate::Site;
use crate::fault::Fault;

/// How far up a broken class is looked for. It bounds the cost of a fault, and ends a cycle.
const MOST_ANCESTORS: usize = 256;

/// What the declarations with syntax errors were meant to declare.
#[derive(Default)]
pub(super) struct Doubts<'db> {
    classes: FxHashSet<&'db str>,
    /// For each class that has broken members, the names in them.
    members: FxHashMap<&'db Name, FxHashSet<&'db Name>>,
}

impl<'db> Doubts<'db> {
    pub(super) fn new(db: &'db dyn Db, faults: &[(Site<'db>, Fault)]) -> Doubts<'db> {
        let mut doubts = Doubts::default();
        for (Site { piece, .. }, fault) in faults {
            if matches!(fault, Fault::Malformed | Fault::DuplicateClass) {
                let map = source_map(db, *piece);
                doubts.classes.extend(map.meant_classes.iter().map(Name::as_str));
                if *fault == Fault::Malformed && !map.class.meant_members.is_empty() {
                    doubts.members.insert(piece.name(db), map.class.meant_members.iter().collect());
                }
            }
        }
        doubts
    }

    /// Whether it is about a class whose declaration was refused.
    pub(super) fn hide_class(&self, db: &dyn Db, it: &Diagnostic) -> bool {
        it.code == Code::UnknownClass
            && self.classes.contains(&it.span.file.source(db).text()[it.span.range])
    }

    /// Whether a broken member may be the one that is missing, or a field that a constructor takes.
    pub(super) fn hide_member(
        &self,
        wording: &Wording<'db>,
        site: Site<'db>,
        fault: &Fault,
    ) -> bool {
        if self.members.is_empty() {
            return false;
        }
        let db = wording.db;
        let expr = |at| site.method(db).map(|method| &method.def(db).body.exprs[at]);
        let (class, member) = match fault {
            Fault::InvalidConstructor => (site.piece.name(db), None),
            Fault::ArgumentCount { at, receiver } | Fault::Argument { at, receiver, .. }
                if matches!(expr(*at), Some(Expr::New { .. })) =>
            {
                (receiver, None)
            }
            Fault::UnknownMember { at, receiver } => match expr(*at) {
                Some(Expr::Field { name, .. } | Expr::Call { name, .. }) => (receiver, Some(name)),
                _ => return false,
            },
            _ => return false,
        };
        let ancestors = wording.ancestors(class).take(MOST_ANCESTORS);
        let mut broken = ancestors.filter_map(|it| self.members.get(&it.name));
        broken.any(|names| member.is_none_or(|name| names.contains(name)))
    }
}
