//! A class that depends on itself (JLS 8.1.4, 9.1.3).
//!
//! A class depends on its supertypes, on the classes that qualify their names, and on the class that
//! it is a member of. Each cycle is reported on one of its classes: the one where javac does if the
//! cycle is of supertypes and lies in one file, and else the first by name or place.

use cofj_codes::Code;
use cofj_java_facts::{ClassId, Flags, Listing, Name, Ty};
use cofj_java_hir::{ClassDeclId, Member};
use cofj_java_types::Remembered;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::scope::{ClassScope, Env, Within};
use crate::{Fault, Solver};

/// The cycles of supertypes that are met on reading a file. Each class of one has the next as a
/// supertype, the last has the first, and the first is where it is reported.
pub(crate) type Cycles<'a> = Remembered<'a, &'a [&'a [ClassId]]>;

impl<'a> Solver<'a> {
    /// Returns whether the class is on no cycle.
    pub(super) fn check_cycles(&mut self, class: &'a ClassScope<'a>) -> bool {
        let is_cut = self.types.header(class.id).supertypes == [Ty::ERROR];
        let cycle = if is_cut && self.is_on_cycle(class.id) {
            let own = self.cycles_around(class).iter().find(|cycle| cycle[0] == class.id);
            own.map(|cycle| cycle.to_vec())
        } else {
            let Some((cycle, suspects)) = self.cycle_through_members(class) else { return true };
            self.first_of(suspects).is_none_or(|it| it == class.id).then_some(cycle)
        };
        if let Some(cycle) = cycle {
            self.report(|it| it.cycle_fault(class, &cycle, is_cut));
        }
        false
    }

    fn cycle_fault(&mut self, class: &ClassScope<'a>, cycle: &[ClassId], is_plain: bool) -> Fault {
        const SHOWN: usize = 5;
        let mut show = |&it: &ClassId| format!("`{}`", self.show(Ty::raw(it)));
        let name = show(&class.id);
        let mut chain: Vec<_> = cycle.iter().skip(1).take(SHOWN).map(show).collect();
        chain.extend((cycle.len() > SHOWN + 1).then(|| "...".to_owned()));
        chain.push(name.clone());
        let (message, verb) = match is_plain {
            true => (format!("{name} is its own supertype"), "inherits from"),
            false => (format!("a supertype of {name} depends on {name} itself"), "depends on"),
        };
        let mut fault = Fault::new(Code::CyclicInheritance, class.decl, message)
            .label(format!("{verb} {}", chain.join(&format!(", which {verb} "))));
        if !is_plain {
            fault = fault.help(format!("move the member class out of {name}"));
        }
        match cycle.get(1) {
            Some(&next) => fault.related(self.place_of_class(next), "the next of the cycle"),
            None => fault,
        }
    }

