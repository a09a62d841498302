//! The derivation of a fragment's typing, with the result at every node.
//!
//! The queries number variables anew at each step. Here one variable keeps one name throughout.

use cofj_base::Db;
use cofj_calculus::constraint::CastRule;
use cofj_calculus::rules::{Derivation, Detail};
use cofj_calculus::{Constraint, Facts, Hierarchy, Requirements, Type, Var, World};
use cofj_hir::{Body, Expr, ExprId, MethodKind, Piece, items, pieces};
use rustc_hash::FxHashMap;

use super::{Classes, Fragment, Typing, world};
use crate::typing::{self, Types};
use crate::{Part, Program, Site};

/// The most expressions and classes that are explained at once. Every step repeats what its
/// premises require, so the text grows with the square of this.
pub const MAX_EXPLAINED: usize = 500;

/// A tree of steps. Each step comes after its premises, and the last one is the root.
#[derive(Debug, Default)]
pub struct Explanation {
    pub steps: Vec<Step>,
}

#[derive(Debug)]
pub struct Step {
    /// A typing rule, `merge` or `remove`.
    pub rule: &'static str,
    /// The code or the class that it is applied to.
    pub subject: String,
    pub premises: Vec<usize>,
    pub typing: Typing,
}

/// Returns `None` if the fragment is larger than [`MAX_EXPLAINED`].
pub fn explain<'db>(
    db: &'db dyn Db,
    program: Program,
    fragment: &Fragment<'db>,
) -> Option<Explanation> {
    let sites: Vec<_> = match fragment {
        Fragment::Expression(site) | Fragment::Method(site) => vec![*site],
        Fragment::Class(piece) => {
            Site::all(db, *piece).filter(|site| site.part != Part::Main).collect()
        }
        Fragment::Files(files) => {
            files.iter().flat_map(|&it| pieces(db, it)).flat_map(|&it| Site::all(db, it)).collect()
        }
    };
    let size =
        |site: &Site<'db>| site.method(db).map_or(1, |method| method.def(db).body.exprs.len());
    if sites.iter().map(size).sum::<usize>() > MAX_EXPLAINED {
        return None;
    }
    let mut explainer = Explainer { db, world: world(db, program), vars: 0, steps: Vec::new() };
    match fragment {
        Fragment::Expression(site) => _ = explainer.body(*site),
        Fragment::Method(site) => _ = explainer.method(*site),
        Fragment::Class(piece) => _ = explainer.class(*piece),
        Fragment::Files(_) => explainer.program(&sites),
    }
    Some(explainer.finish())
}

struct Explainer<'db> {
    db: &'db dyn Db,
    world: World,
    /// How many variables earlier methods have used.
    vars: u32,
    steps: Vec<Step>,
}

impl<'db> Explainer<'db> {
    fn step(
        &mut self,
        rule: &'static str,
        subject: String,
        premises: Vec<usize>,
        typing: Typing,
        facts: &dyn Facts,
    ) -> usize {
        let typing =
            typing.solve(facts, self.world, |solver, types| solver.finish_unrenamed(types));
        self.steps.push(Step { rule, subject, premises, typing });
        self.steps.len() - 1
    }

    /// Moves a method's variables past those of the earlier methods.
    fn shifted(&self, mut typing: Typing) -> Typing {
        let shift = &mut |var: Var| Type::Var(Var(self.vars + var.0));
        rename(&mut typing, shift);
        typing.requirements.vars += self.vars;
        typing
    }

    /// Adds a step for each expression. Returns the last one.
    fn body(&mut self, site: Site<'db>) -> Option<usize> {
        let (body, source) =
            (&site.method(self.db)?.def(self.db).body, site.method_source(self.db)?);
        let text = site.piece.source(self.db).0.text();
        let (mut whole, mut types) = (Derivation::new(Detail::Full, 0), Types::default());
        // For each expression: its step, its first part in the arena, and the variables before that.
        let mut done: FxHashMap<ExprId, (usize, usize, u32)> = FxHashMap::default();
        for (index, (id, expr)) in body.exprs.iter().enumerate() {
            let leftmost = expr.parts().next().map(|part| done[&part]);
            let (first, vars) =
                leftmost.map_or((index, whole.requirements.vars), |(_, first, vars)| (first, vars));
            let ty = typing::expr(&mut whole, id, expr, &types);
            types.push(id, ty.clone());
            let typing = self
                .shifted(Typing::of_expression(subtree(body, first..index + 1, vars, &types), ty));
            let premises = expr.parts().map(|part| done[&part].0).collect();
            let subject =
                text[source.exprs[id].range].split_whitespace().collect::<Vec<_>>().join(" ");
            let rule = self.rule(expr, &types);
            done.insert(id, (self.step(rule, subject, premises, typing, &None), first, vars));
        }
        Some(done[&body.root].0)
    }

