//! Solves one Java site against the facts of the whole program, as [`faults`](super::faults) does
//! for FJ.

use cofj_calculus::java::{Classes, Construct, Place, Problem};
use cofj_calculus::rules::{Detail, Node, Premise};
use cofj_calculus::solver::Failure;
use cofj_calculus::{ClassFacts, Hierarchy, Name, Type};
use cofj_hir::java::{JavaExpr, Otherwise};
use cofj_hir::{Body, Class, Db, Expr, ExprId, MethodDef, MethodKind, items, pieces};
use rustc_hash::{FxHashMap, FxHashSet};

use super::faults::Solved;
use crate::fault::Fault;
use crate::typing::{self, expr_id, node};
use crate::{Part, Program, Site};

/// The sites that are no suspects, but in which linking may have misread a name. See [`Classes`].
pub(crate) fn misled<'db>(
    db: &'db dyn Db,
    program: Program,
    suspects: &[Site<'db>],
    classes: &mut Classes<'db>,
) -> Vec<Site<'db>> {
    let mut doubtful = Vec::new();
    for site in suspects.iter().filter(|site| site.part == Part::Header) {
        let Some(class) = site.class(db).filter(|it| it.facts.java.is_some()) else { continue };
        if classes.misleads(&class.facts) {
            let files = program.files(db).into_iter().filter(|file| file.source(db).is_java());
            doubtful = files.flat_map(|file| pieces(db, file)).copied().collect();
            break;
        } else if classes.inherits_nested(&class.facts) {
            doubtful.push(site.piece);
        }
    }
    let suspects: FxHashSet<_> = suspects.iter().filter(|_| !doubtful.is_empty()).collect();
    let sites = doubtful.into_iter().flat_map(|piece| Site::all(db, piece));
    sites.filter(|site| !suspects.contains(site)).collect()
}

pub(super) fn faults<'db>(
    db: &'db dyn Db,
    site: Site<'db>,
    hierarchy: &mut Hierarchy<'db>,
) -> Vec<Fault> {
    let mut faults = match (site.class(db), site.method(db)) {
        (Some(class), Some(method)) => {
            in_method(&class.facts, method.name(db), method.def(db), hierarchy)
        }
        (Some(class), None) => in_header(class, hierarchy),
        (None, _) => Vec::new(),
    };
    // An import of a class that is not public is the one fault, however often the class is used.
    let imports = site.piece.surroundings(db).as_ref().map_or(&[][..], |it| &it.imports.list);
    faults.retain(|fault| match fault {
        Fault::Java(premise, Problem::NotPublic(class)) => {
            matches!(premise, Premise::Import(_)) || imports.iter().all(|it| it.name != *class)
        }
        _ => true,
    });
    let items = items(db, site.piece);
    if site.part == Part::Header && (items.is_malformed || items.has_unsupported) {
        faults.push(Fault::Malformed);
    }
    faults
}

fn problems(Solved { derivation, failures, .. }: Solved) -> Vec<(Premise, Problem)> {
    let problem = |(item, failure)| match failure {
        Failure::Java(problem) => Some((derivation.premise(item), *problem)),
        _ => None,
    };
    failures.into_iter().filter_map(problem).collect()
}

fn nested(class: &ClassFacts, ty: &Type) -> Problem {
    let name = ty.as_class().map(|name| Name::new(name.simple()));
    Problem::Unsupported(Construct::NestedClasses, class.name.clone(), name)
}

