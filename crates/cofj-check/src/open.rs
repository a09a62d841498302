//! Conflicts between the uses of classes that an open program lacks.
//!
//! Which two uses are shown must not depend on the link tree, so all sites are merged in the order
//! of the text. That takes time in proportion to the program, on every edit.

use cofj_base::Db;
use cofj_calculus::conflict::{ConflictKind, conflicts};
use cofj_calculus::rules::{Detail, Premise};
use cofj_calculus::solver::Outcome;
use cofj_calculus::{Solver, Strategy};
use cofj_hir::pieces;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::fault::Fault;
use crate::{Part, Program, Site, engine, program_table, typing};

/// Where a requirement comes from.
pub(crate) type Use<'db> = (Site<'db>, Premise);

/// Two uses that no missing class could satisfy. They may be the same use.
pub(crate) struct Conflict<'db> {
    pub(crate) uses: [Use<'db>; 2],
    pub(crate) kind: ConflictKind,
}

/// `faults` are those of the program. A header or signature with a fault of its own takes no part.
pub(crate) fn find<'db>(
    db: &'db dyn Db,
    program: Program,
    faults: &[(Site<'db>, Fault)],
) -> Vec<Conflict<'db>> {
    let duplicates: FxHashSet<_> = program_table(db, program).duplicates().iter().collect();
    let faulty: FxHashSet<_> = faults
        .iter()
        .filter(|(_, fault)| *fault == Fault::InvalidConstructor)
        .map(|it| it.0)
        .collect();
    let pieces = program.files(db).into_iter().flat_map(|file| pieces(db, file));
    let sites = pieces.flat_map(|&piece| Site::all(db, piece));
    let sites = sites.filter(|site| {
        (site.part == Part::Main || !duplicates.contains(&site.piece)) && !faulty.contains(site)
    });
    // The variables of a main expression stay open, since that is how an expression is a fragment.
    let derive = |site: Site<'db>| match site.method(db).filter(|_| site.part == Part::Main) {
        Some(main) => Some(typing::body(&main.def(db).body, Detail::Full).0),
        None => typing::site(db, site),
    };
    let derivations: Vec<_> = sites.filter_map(|site| Some((site, derive(site)?))).collect();

    let mut hierarchy = engine::hierarchy(db, program);
    let mut solver = Solver::new(&mut hierarchy, Strategy::Waiting).tracing();
    for (site, derivation) in &derivations {
        solver.add(derivation.requirements.clone(), site.class(db).map(|class| &class.facts.name));
    }
    let solution = solver.finish(&mut []);
    let mut first_uses = FxHashMap::default();
    for event in solution.events {
        if let Outcome::Open(item) = event.outcome {
            let (site, derivation) = &derivations[event.part as usize];
            first_uses.entry(item).or_insert((*site, derivation.premise(event.item)));
        }
    }
    let found = conflicts(&solution.open, &mut hierarchy).into_iter();
    let mut blamed = FxHashSet::default();
    // Each use is blamed once, and each pair is reported in one direction.
    let found = found.filter(|it| {
        let [first, second] = it.items;
        blamed.insert([second, second])
            && (first == second || blamed.insert([first.min(second), first.max(second)]))
    });
    found
        .map(|it| Conflict { uses: it.items.map(|item| first_uses[&item]), kind: it.kind })
        .collect()
}
