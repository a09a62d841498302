//! The principal typing of a fragment: all that it needs from the rest of a program, in the eager
//! form of the paper. Nothing outside the fragment is looked at.

mod explain;

use std::fmt;

use cofj_calculus::rules::{self, Derivation, Detail, ENCLOSING_CLASS};
use cofj_calculus::{
    ClassFacts, Facts, Hierarchy, Name, Requirements, Solver, Strategy, Type, World,
};
use cofj_hir::{Db, File, Piece, items, pieces};
use rustc_hash::FxHashMap;

pub use self::explain::{Explanation, MAX_EXPLAINED, Step, explain};
use crate::link::tree::Subtree;
use crate::link::{self, Flaw};
use crate::{Declared, Part, Program, Site, program_table, typing};

/// A part of a program.
#[derive(Clone, Debug)]
pub enum Fragment<'db> {
    /// The body of a site. Its variables are left to the context.
    Expression(Site<'db>),
    Method(Site<'db>),
    Class(Piece<'db>),
    Files(Vec<File>),
}

impl<'db> Fragment<'db> {
    /// The class `C`, or the method `C.m` that `C` itself declares. A Java class has its full name,
    /// or its simple one if no other shares it, and its constructor is `C.C`.
    pub fn item(db: &'db dyn Db, program: Program, path: &str) -> Option<Fragment<'db>> {
        let table = program_table(db, program);
        let find = |name: &str| {
            let mut alike = table.iter().filter(|it| it.facts.name.simple() == name);
            let mut exact = [name, &format!(".{name}")].map(Name::new).into_iter();
            exact
                .find_map(|it| table.get(&it))
                .or_else(|| alike.next().filter(|_| alike.next().is_none()))
        };
        if let Some(class) = find(path) {
            return Some(Fragment::Class(class.piece));
        }
        let (class, method) = path.rsplit_once('.')?;
        let Declared { piece, facts, .. } = find(class)?;
        let constructor =
            || facts.method_index(&Name::INIT).filter(|_| method == facts.name.simple());
        let part = Part::Method(facts.method_index(&Name::new(method)).or_else(constructor)?);
        Some(Fragment::Method(Site { piece: *piece, part }))
    }

    pub fn has_java(&self, db: &'db dyn Db) -> bool {
        match self {
            Fragment::Expression(Site { piece, .. })
            | Fragment::Method(Site { piece, .. })
            | Fragment::Class(piece) => piece.source(db).0.is_java(),
            Fragment::Files(files) => files.iter().any(|file| file.source(db).is_java()),
        }
    }
}

/// `T | S | R | CR`
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Typing {
    /// Only an expression has one.
    pub ty: Option<Type>,
    /// For a method, this is `this` with the variable for its class.
    pub context: Vec<(Name, Type)>,
    pub requirements: Requirements,
    /// Whether solving met an error. The rest then stands for what could still be made out.
    pub has_error: bool,
}

impl Typing {
    /// Solves the typing's own requirements. `finish` ends the solving, as [`Solver::finish`] does.
    fn solve(
        mut self,
        facts: &dyn Facts,
        world: World,
        finish: impl FnOnce(Solver<'_, '_>, &mut [Type]) -> cofj_calculus::solver::Solution,
    ) -> Typing {
        let mut types: Vec<_> =
            self.context.iter().map(|(_, ty)| ty).chain(&self.ty).cloned().collect();
        let mut hierarchy = Hierarchy::new(facts, world);
        let mut solver = Solver::new(&mut hierarchy, Strategy::Eager);
        solver.add(std::mem::take(&mut self.requirements), None);
        let solution = finish(solver, &mut types);
        self.context
            .iter_mut()
            .map(|(_, ty)| ty)
            .chain(&mut self.ty)
            .zip(types)
            .for_each(|(old, new)| *old = new);
        let has_error = self.has_error || link::has_error(&solution);
        Typing { requirements: solution.open, has_error, ..self }
    }

    fn of_expression(rules: Derivation, ty: Type) -> Typing {
        Typing {
            ty: Some(ty),
            context: rules.context.into_sorted(),
            requirements: rules.requirements,
            has_error: false,
        }
    }

    fn of_method(rules: Derivation, this: Option<Type>) -> Typing {
        let context = Vec::from_iter(this.map(|this| (Name::THIS, this)));
        Typing {
            ty: None,
            context,
            requirements: rules.requirements,
            has_error: !rules.violated.is_empty(),
        }
    }

    /// A heading and its lines, for each part that has any.
    pub fn sections(&self) -> Vec<(&'static str, Vec<String>)> {
        fn texts(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
            items.into_iter().map(|it| it.to_string()).collect()
        }
        let Requirements { mentioned, class, constraints, .. } = &self.requirements;
        let sections = [
            ("type", texts(&self.ty)),
            ("context", texts(self.context.iter().map(|(name, ty)| format!("{name}: {ty}")))),
            ("classes", texts(mentioned)),
            ("requirements", texts(class)),
            ("constraints", texts(constraints)),
        ];
        sections.into_iter().filter(|(_, lines)| !lines.is_empty()).collect()
    }

    /// The lines of [`Typing`]'s `Display`, which are none if nothing is required.
    pub fn lines(&self) -> Vec<String> {
        let mut all = Vec::new();
        for (heading, mut lines) in self.sections() {
            if matches!(heading, "context" | "classes") {
                lines = vec![lines.join(", ")];
            }
            let headings = std::iter::once(heading).chain(std::iter::repeat(""));
            all.extend(headings.zip(lines).map(|(heading, line)| format!("{heading:<13}{line}")));
        }
        all
    }
}

impl fmt::Display for Typing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lines() {
            none if none.is_empty() => writeln!(f, "requires nothing"),
            lines => lines.iter().try_for_each(|line| writeln!(f, "{line}")),
        }
    }
}

/// The classes that count among some pieces.
#[derive(Default)]
struct Classes<'db> {
    in_order: Vec<&'db ClassFacts>,
    by_name: FxHashMap<&'db Name, &'db ClassFacts>,
}