fn in_header<'f>(class: &'f Class<'_>, hierarchy: &mut Hierarchy<'f>) -> Vec<Fault> {
    let (facts, mut problems) = (
        &*class.facts,
        problems(Solved::new(typing::header(class, Detail::Full), None, hierarchy)),
    );
    let classes = hierarchy.java();
    let inheritance = match problems.iter().any(|it| it.0 == Premise::Inherits) {
        true => classes.inheritance(facts).unwrap_or_default(),
        false => Vec::new(),
    };
    let fields = facts.fields().iter().zip(0..);
    let hidden: Vec<_> =
        fields.filter(|(it, _)| classes.is_hidden_by_nested(facts, &it.ty)).collect();
    problems.retain(|(premise, _)| match *premise {
        Premise::Inherits => false,
        Premise::FieldClass(index) => hidden.binary_search_by_key(&index, |it| it.1).is_err(),
        _ => true,
    });
    problems.extend(
        hidden.iter().map(|(it, index)| (Premise::FieldClass(*index), nested(facts, &it.ty))),
    );
    let inheritance = inheritance.into_iter().filter(|(place, problem)| match (place, problem) {
        (_, Problem::Doubt) => false,
        // The mention of the supertype has this note.
        (Place::Supertype(_), Problem::NoSource(_)) => false,
        _ => true,
    });
    let problems = problems.into_iter().map(|(premise, problem)| Fault::Java(premise, problem));
    problems.chain(inheritance.map(|(place, problem)| Fault::Inheritance(place, problem))).collect()
}

fn in_method<'f>(
    class: &'f ClassFacts,
    name: &Name,
    def: &MethodDef,
    hierarchy: &mut Hierarchy<'f>,
) -> Vec<Fault> {
    if def.kind != MethodKind::Whole {
        return Vec::new();
    }
    let is_hidden = |(ty, _): &(&Type, _)| hierarchy.java().is_hidden_by_nested(class, ty);
    if let Some((ty, premise)) = mentions(def).find(is_hidden) {
        return vec![Fault::Java(premise, nested(class, ty))];
    }
    let (derivation, types) = typing::method(name, def, Detail::Full);
    let solved = Solved::new(derivation, None, hierarchy);
    // Nothing is said of the inside of a lambda or a `super(..)` whose target is unknown.
    let aimless = inside(&def.body, |id, expr| match expr {
        Expr::Java(JavaExpr::Lambda(..)) => solved.resolve(&types[id]) == Type::Error,
        Expr::Java(JavaExpr::SuperCall(_)) => hierarchy.java().superclass(&class.name).is_err(),
        _ => false,
    });
    // Nor is a call blamed for not taking an argument whose declared class is in error.
    let is_unknown = |part: ExprId| {
        solved.resolve(&types[part]) == Type::Error
            && !matches!(
                def.body.exprs[part],
                Expr::Broken { .. } | Expr::Java(JavaExpr::Lambda(..))
            )
    };
    let excused =
        def.body.exprs.iter().filter(|(_, expr)| !expr.is_lambda() && expr.parts().any(is_unknown));
    let excused: FxHashSet<_> = excused.map(|(id, _)| node(id)).collect();
    let mut problems = problems(solved);
    problems.retain(|(premise, problem)| {
        problem.construct().is_some() || expression(*premise).is_none_or(|at| !aimless[at as usize])
    });
    let is_excused = |it: &(Premise, Problem)| {
        it.1.construct().is_none() && matches!(it.0, Premise::Member(at) if excused.contains(&at))
    };
    for (premise, problem) in &mut problems {
        if let (Premise::Member(at), Problem::Missing(_) | Problem::Inaccessible(_)) =
            (*premise, &problem)
            && let Some(name) = static_name(class, &def.body, expr_id(at), hierarchy.java())
        {
            *problem = Problem::Unsupported(Construct::Statics, name, None);
        }
    }
    without_cascades(&def.body, problems)
        .filter(|it| !is_excused(it))
        .map(|(premise, problem)| Fault::Java(premise, problem))
        .collect()
}

/// The expression that a premise is about.
fn expression(premise: Premise) -> Option<Node> {
    use Premise::*;
    match premise {
        Value(at) | Member(at) | Class(at) | Cast(at) | LambdaParameter(at, _) => Some(at),
        _ => None,
    }
}

/// For each expression, whether it is inside one of some kind.
fn inside(body: &Body, mut is_of_kind: impl FnMut(ExprId, &Expr) -> bool) -> Vec<bool> {
    let mut is_inside = vec![false; body.exprs.len()];
    for (id, expr) in body.exprs.iter().rev() {
        if is_inside[node(id) as usize] || is_of_kind(id, expr) {
            expr.parts().for_each(|part| is_inside[node(part) as usize] = true);
        }
    }
    is_inside
}