    fn cycles_around(&mut self, class: &'a ClassScope<'a>) -> &'a [&'a [ClassId]] {
        if class.id.as_local().is_some() {
            let top = class.outer.classes().take_while(|it| it.id.as_local().is_some()).last();
            let first = top.unwrap_or(class).id.as_local().unwrap_or_default();
            let all = (first..).map(ClassId::local);
            let all = all.take_while(|&it| self.types.local_mut(it).is_some()).collect();
            return self.find_cycles(all);
        }
        if let Some(known) = &mut self.cycles {
            return self.types.recall(known);
        }
        let start = self.types.start_remembering();
        let all = self.hir.classes.arena.values().filter_map(|it| it.id).collect();
        let cycles = self.find_cycles(all);
        self.cycles = Some(self.types.remember(start, cycles));
        cycles
    }

    /// A class is read in its turn, or as soon as a supertype or the type of a member names it.
    fn find_cycles(&mut self, all: Vec<ClassId>) -> &'a [&'a [ClassId]] {
        let (mut reader, own) = (Reader::default(), FxHashSet::from_iter(all.iter().copied()));
        for class in all {
            let mut pending = reader.read(class, self);
            while let Some(class) = pending.pop() {
                if own.contains(&class) {
                    for named in self.classes_of_members(class) {
                        if own.contains(&named) {
                            pending.extend(reader.read(named, self));
                        }
                    }
                }
            }
        }
        // Each file comes upon a shared cycle in its own way, and they must agree on its start.
        for cycle in reader.cycles.iter_mut().filter(|it| !it.iter().all(|it| own.contains(it))) {
            let first = (0..cycle.len()).min_by_key(|&it| sort_key(cycle[it]));
            cycle.rotate_left(first.unwrap_or_default());
        }
        let cycles: Vec<_> = reader.cycles.iter().map(|it| self.types.list(it)).collect();
        self.types.list(&cycles)
    }

    fn classes_of_members(&mut self, class: ClassId) -> Vec<ClassId> {
        let mut types = Vec::new();
        for &name in self.types.declared_names(class, Listing::Fields) {
            types.extend(self.types.declared_field(class, name).map(|it| it.ty));
        }
        for &name in self.types.declared_names(class, Listing::Methods).iter().chain([&Name::INIT])
        {
            for method in self.types.declared_methods(class, name) {
                types.extend(method.params.iter().chain([&method.result]));
            }
        }
        types.into_iter().filter_map(Ty::class).collect()
    }

    /// A cycle that starts at this class and comes back to it from a member or a qualified name, with
    /// those of its classes that find it too.
    fn cycle_through_members(
        &mut self,
        class: &'a ClassScope<'a>,
    ) -> Option<(Vec<ClassId>, Vec<ClassId>)> {
        self.written_supertypes(class).next()?;
        let is_qualified = !self.qualifiers_of_supertypes(class).is_empty();
        let is_class = |it: &Member| matches!(it, Member::Class(_));
        if !is_qualified && !self.hir[class.decl].members.iter().any(is_class) {
            return None;
        }
        let mut suspects: Vec<ClassId> = Vec::new();
        let cycle = self.path_back(class, is_qualified)?;
        // The classes of other files cannot see qualifiers, so a cycle without them comes first.
        let Some(cycle) = self.path_back(class, false) else {
            suspects.extend(cycle.iter().filter(|&&it| !self.qualifiers_of(class, it).is_empty()));
            return Some((cycle, suspects));
        };
        for &member in &cycle {
            suspects.extend(self.types.outline(member).outer.filter(|it| cycle.contains(it)));
        }
        suspects
            .retain(|&it| self.types.parents(it).is_some_and(|it| it.classes != [ClassId::OBJECT]));
        Some((cycle, suspects))
    }

    fn path_back(
        &mut self,
        class: &'a ClassScope<'a>,
        with_qualifiers: bool,
    ) -> Option<Vec<ClassId>> {
        let mut reached_from = FxHashMap::default();
        let mut pending: SmallVec<[ClassId; 8]> = smallvec::smallvec![class.id];
        while let Some(from) = pending.pop() {
            let outline = self.types.outline(from);
            let outer = outline.outer.filter(|_| !outline.flags.contains(Flags::LOCAL));
            let parents = self.types.parents(from).unwrap_or_default().classes.iter();
            let named = if with_qualifiers { self.qualifiers_of(class, from) } else { Vec::new() };
            for next in parents.chain(&named).copied().chain(outer) {
                if next == class.id {
                    let back =
                        std::iter::successors(Some(from), |it| reached_from.get(it).copied());
                    let mut cycle: Vec<_> = back.collect();
                    cycle.reverse();
                    return Some(cycle);
                }
                // No class of the JDK depends on one outside it.
                let is_apart = next == ClassId::OBJECT
                    || next.package().is_reserved_for_jdk()
                        && !self.hir.package.is_reserved_for_jdk();
                if !is_apart && !reached_from.contains_key(&next) {
                    reached_from.insert(next, from);
                    pending.push(next);
                }
            }
        }
        None
    }

    fn qualifiers_of_supertypes(&mut self, class: &'a ClassScope<'a>) -> Vec<ClassId> {
        let mut found = Vec::new();
        for (mut written, _) in self.written_supertypes(class) {
            while let Some(qualifier) = self.split_path(written).0 {
                let env = Env::of(class, Within::Header, false);
                found.extend(self.in_env(env, |it| it.class_named(qualifier)));
                written = qualifier;
            }
        }
        found
    }

    /// The qualifiers of a class that is `own` or else in this file, and no body's.
    fn qualifiers_of(&mut self, own: &'a ClassScope<'a>, class: ClassId) -> Vec<ClassId> {
        let scope = match class == own.id {
            true => Some(own),
            false => self.declaration_of(class).map(|decl| self.class_scope(decl)),
        };
        scope.map_or_else(Vec::new, |it| self.qualifiers_of_supertypes(it))
    }

    fn declaration_of(&self, class: ClassId) -> Option<ClassDeclId> {
        (class.package() == self.hir.package).then_some(())?;
        self.hir.classes.arena.iter().find(|it| it.1.id == Some(class)).map(|it| it.0)
    }

    /// The first by place if all are in this file, and else by name.
    fn first_of(&self, classes: Vec<ClassId>) -> Option<ClassId> {
        match classes.iter().all(|&it| self.declaration_of(it).is_some()) {
            true => classes.into_iter().min_by_key(|&it| self.declaration_of(it)),
            false => classes.into_iter().min_by_key(|&it| sort_key(it)),
        }
    }
}