    fn rule(&self, expr: &Expr, types: &Types) -> &'static str {
        match expr {
            Expr::Var(_) => "TC-Var",
            Expr::Literal(_) => "TC-Int",
            Expr::Field { .. } => "TC-Field",
            Expr::Call { .. } => "TC-Invk",
            Expr::New { .. } => "TC-New",
            Expr::Sum(_) => "TC-Add",
            Expr::Broken { .. } => "syntax error",
            Expr::Cast { class, operand } => {
                match CastRule::pick(
                    &types[*operand],
                    class,
                    &mut Hierarchy::new(&None, self.world),
                ) {
                    Some(CastRule::Up) => "TC-UCast",
                    Some(CastRule::Down) => "TC-DCast",
                    Some(CastRule::Stupid) => "TC-SCast",
                    None => "TC-Cast",
                }
            }
        }
    }

    fn method(&mut self, site: Site<'db>) -> Option<usize> {
        let (method, body) = (site.method(self.db)?, self.body(site)?);
        let rules = typing::site(self.db, site)?;
        let (rule, subject, this) = match method.def(self.db).kind {
            MethodKind::Main => ("TC-Main", "the main expression".to_owned(), None),
            _ => {
                let subject = format!("{}.{}", site.piece.name(self.db), method.name(self.db));
                ("TC-Method", subject, Some(cofj_calculus::rules::ENCLOSING_CLASS))
            }
        };
        let typing = self.shifted(Typing::of_method(rules, this));
        self.vars = typing.requirements.vars;
        Some(self.step(rule, subject, vec![body], typing, &None))
    }

    fn class(&mut self, piece: Piece<'db>) -> Option<usize> {
        let class = items(self.db, piece).class.as_ref()?;
        let name = &class.facts.name;
        let methods =
            (0..class.methods.len()).map(|index| Site { piece, part: Part::Method(index) });
        let methods: Vec<_> = methods.filter_map(|site| self.method(site)).collect();
        let mut typing =
            self.union(Typing::of_method(typing::header(class, Detail::Full), None), &methods);
        let enclosing = methods.iter().flat_map(|&method| &self.steps[method].typing.context);
        let equations =
            enclosing.map(|(_, this)| Constraint::Equal(this.clone(), Type::Class(name.clone())));
        typing.requirements.constraints.extend(equations);
        let merged = self.step("TC-Class", format!("class {name}"), methods, typing, &None);
        Some(self.remove(merged, &class.facts, &Some(&*class.facts)))
    }

    fn program(&mut self, sites: &[Site<'db>]) {
        let (db, mut classes, mut parts) = (self.db, Classes::default(), Vec::new());
        for &site in sites {
            match site.part {
                Part::Header
                    if site.class(db).is_some_and(|class| classes.insert(&class.facts)) =>
                {
                    parts.extend(self.class(site.piece));
                }
                Part::Main => parts.extend(self.method(site)),
                _ => {}
            }
        }
        let typing = self.union(Typing::default(), &parts);
        let mut last = self.step("merge", "all classes".to_owned(), parts, typing, &None);
        // Facts travel up with the requirements, so each step also has those of the earlier ones.
        let mut removed = Classes::default();
        for class in classes.in_order {
            removed.insert(class);
            last = self.remove(last, class, &removed);
        }
        let typing = self.steps[last].typing.clone();
        self.steps.push(Step {
            rule: "TC-Program",
            subject: "the program".to_owned(),
            premises: vec![last],
            typing,
        });
    }

    fn remove(
        &mut self,
        from: usize,
        class: &cofj_calculus::ClassFacts,
        facts: &dyn Facts,
    ) -> usize {
        let subject = format!("class {} extends {}", class.name, class.superclass);
        self.step("remove", subject, vec![from], self.steps[from].typing.clone(), facts)
    }

    fn union(&self, mut all: Typing, steps: &[usize]) -> Typing {
        for typing in steps.iter().map(|&step| &self.steps[step].typing) {
            let Requirements { mentioned, class, constraints, .. } = typing.requirements.clone();
            all.requirements.mentioned.extend(mentioned);
            all.requirements.class.extend(class);
            all.requirements.constraints.extend(constraints);
            all.has_error |= typing.has_error;
        }
        all.requirements.vars = self.vars.max(1);
        all
    }

    /// Numbers the variables that are shown from 1, in the order in which they appear.
    fn finish(mut self) -> Explanation {
        let mut numbers = FxHashMap::default();
        for step in &mut self.steps {
            rename(&mut step.typing, &mut |var| {
                let next = Var(numbers.len() as u32);
                Type::Var(*numbers.entry(var).or_insert(next))
            });
        }
        Explanation { steps: self.steps }
    }
}

/// The derivation of the expressions at these indices alone, with the variables that they have in
/// the whole body.
fn subtree(body: &Body, indices: std::ops::Range<usize>, vars: u32, types: &Types) -> Derivation {
    let mut rules = Derivation::new(Detail::Full, indices.len());
    rules.requirements.vars = vars;
    for (id, expr) in body.exprs.iter().take(indices.end).skip(indices.start) {
        typing::expr(&mut rules, id, expr, types);
    }
    rules
}

fn rename(typing: &mut Typing, rename: &mut impl FnMut(Var) -> Type) {
    typing.context.iter_mut().for_each(|(_, ty)| *ty = ty.map(rename));
    typing.requirements.rename(rename);
    typing.ty = typing.ty.as_ref().map(|ty| ty.map(rename));
}
