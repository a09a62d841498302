//! The questions that every engine answers about a whole program.

use cofj_base::{Code, Db, Diagnostic};
use cofj_calculus::{Hierarchy, Name, Strategy};
use cofj_hir::{ExprId, pieces};
use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use crate::fault::Fault;
use crate::link::tree::{Subtree, root};
use crate::link::{self, Flaw, blame};
use crate::{Engine, Part, Program, Site, contextual, open, program_table, wording};

/// The strategy of the program's engine, or `None` for the contextual one.
pub(crate) fn strategy(db: &dyn Db, program: Program) -> Option<Strategy> {
    let options = program.options(db);
    match options.engine {
        Engine::Contextual if !options.is_open => None,
        Engine::Contextual | Engine::CoContextual => Some(Strategy::Waiting),
        Engine::Eager => Some(Strategy::Eager),
    }
}

/// The subclass relation of the whole program.
pub fn hierarchy(db: &dyn Db, program: Program) -> Hierarchy<'_> {
    Hierarchy::new(program_table(db, program), root(db, program).world(db))
}

/// The diagnostics of a program, by path and position.
#[salsa::tracked(returns(deref))]
pub fn diagnostics(db: &dyn Db, program: Program) -> Vec<Diagnostic> {
    let faults = match strategy(db, program) {
        Some(_) => linked_faults(db, program),
        None => contextual::program_faults(db, program),
    };
    let conflicts =
        if program.options(db).is_open { open::find(db, program, &faults) } else { Vec::new() };
    if faults.is_empty() && conflicts.is_empty() {
        return Vec::new();
    }
    wording::diagnostics(db, program, faults, &conflicts)
}

fn linked_faults(db: &dyn Db, program: Program) -> Vec<(Site<'_>, Fault)> {
    let duplicates = program_table(db, program).duplicates();
    let duplicate_set: FxHashSet<_> = duplicates.iter().collect();
    let mut hierarchy = hierarchy(db, program);
    let mut faults = Vec::new();
    for &site in suspects(db, program) {
        if site.part == Part::Main || !duplicate_set.contains(&site.piece) {
            let of_site = link::faults::faults(db, site, &mut hierarchy);
            faults.extend(of_site.into_iter().map(|fault| (site, fault)));
        }
    }
    let headers = duplicates.iter().map(|&piece| Site { piece, part: Part::Header });
    faults.extend(headers.map(|site| (site, Fault::DuplicateClass)));
    faults
}

/// The sites that linking has found fault with, each of them once. It is a query of its own so
/// that an edit which keeps them does not word their diagnostics again.
#[salsa::tracked(returns(deref))]
fn suspects(db: &dyn Db, program: Program) -> Vec<Site<'_>> {
    let Some(strategy) = strategy(db, program) else { return Vec::new() };
    let root = root(db, program);
    let found = link::of_subtree(db, Subtree::Group(root), strategy).flaws;
    let is_reported = |code| program.options(db).levels.severity(code).is_some();
    let kinds = [
        (Flaw::Error, true),
        (Flaw::StupidCast, is_reported(Code::StupidCast)),
        (Flaw::HiddenField, is_reported(Code::HiddenField)),
    ];
    let mut kinds =
        kinds.into_iter().filter(|&(flaw, is_reported)| is_reported && found.contains(flaw));
    match strategy {
        Strategy::Waiting => {
            let mut seen = FxHashSet::default();
            let sites = kinds.flat_map(|(flaw, _)| blame::suspects(db, root, flaw)).copied();
            sites.filter(|&site| seen.insert(site)).collect()
        }
        // Splitting unifies the uses of a member, after which a failure could be anyone's. In an
        // open program it can also leave a failure under a condition that is never decided.
        Strategy::Eager if kinds.next().is_some() || program.options(db).is_open => {
            let pieces = program.files(db).into_iter().flat_map(|file| pieces(db, file));
            pieces.flat_map(|&piece| Site::all(db, piece)).collect()
        }
        Strategy::Eager => Vec::new(),
    }
}

/// The verdict of TC-Program alone, before any site is solved again to word a diagnostic.
///
/// That second look would hide a linker that suspects too much, so tests compare this verdict too.
pub fn is_well_typed_by_linking(db: &dyn Db, program: Program) -> bool {
    let strategy = strategy(db, program).unwrap_or(Strategy::Waiting);
    let linked = link::of_subtree(db, Subtree::Group(root(db, program)), strategy);
    !linked.flaws.contains(Flaw::Error) && program_table(db, program).duplicates().is_empty()
}

/// How many classes the program declares.
pub fn class_count(db: &dyn Db, program: Program) -> usize {
    match strategy(db, program) {
        Some(_) => program_table(db, program).declarations(),
        None => contextual::declarations(db, program).classes,
    }
}

/// The class of each expression of a site that has one. An expression has none if it is in error,
/// or if its class depends on a class that an open program lacks.
pub fn expression_types<'db>(
    db: &'db dyn Db,
    program: Program,
    site: Site<'db>,
) -> ArenaMap<ExprId, Name> {
    match (strategy(db, program), site.method(db)) {
        (_, None) => ArenaMap::default(),
        (Some(strategy), _) => {
            let types = link::faults::types(db, site, &mut hierarchy(db, program), strategy);
            types.iter().filter_map(|(id, ty)| Some((id, ty.as_class()?.clone()))).collect()
        }
        (None, Some(method)) => {
            let this = site.class(db).map(|_| site.piece);
            let types = &contextual::check_method(db, program, method, this).types;
            types.iter().filter_map(|(id, ty)| Some((id, ty.clone()?))).collect()
        }
    }
}