/// Every class that a method names.
fn mentions(def: &MethodDef) -> impl Iterator<Item = (&Type, Premise)> {
    let in_body = def.body.exprs.iter().flat_map(|(id, expr)| {
        let (class, params) = match expr {
            Expr::New { class, .. } | Expr::Cast { class, .. } => (Some(class), &[][..]),
            Expr::Java(JavaExpr::Lambda(params, _)) => (None, &params[..]),
            _ => (None, &[][..]),
        };
        let params = params.iter().filter_map(|(_, ty)| ty.as_ref());
        params.chain(class).map(move |ty| (ty, Premise::Class(node(id))))
    });
    def.signature.iter().zip((0..).map(Premise::SignatureClass)).chain(in_body)
}

/// For a bare name that is no member: what is named, if it may start the use of something static.
fn static_name<'f>(
    class: &'f ClassFacts,
    body: &Body,
    at: ExprId,
    classes: &mut Classes<'f>,
) -> Option<Name> {
    const LONGEST: usize = 32;
    let (name, otherwise) = match &body.exprs[at] {
        Expr::Java(JavaExpr::Name(name, otherwise)) => (name, *otherwise),
        Expr::Java(JavaExpr::Call(callee, _)) => (&callee.0, callee.1),
        _ => return None,
    };
    if otherwise == Otherwise::Nothing {
        return None;
    }
    // The fields that are selected from an expression follow it in the arena.
    let selected = body.exprs.values().skip(node(at) as usize + 1).take(LONGEST);
    let mut selected =
        selected.map_while(|it| if let Expr::Field { name, .. } = it { Some(name) } else { None });
    let simple = classes.resolve_simple(&class.java.as_ref()?.scope, name);
    let mut is_class = simple.is_ok_and(|it| classes.class(&it).is_ok())
        || classes.is_hidden_by_nested(class, &Type::Class(name.clone()));
    let mut path = name.clone();
    while !is_class
        && path.simple().starts_with(char::is_lowercase)
        && let Some(next) = selected.next()
    {
        path = Name::qualified(&path, next.as_str());
        is_class = classes.class(&path).is_ok();
    }
    (is_class || otherwise == Otherwise::Static).then_some(path)
}

/// Keeps at most one error for an expression, and none if one of its parts has an error. A part that
/// does not fit is the error of the whole, and comes before any other, as it does for javac.
fn without_cascades(
    body: &Body,
    problems: Vec<(Premise, Problem)>,
) -> impl Iterator<Item = (Premise, Problem)> {
    let mut errors = FxHashMap::default();
    for (index, (premise, _)) in
        problems.iter().enumerate().filter(|it| it.1.1.construct().is_none())
    {
        if let Some(at) = expression(*premise) {
            errors.entry((at, matches!(premise, Premise::Value(_)))).or_insert(index);
        }
    }
    let mut dropped: FxHashSet<_> = errors.values().copied().collect();
    let (mut is_faulty, mut has_error) = (Vec::with_capacity(body.exprs.len()), false);
    let in_lambda = inside(body, |_, expr| expr.is_lambda());
    for (id, expr) in body.exprs.iter() {
        let mut parts = expr.parts().map(node);
        let is_above_fault = expr.parts().any(|part| is_faulty[node(part) as usize]);
        let (own, misfit) =
            (errors.get(&(node(id), false)), parts.find_map(|it| errors.get(&(it, true))));
        let own = misfit.or(own);
        // A lambda is typed by what surrounds it, which an earlier error puts in doubt.
        let is_doubtful = has_error && (expr.is_lambda() || in_lambda[node(id) as usize]);
        own.filter(|_| !is_above_fault && !is_doubtful).map(|index| dropped.remove(index));
        is_faulty.push(is_above_fault || own.is_some());
        has_error |= own.is_some();
    }
    let returned = errors.get(&(node(body.root), true));
    returned.filter(|_| !is_faulty[node(body.root) as usize]).map(|index| dropped.remove(index));
    let kept = problems.into_iter().enumerate().filter(move |(index, _)| !dropped.contains(index));
    kept.map(|(_, problem)| problem)
}