fn sort_key(class: ClassId) -> (Option<usize>, &'static str, &'static str) {
    (class.as_local(), class.package().as_str(), class.binary_name().as_str())
}

/// Visits classes in the order in which javac reads them, and finds cycles when it does.
#[derive(Default)]
struct Reader {
    /// For each class that has been reached, the supertypes that have been read to their end.
    edges: FxHashMap<ClassId, Vec<ClassId>>,
    cycles: Vec<Vec<ClassId>>,
}

impl Reader {
    /// Reads the header of a class and those of its supertypes. Returns the classes that are new,
    /// the latest first.
    fn read(&mut self, class: ClassId, solver: &mut Solver<'_>) -> Vec<ClassId> {
        let (mut new, mut path, mut reentered) = (Vec::new(), Vec::new(), FxHashSet::default());
        let (mut next, mut is_returning) = (Some(class), false);
        loop {
            if let Some(class) = next.take().filter(|it| !self.edges.contains_key(it)) {
                self.edges.insert(class, Vec::new());
                new.push(class);
                path.push((class, solver.types.parents(class).unwrap_or_default().classes, 0));
            }
            let Some(&mut (class, parents, ref mut done)) = path.last_mut() else { break };
            match parents.get(*done) {
                Some(&parent) if !self.edges.contains_key(&parent) => next = Some(parent),
                Some(&parent) => {
                    if !is_returning {
                        reentered.insert(parent);
                    }
                    self.edges.entry(class).or_default().push(parent);
                    *done += 1;
                    is_returning = false;
                }
                None => {
                    // A class whose one supertype has just been searched from has nothing to add.
                    let is_news = parents.iter().chain([&class]).any(|it| reentered.contains(it));
                    if (is_news || parents.len() > 1)
                        && solver.types.header(class).supertypes == [Ty::ERROR]
                    {
                        self.search(class);
                    }
                    path.pop();
                    is_returning = true;
                }
            }
        }
        new.reverse();
        new
    }

    /// Follows the edges from a class, the last first, until it comes to a class on its way.
    fn search(&mut self, from: ClassId) {
        let (mut path, mut is_on_path) = (vec![(from, 0)], FxHashMap::from_iter([(from, true)]));
        while let Some((class, done)) = path.last_mut() {
            *done += 1;
            let Some(&next) = self.edges[class].iter().nth_back(*done - 1) else {
                is_on_path.insert(*class, false);
                path.pop();
                continue;
            };
            match is_on_path.get(&next) {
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
