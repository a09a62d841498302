//! What some units assume of missing classes, for `cofj requirements`. A check keeps none of this, so
//! the units are solved again for it.

mod notation;

use cofj_java_facts::{ClassId, Name, Package, Ty, Unknown};
use cofj_java_hir::{At, Expr, ImportKind, Node, Stmt};
use cofj_java_types::Context;
use rustc_hash::FxHashMap;

pub use self::notation::{Need, Needs};
use crate::names::TypeName;
use crate::solver::Meaning;
use crate::{Solver, Unit};

/// What is assumed of a list of types, the first of which is the subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assumption {
    /// Its type follows.
    Field(Name),
    /// The parameters follow, and then the result unless it is a constructor.
    Method(Name),
    /// The parameters and the result follow.
    Function,
    /// The target follows.
    Reference(Name),
    Extends,
    /// The rules of inheritance and overriding hold.
    Inherits,
    Converts,
    Casts,
}

#[derive(Default)]
pub(crate) struct Record<'a> {
    assumptions: Vec<(Assumption, &'a [Ty<'a>])>,
    /// How many of them have no inference variable left.
    settled: usize,
    /// The variables for the parameters of each call whose arguments are still to be checked.
    parameters: FxHashMap<Node, &'a [Ty<'a>]>,
    /// The numbers of class variables go on from one unit to the next.
    class_variables: u32,
}

impl<'a> Solver<'a> {
    /// Adds what these units need, and returns where they have faults. The solver must be new.
    pub fn needs(&mut self, units: &[Unit], needs: &mut Needs) -> Vec<At> {
        self.record = Some(Box::default());
        let mut faults = Vec::new();
        for &unit in units {
            if let Unit::Class(class) = unit {
                self.record_inheritance(class);
            }
            self.class_variables = self.record.as_ref().map_or(0, |it| it.class_variables);
            faults.extend(self.check(unit).value.faults.iter().map(|it| it.at));
        }
        let mut all = self.record.take().map(|it| it.assumptions).unwrap_or_default();
        all.extend(self.assumptions_in_code());
        all.retain(|&(assumption, types)| self.is_open(assumption, types));

        let has_class = units.iter().any(|it| !matches!(it, Unit::Method(..)));
        let packages = if has_class { self.missing_packages() } else { Vec::new() };
        let classes = self.named_classes(units.contains(&Unit::Prelude));
        self.write_needs(&packages, &classes, &all, needs);
        faults
    }

    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.record.is_some() && self.is_checking
    }

    #[cold]
    pub(crate) fn record(&mut self, assumption: Assumption, types: &[Ty<'a>]) {
        if let Some(record) = &mut self.record {
            record.assumptions.push((assumption, self.types.list(types)));
        }
    }

    pub(crate) fn record_parameters(&mut self, call: Node, params: &[Ty<'a>]) {
        if let Some(record) = &mut self.record {
            record.parameters.insert(call, self.types.list(params));
        }
    }

    pub(crate) fn recorded_parameters(&mut self, call: Node) -> Option<&'a [Ty<'a>]> {
        self.record.as_mut()?.parameters.remove(&call)
    }

    /// Ends a unit, whose inference variables are about to be dropped.
    pub(crate) fn settle_record(&mut self) {
        let Some(record) = &mut self.record else { return };
        for (_, types) in &mut record.assumptions[record.settled..] {
            *types = self.types.map_list(types, |types, ty| {
                let ty = types.instantiate(ty);
                types.replace(ty, &mut |it| matches!(it, Ty::Infer(_)).then_some(Ty::ERROR))
            });
        }
        (record.settled, record.class_variables) = (record.assumptions.len(), self.class_variables);
    }

    fn record_inheritance(&mut self, class: cofj_java_hir::ClassDeclId) {
        let Some(id) = self.hir[class].id else { return };
        if self.types.ancestry(id).gap.is_some() {
            self.record(Assumption::Inherits, &[Ty::raw(id)]);
        }
    }

    /// What can be read off the types of the expressions afterwards.
    fn assumptions_in_code(&self) -> Vec<(Assumption, &'a [Ty<'a>])> {
        let casts = self.hir.exprs.arena.values().filter_map(|expr| match *expr {
            Expr::Cast(ty, value) | Expr::InstanceOf(value, ty) => {
                Some((Assumption::Casts, value, self.written_type(ty)))
            }
            _ => None,
        });
        let throws = self.hir.stmts.arena.values().filter_map(|stmt| match *stmt {
            Stmt::Throw(value) => Some((Assumption::Converts, value, Ty::raw(ClassId::THROWABLE))),
            // A class variable may also stand for an array.
            Stmt::ForEach { iterable, .. }
                if !matches!(self.type_of(iterable), Ty::Unknown(Unknown::Variable(_))) =>
            {
                Some((Assumption::Converts, iterable, Ty::raw(ClassId::ITERABLE)))
            }
            _ => None,
        });
        let pair = |(it, value, to)| (it, self.types.list(&[self.type_of(value), to]));
        casts.chain(throws).map(pair).collect()
    }

    /// Whether it says something, and the classes at hand do not decide it.
    fn is_open(&mut self, assumption: Assumption, types: &[Ty<'a>]) -> bool {
        let (Assumption::Converts | Assumption::Casts, &[from, to]) = (assumption, types) else {
            return true;
        };
        let is_variable = matches!(to, Ty::Unknown(Unknown::Variable(_)));
        if from == to
            || to.is_object()
            || from == Ty::Null && !is_variable
            || from.is_object() && assumption == Assumption::Casts
            || types.iter().any(|ty| ty.mentions(&mut |it| it == Ty::ERROR))
        {
            return false;
        }
        let guesses = self.types.guesses;
        let holds = match assumption {
            Assumption::Casts => self.types.is_castable(from, to),
            _ => self.types.converts(from, None, to, Context::Assignment),
        };
        self.types.renew_budget();
        holds && (self.types.guesses != guesses || from.is_unknown() || to.is_unknown())
    }

    /// The packages that are imported on demand.
    fn imported_packages(&self) -> Vec<Name> {
        let imports = self.hir.imports.values().filter(|it| it.kind == ImportKind::OnDemand);
        let is_package = |path| !crate::names::looks_like_class(self.split_path(path).1);
        imports.filter(|it| is_package(it.path)).map(|it| self.dotted(it.path)).collect()
    }

    fn missing_packages(&mut self) -> Vec<Name> {
        let mut packages = self.imported_packages();
        packages.retain(|&it| self.types.package(it) == Package::Missing);
        packages
    }

    /// The classes that are written in the solved units and are not at hand. Some may repeat.
    fn named_classes(&mut self, has_imports: bool) -> Vec<ClassId> {
        let mut named = Vec::new();
        for import in self.hir.imports.values().filter(|_| has_imports) {
            if import.kind == ImportKind::Single
                && let TypeName::Unknown(why) = self.find_type(self.split_path(import.path).1)
            {
                named.push(Ty::Unknown(why));
            }
        }
        named.extend(self.hir.types.arena.iter().filter_map(|it| self.written.get(it.0)));
        let exprs = self.hir.exprs.arena.iter().map(|it| self.exprs.get(it.0));
        named.extend(exprs.filter(|it| matches!(it.meaning, Meaning::Type)).map(|it| it.ty));
        let missing = |ty| match ty {
            Ty::Unknown(Unknown::Missing(class)) => Some(class),
            Ty::Class(class, _) => self.types.is_absent(class).then_some(class),
            _ => None,
        };
        named.into_iter().filter_map(missing).collect()
    }
}
