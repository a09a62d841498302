//! Reports each cycle of Java supertypes once, on the class where javac does.

use cofj_calculus::java::Classes;
use cofj_calculus::{ClassFacts, Name};
use cofj_hir::Db;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::wording::Wording;
use crate::{Code, Diagnostic};

/// Java's classes mean little while they have a cycle, so until then it is their only type error.
pub(in crate::wording) fn keep_only_cycles(db: &dyn Db, all: &mut Vec<Diagnostic>) {
    let is_java = |it: &Diagnostic| it.span.file.source(db).is_java();
    if all.iter().any(|it| it.code == Code::CyclicInheritance && is_java(it)) {
        use Code::*;
        all.retain(|it| {
            !is_java(it)
                || matches!(
                    it.code,
                    CyclicInheritance | SyntaxError | InvalidEncoding | LimitExceeded | Unsupported
                )
        });
    }
}

/// Visits the classes in the order in which javac reads them, and finds cycles when it does.
#[derive(Default)]
struct Reader<'db> {
    /// For each class that has been reached, the supertypes that have been read to their end.
    edges: FxHashMap<&'db Name, Vec<&'db Name>>,
    cycles: Vec<Vec<&'db Name>>,
}

impl<'db> Reader<'db> {
    /// Reads the header of a class and those of its supertypes. Returns the classes that are new.
    fn read(&mut self, class: &'db ClassFacts, classes: &mut Classes<'db>) -> Vec<&'db ClassFacts> {
        let (mut new, mut path, mut reentered) = (Vec::new(), Vec::new(), FxHashSet::default());
        let (mut next, mut is_returning) = (Some(class), false);
        loop {
            if let Some(class) = next.take().filter(|it| !self.edges.contains_key(&it.name)) {
                self.edges.insert(&class.name, Vec::new());
                new.push(class);
                path.push((class, classes.written_supertypes(class), 0));
            }
            let Some((class, supertypes, done)) = path.last_mut() else { return new };
            match supertypes.get(*done) {
                Some(&supertype) if !self.edges.contains_key(&supertype.name) => {
                    next = Some(supertype)
                }
                Some(&supertype) => {
                    if !is_returning {
                        reentered.insert(&supertype.name);
                    }
                    self.edges.entry(&class.name).or_default().push(&supertype.name);
                    *done += 1;
                    is_returning = false;
                }
                None => {
                    // A class whose one supertype has just been searched from has nothing to add.
                    let is_news =
                        supertypes.iter().chain([&*class]).any(|it| reentered.contains(&it.name));
                    if (is_news || supertypes.len() > 1) && classes.is_cyclic(class) {
                        self.search(&class.name);
                    }
                    path.pop();
                    is_returning = true;
                }
            }
        }
    }

    /// Follows the edges from a class, the last first, until it comes to a class on its way.
    fn search(&mut self, from: &'db Name) {
        let (mut path, mut is_on_path) = (vec![(from, 0)], FxHashMap::from_iter([(from, true)]));
        while let Some((class, done)) = path.last_mut() {
            *done += 1;
            let Some(&next) = self.edges[class].iter().nth_back(*done - 1) else {
                is_on_path.insert(class, false);
                path.pop();
                continue;
            };
            match is_on_path.get(next) {
                None => {
                    is_on_path.insert(next, true);
                    path.push((next, 0));
                }
                Some(false) => {}
                Some(true) => {
                    let cycle: Vec<_> =
                        path.iter().map(|it| it.0).skip_while(|&it| it != next).collect();
                    self.edges.extend(cycle.iter().map(|&it| (it, Vec::new())));
                    return self.cycles.push(cycle);
                }
            }
        }
    }
}

impl<'db> Wording<'db> {
    /// A class is read by path and position, or as soon as a supertype or a member's type names it.
    pub(super) fn cycles(&mut self) -> Vec<Diagnostic> {
        let (db, classes, mut reader) = (self.db, self.hierarchy.java(), Reader::default());
        let mut all: Vec<_> = self.table.iter().filter(|it| it.facts.java.is_some()).collect();
        all.sort_by_key(|it| (it.piece.file(db).path(db), it.piece.start(db)));
        for class in all {
            let mut pending = Vec::from_iter(reader.read(&class.facts, classes).into_iter().rev());
            while let Some(class) = pending.pop() {
                let methods = class.methods().iter().filter_map(|it| it.signature.as_deref());
                for ty in class.fields().iter().map(|it| &it.ty).chain(methods.flatten()) {
                    if let Ok(Some(named)) =
                        classes.resolve_in_header(class, ty).and_then(|it| classes.class(&it))
                    {
                        pending.extend(reader.read(named, classes).into_iter().rev());
                    }
                }
            }
        }
        reader.cycles.iter().filter_map(|cycle| self.java_cycle(cycle)).collect()
    }

    /// Each class of `cycle` has the next as a supertype, and the last has the first.
    fn java_cycle(&self, cycle: &[&Name]) -> Option<Diagnostic> {
        const SHOWN: usize = 5;
        let (first, others) = cycle.split_first()?;
        let shown = others.iter().take(SHOWN).map(|it| format!("`{it}`"));
        let mut chain: Vec<_> =
            shown.chain((others.len() > SHOWN).then(|| "...".to_owned())).collect();
        chain.push(format!("`{first}`"));
        let message = format!("{} is its own supertype", self.class_phrase(first));
        Some(
            Diagnostic::new(Code::CyclicInheritance, self.class_span(first)?, message)
                .with_label(format!("inherits from {}", chain.join(", which inherits from ")))
                .with_related(
                    others.first().and_then(|it| self.class_span(it)),
                    "the next of the cycle",
                ),
        )
    }
}
