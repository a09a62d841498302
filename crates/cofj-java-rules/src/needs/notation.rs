//! Assumptions in the paper's notation, as `docs/fragments.md` has it.

use cofj_java_facts::{ClassId, Found, Name, Ty, Unknown};
use cofj_java_types::Notation;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Assumption;
use crate::Solver;
use crate::names::TypeName;

/// What a fragment needs, gathered file by file. Equal entries may repeat.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    pub classes: Vec<String>,
    pub requirements: Vec<Need>,
    pub constraints: Vec<String>,
    /// The highest number that a class variable has so far.
    pub last_variable: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Need {
    pub text: String,
    pub kind: &'static str,
    pub receiver: String,
    pub name: Option<String>,
    pub signature: Vec<String>,
}

/// Numbers the class variables of one file in the order in which they are written.
struct Writer<'s, 'a> {
    solver: &'s mut Solver<'a>,
    needs: &'s mut Needs,
    /// Also for the simple names that several packages could supply.
    numbers: FxHashMap<Unknown, u32>,
}

impl<'a> Solver<'a> {
    pub(super) fn write_needs(
        &mut self,
        packages: &[Name],
        classes: &[ClassId],
        assumptions: &[(Assumption, &'a [Ty<'a>])],
        needs: &mut Needs,
    ) {
        let mut writer = Writer { solver: self, needs, numbers: FxHashMap::default() };
        for package in packages {
            let text = format!("{package} is a package");
            writer.require(text, "package", package.to_string(), None, Vec::new());
        }
        let mut seen = FxHashSet::default();
        classes.iter().filter(|&&it| seen.insert(it)).for_each(|&it| writer.class(it));
        let (constraints, requirements): (Vec<_>, Vec<_>) = (assumptions.iter().copied())
            .partition(|it| matches!(it.0, Assumption::Converts | Assumption::Casts));
        for (assumption, types) in requirements.into_iter().chain(constraints) {
            writer.assumption(assumption, types);
        }
    }

    /// The packages imported on demand that could have a class which was guessed to be in the file's own.
    fn other_homes(&mut self, class: ClassId) -> Vec<Name> {
        let name = class.binary_name();
        let guesses = [TypeName::Perhaps, TypeName::Unknown].map(|it| it(Unknown::Missing(class)));
        if class.package() != self.hir.package || !guesses.contains(&self.find_type(name)) {
            return Vec::new();
        }
        let mut packages = self.imported_packages();
        packages.retain(|&it| {
            it != class.package() && self.types.top_level_class(it, name) != Found::No
        });
        packages
    }
}

impl<'a> Writer<'_, 'a> {
    fn class(&mut self, class: ClassId) {
        let (full, simple) = (class.to_string().replace('$', "."), class.binary_name());
        let others = self.solver.other_homes(class);
        if !others.is_empty() {
            let others = Vec::from_iter(others.iter().map(|it| format!("{it}.{simple}")));
            let var = format!("U{}", self.number(Unknown::Missing(class)));
            let text = format!("{var} is {full}, or else {}", others.join(" or "));
            return self.require(text, "name", simple.to_string(), None, vec![var]);
        }
        self.needs.classes.push(full.clone());
        // A member class may be protected.
        if class.package() != self.solver.hir.package && !simple.as_str().contains('$') {
            let var = format!("U{}", self.fresh());
            self.require(
                format!("{var} is {full}, which is public"),
                "public",
                full,
                None,
                vec![var],
            );
        }
    }

    fn assumption(&mut self, assumption: Assumption, types: &[Ty<'a>]) {
        let mut texts = types.iter().map(|&ty| self.ty(ty));
        let Some(subject) = texts.next() else { return };
        let rest = Vec::from_iter(texts);
        let listed = rest.join(", ");
        let arrow = rest.split_last().map_or_else(String::new, |(result, params)| {
            format!("({}) → {result}", params.join(", "))
        });
        let (kind, name, text) = match assumption {
            Assumption::Field(name) => ("field", Some(name), format!("{subject}.{name}: {listed}")),
            Assumption::Method(Name::INIT) => {
                ("constructor", None, format!("{subject}.init({listed})"))
            }
            Assumption::Method(name) => {
                ("method", Some(name), format!("{subject}.{name}: {arrow}"))
            }
            Assumption::Function => {
                ("functional", None, format!("{subject} is functional: {arrow}"))
            }
            Assumption::Reference(name) => {
                let name = if name == Name::INIT { Name::new("new") } else { name };
                ("reference", Some(name), format!("{subject}::{name} fits {listed}"))
            }
            Assumption::Extends => ("extends", None, format!("{subject}.extends: {listed}")),
            Assumption::Inherits => {
                ("inherits", None, format!("{subject} agrees with its supertypes"))
            }
            Assumption::Converts => {
                return self.needs.constraints.push(format!("{subject} <: {listed}"));
            }
            Assumption::Casts => {
                return self.needs.constraints.push(format!("{subject} casts to {listed}"));
            }
        };
        self.require(text, kind, subject, name, rest);
    }

    fn require(
        &mut self,
        text: String,
        kind: &'static str,
        receiver: String,
        name: Option<Name>,
        signature: Vec<String>,
    ) {
        let name = name.map(|it| it.to_string());
        self.needs.requirements.push(Need { text, kind, receiver, name, signature });
    }

    fn ty(&mut self, ty: Ty<'a>) -> String {
        let ty = self.numbered(ty);
        self.solver.types.show(ty, Notation::Qualified).replace('$', ".")
    }

    fn numbered(&mut self, ty: Ty<'a>) -> Ty<'a> {
        let parts = Vec::from_iter(ty.parts().iter().map(|&it| self.numbered(it)));
        let parts = self.solver.types.list(&parts);
        match ty {
            // What inference gave up on is another class each time.
            Ty::Unknown(Unknown::Error) => Ty::Unknown(Unknown::Variable(self.fresh())),
            Ty::Unknown(why @ Unknown::Missing(_)) if !self.numbers.contains_key(&why) => ty,
            Ty::Unknown(why) => Ty::Unknown(Unknown::Variable(self.number(why))),
            Ty::Class(class, _) => Ty::Class(class, parts),
            Ty::Intersection(_) => Ty::Intersection(parts),
            Ty::Array(_) => Ty::Array(&parts[0]),
            Ty::Wildcard(kind, _) => Ty::Wildcard(kind, &parts[0]),
            // The bound of a capture would be printed with the solver's own numbers.
            Ty::Fresh(_) => match self.solver.types.fresh_var(ty).and_then(|it| it.wildcard) {
                Some(wildcard) if wildcard.mentions_unknown() => {
                    let only_captures = &mut |it| matches!(it, Ty::Fresh(_)).then_some(Ty::ANY);
                    self.numbered(self.solver.types.replace(wildcard, only_captures))
                }
                _ => ty,
            },
            _ => ty,
        }
    }

    fn number(&mut self, unknown: Unknown) -> u32 {
        let number = self.numbers.get(&unknown).copied().unwrap_or_else(|| self.fresh());
        self.numbers.insert(unknown, number);
        number
    }

    fn fresh(&mut self) -> u32 {
        self.needs.last_variable += 1;
        self.needs.last_variable
    }
}
