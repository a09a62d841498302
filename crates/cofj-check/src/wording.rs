//! Puts faults into the user's words: what is wrong, the other end of the conflict, and a mend.
//! No message shows a class variable or a constraint.

mod conflicts;
mod constructor;
mod declarations;
mod doubts;
mod expressions;
mod near;
mod text;

use cofj_base::{Code, Db, Diagnostic, Span, TextRange};
use cofj_calculus::hierarchy::Goal;
use cofj_calculus::{ClassFacts, Hierarchy, Name, Type};
use cofj_hir::{ClassSource, Piece, source_map};
use rustc_hash::FxHashMap;

use self::doubts::Doubts;
use crate::fault::Fault;
use crate::open::Conflict;
use crate::{Program, Site, Table, engine, program_table};

pub(crate) fn diagnostics<'db>(
    db: &'db dyn Db,
    program: Program,
    faults: Vec<(Site<'db>, Fault)>,
    conflicts: &[Conflict<'db>],
) -> Vec<Diagnostic> {
    let (table, hierarchy) = (program_table(db, program), engine::hierarchy(db, program));
    let mut wording = Wording { db, table, hierarchy, near_classes: FxHashMap::default() };
    let levels = &program.options(db).levels;
    let mut all: Vec<_> = conflicts.iter().filter_map(|it| wording.conflict(it)).collect();
    let doubts = Doubts::new(db, &faults);
    for (site, fault) in faults {
        match fault {
            _ if doubts.hide_member(&wording, site, &fault) => {}
            Fault::HiddenField(_) if levels.severity(Code::HiddenField).is_none() => {}
            Fault::Malformed => {
                all.extend(wording.syntax_errors(site.piece).chain(wording.defects(site.piece)));
            }
            Fault::DuplicateClass => {
                all.extend(
                    wording.syntax_errors(site.piece).chain(wording.duplicate_class(site.piece)),
                );
            }
            _ => {
                let worded =
                    wording.in_declaration(site, &fault).or_else(|| wording.in_body(site, &fault));
                debug_assert!(worded.is_some(), "{fault:?} has no wording");
                all.extend(worded);
            }
        }
    }
    all.retain(|it| !doubts.hide_class(db, it));
    levels.report(db, all)
}

struct Wording<'db> {
    db: &'db dyn Db,
    table: &'db Table<'db>,
    hierarchy: Hierarchy<'db>,
    near_classes: FxHashMap<Name, Option<Name>>,
}

/// Where a member is declared.
struct Owner<'db> {
    facts: &'db ClassFacts,
    piece: Piece<'db>,
    source: &'db ClassSource,
    /// Among the class's fields or methods.
    index: usize,
}

impl<'db> Wording<'db> {
    fn span(&self, piece: Piece<'db>, range: TextRange) -> Span {
        piece.span(self.db, range)
    }

    /// The name in the declaration of a class.
    fn class_span(&self, class: &Name) -> Option<Span> {
        let piece = self.table.get(class)?.piece;
        Some(self.span(piece, source_map(self.db, piece).class.name))
    }

    /// The nearest declaration of a field or method at or above a class.
    fn owner(&mut self, class: &Name, member: Goal) -> Option<Owner<'db>> {
        let facts = self.hierarchy.search(class, &member).ok()?;
        let index = match &member {
            Goal::Field(name) => facts.field_index(name)?,
            Goal::Method(name) => facts.method_index(name)?,
            _ => return None,
        };
        let piece = self.table.get(&facts.name)?.piece;
        Some(Owner { facts, piece, source: &source_map(self.db, piece).class, index })
    }

    /// A class and its superclasses. It is endless for a cycle.
    fn ancestors(&self, class: &Name) -> impl Iterator<Item = &'db ClassFacts> {
        let first = self.hierarchy.class(class).ok();
        std::iter::successors(first, |class| self.hierarchy.superclass(class).ok())
    }

    fn unknown_class(&mut self, span: Span, class: &Type) -> Option<Diagnostic> {
        let name = class.as_class()?;
        let table = self.table;
        let near =
            self.near_classes.entry(name.clone()).or_insert_with(|| near::class(name, table));
        let diagnostic =
            Diagnostic::new(Code::UnknownClass, span, format!("class `{name}` is not declared"));
        Some(match near {
            Some(_) => diagnostic.with_suggestion(near.as_ref()),
            None => diagnostic.with_help(
                "only `Object` and `Int` are built in; declare the class, or check its file too",
            ),
        })
    }
}

/// `C m(A, B)`
fn method_signature(name: &Name, signature: &[Type]) -> String {
    match signature.split_last() {
        Some((result, params)) => format!("{result} {name}({})", comma_separated(params)),
        None => format!("{name}(...)"),
    }
}

fn comma_separated(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
