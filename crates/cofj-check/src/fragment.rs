//! The principal typing of a fragment: all that it needs from the rest of a program, in the eager
//! form of the paper. Nothing outside the fragment is looked at.

mod explain;

use cofj_base::{Db, File, Item, Need, Needs, Span};
use cofj_calculus::rules::{self, Derivation, Detail, ENCLOSING_CLASS};
use cofj_calculus::{
    ClassFacts, Facts, Hierarchy, Member, Name, Requirement, Requirements, Solver, Strategy, Type,
    World,
};
use cofj_hir::{Piece, items, pieces, source_map};
use rustc_hash::FxHashMap;

pub use self::explain::{Explanation, MAX_EXPLAINED, Step, explain};
use crate::link::tree::Subtree;
use crate::link::{self, Flaw};
use crate::{Part, Program, Site, program_table, typing};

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
    pub fn of(db: &'db dyn Db, program: Program, item: &Item<'_>) -> Option<Fragment<'db>> {
        let find = |class| program_table(db, program).get(&Name::new(class));
        Some(match item {
            Item::Class(class) => Fragment::Class(find(class)?.piece),
            Item::Method(class, method) => {
                let class = find(class)?;
                let part = Part::Method(class.facts.method_index(&Name::new(method))?);
                Fragment::Method(Site { piece: class.piece, part })
            }
            Item::Files(files) => Fragment::Files(files.clone()),
        })
    }

    /// The declaration of a class or method.
    pub(crate) fn span(&self, db: &'db dyn Db) -> Option<Span> {
        match *self {
            Fragment::Method(site) => Some(site.piece.span(db, site.method_source(db)?.range)),
            Fragment::Class(piece) => Some(piece.span(db, source_map(db, piece).class.range)),
            Fragment::Expression(_) | Fragment::Files(_) => None,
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

    /// The typing as it is written.
    pub fn needs(&self) -> Needs {
        let Requirements { mentioned, class, constraints, .. } = &self.requirements;
        Needs {
            ty: self.ty.as_ref().map(Type::to_string),
            context: self.context.iter().map(|(x, ty)| (x.to_string(), ty.to_string())).collect(),
            classes: texts(mentioned),
            requirements: class.iter().map(need).collect(),
            constraints: texts(constraints),
            has_error: self.has_error,
        }
    }
}

fn texts(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

fn need(it: &Requirement) -> Need {
    let (kind, name) = match &it.member {
        Member::Extends => ("extends", None),
        Member::Constructor => ("constructor", None),
        Member::Field(name) => ("field", Some(name)),
        Member::Method(name) => ("method", Some(name)),
        Member::OptionalMethod(name) => ("optional-method", Some(name)),
        Member::Extensible => ("extensible", None),
        Member::NoField(name) => ("no-field", Some(name)),
        Member::BuiltIn => ("built-in", None),
    };
    Need {
        text: it.to_string(),
        kind,
        receiver: it.receiver.to_string(),
        name: name.map(Name::to_string),
        signature: texts(&it.signature),
        condition: it.condition.conjuncts(),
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
            let of_method = |rules| solve(Typing::of_method(rules, Some(ENCLOSING_CLASS)));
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