impl<'db> Classes<'db> {
    /// Returns `false` for a duplicate.
    fn insert(&mut self, class: &'db ClassFacts) -> bool {
        let is_first = std::ptr::eq(*self.by_name.entry(&class.name).or_insert(class), class);
        self.in_order.extend(is_first.then_some(class));
        is_first
    }
}

impl Facts for Classes<'_> {
    fn class(&self, name: &Name) -> Option<&ClassFacts> {
        self.by_name.get(name).copied()
    }

    fn classes(&self) -> Vec<&ClassFacts> {
        self.in_order.clone()
    }

    fn has_package(&self, name: &Name) -> bool {
        self.in_order.iter().filter_map(|it| it.java.as_ref()).any(|it| it.scope.package == *name)
    }
}

/// `Int` is taken for the built-in class, unless the program has its own.
fn world(db: &dyn Db, program: Program) -> World {
    if program_table(db, program).get(&Name::INT).is_some() { World::Part } else { World::Open }
}

/// What a fragment of the program requires.
pub fn requirements<'db>(db: &'db dyn Db, program: Program, fragment: &Fragment<'db>) -> Typing {
    let world = world(db, program);
    let solve = |typing: Typing| typing.solve(&None, world, |solver, types| solver.finish(types));
    match fragment {
        Fragment::Expression(site) => site.method(db).map_or_else(Typing::default, |method| {
            let body = &method.def(db).body;
            let (rules, types) = typing::body(body, Detail::Full);
            solve(Typing::of_expression(rules, types[body.root].clone()))
        }),
        Fragment::Method(site) => {
            // Access depends on which class a Java method is in, so its `this` is no variable.
            let this = (!fragment.has_java(db)).then_some(ENCLOSING_CLASS);
            let of_method = |rules| solve(Typing::of_method(rules, this));
            typing::site(db, *site).map_or_else(Typing::default, of_method)
        }
        Fragment::Class(piece) => of_class(db, *piece, world),
        Fragment::Files(files) => of_files(db, files, world),
    }
}

/// Unlike the memoized result of the piece, this leaves out a main expression after the class.
fn of_class<'db>(db: &'db dyn Db, piece: Piece<'db>, world: World) -> Typing {
    let Some(class) = &items(db, piece).class else { return Typing::default() };
    let (header, facts) = (typing::header(class, Detail::Full), Some(&*class.facts));
    let methods: Vec<_> =
        class.methods.iter().map(|&it| link::of_method(db, it, Strategy::Eager)).collect();
    let mut hierarchy = Hierarchy::new(&facts, world);
    let mut solver = Solver::new(&mut hierarchy, Strategy::Eager);
    let parts = methods.iter().map(|it| it.open.clone());
    rules::class(&mut solver, &class.facts.name, header.requirements, parts);
    let solution = solver.finish(&mut []);
    let has_error = link::has_error(&solution)
        || !header.violated.is_empty()
        || methods.iter().any(|it| it.flaws.contains(Flaw::Error));
    Typing { requirements: solution.open, has_error, ..Typing::default() }
}

fn of_files(db: &dyn Db, files: &[File], world: World) -> Typing {
    let (mut classes, mut parts, mut has_error) = (Classes::default(), Vec::new(), false);
    for &piece in files.iter().flat_map(|&file| pieces(db, file)) {
        if items(db, piece).class.as_ref().is_none_or(|class| classes.insert(&class.facts)) {
            parts.push(link::of_subtree(db, Subtree::Piece(piece), Strategy::Eager));
        } else {
            has_error = true;
        }
    }
    let mut hierarchy = Hierarchy::new(&classes, world);
    let mut solver = Solver::new(&mut hierarchy, Strategy::Eager);
    rules::program(&mut solver, parts.iter().map(|it| it.open.clone()));
    let solution = solver.finish(&mut []);
    has_error |=
        link::has_error(&solution) || parts.iter().any(|it| it.flaws.contains(Flaw::Error));
    Typing { requirements: solution.open, has_error, ..Typing::default() }
}
