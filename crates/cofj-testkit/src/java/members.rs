//! Generates fields, and the signatures of constructors and methods. Bodies are left as `null`.

use super::classes::breaks;
use super::model::{
    Access, Constructor, Expr, FIELDS, Id, METHODS, Method, Model, Modifiers, Name, OBJECT,
    VARIABLES, Variable, types,
};
use crate::random::Tape;

pub(super) fn declare(tape: &mut Tape<'_>, model: &mut Model) {
    for id in model.declared() {
        if !model.classes[id].is_interface {
            model.classes[id].fields = fields(tape, model, id);
            model.classes[id].constructor = constructor(tape, model, id);
        }
    }
    for name in METHODS {
        // A choice in one class can leave a later one with nothing legal to declare.
        if model.declared().try_for_each(|id| settle(tape, model, id, name)).is_none() {
            for class in &mut model.classes {
                class.methods.retain(|method| method.name != name);
            }
        }
    }
}

/// A type for a member of `id`, which every subtype can write too when it overrides the member.
fn any_type(tape: &mut Tape<'_>, model: &Model, id: Id) -> Id {
    let packages = Vec::from_iter(model.descendants(id).map(|sub| model.classes[sub].package));
    let mut options = Vec::from_iter(model.visible(model.classes[id].package));
    options.retain(|&ty| packages.iter().all(|package| model.is_visible(ty, package)));
    // Interfaces count twice, to make room for lambdas.
    let interfaces = options.iter().filter(|&&ty| model.classes[ty].is_interface);
    tape.choose(options.iter().chain(interfaces).copied()).unwrap_or(OBJECT)
}

fn any_params(tape: &mut Tape<'_>, model: &Model, id: Id) -> Vec<Id> {
    (0..tape.pick(&[0, 0, 1, 1, 1, 2])).map(|_| any_type(tape, model, id)).collect()
}

fn any_access(tape: &mut Tape<'_>, least: Access) -> Access {
    let options = Access::ALL.into_iter().chain([Access::Public]);
    tape.choose(options.filter(|&access| access >= least)).unwrap_or(least)
}

/// The least access that lets all subclasses reach a member.
fn access_for_subclasses(model: &Model, id: Id) -> Access {
    let subclasses = model.descendants(id).filter(|&sub| sub != id);
    let is_near = |sub: Id| model.classes[sub].package == model.classes[id].package;
    let needed =
        subclasses.map(|sub| if is_near(sub) { Access::Package } else { Access::Protected });
    needed.max().unwrap_or(Access::Private)
}

fn name_params(tape: &mut Tape<'_>, types: &[Id]) -> Vec<Variable> {
    let choice = tape.below(20);
    let modifiers = Modifiers::default().with("final", choice >= 16);
    let params = types.iter().zip(&VARIABLES[choice % 4..]);
    params.map(|(&ty, name)| Variable { modifiers: modifiers.clone(), ty, name }).collect()
}

fn fields(tape: &mut Tape<'_>, model: &Model, id: Id) -> Vec<Variable> {
    let names = FIELDS.into_iter().cycle().skip(tape.below(FIELDS.len())).take(tape.below(3));
    let field = |name| Variable {
        modifiers: Modifiers::of(any_access(tape, Access::Private)).with("final", tape.one_in(3)),
        ty: any_type(tape, model, id),
        name,
    };
    names.map(field).collect()
}

fn constructor(tape: &mut Tape<'_>, model: &Model, id: Id) -> Option<Constructor> {
    let class = &model.classes[id];
    let (_, inherited) = model.constructor(class.superclass.unwrap_or(OBJECT));
    let has_final = class.fields.iter().any(|field| field.modifiers.has("final"));
    if inherited.is_empty() && !has_final && !tape.one_in(3) {
        return None;
    }
    let params = if tape.one_in(2) { types(&class.fields) } else { any_params(tape, model, id) };
    Some(Constructor {
        modifiers: Modifiers::of(any_access(tape, access_for_subclasses(model, id))),
        params: name_params(tape, &params),
        breaks: breaks(tape),
        ..Constructor::default()
    })
}

/// Decides whether the class declares a method of that name. Fails if it must and cannot.
fn settle(tape: &mut Tape<'_>, model: &mut Model, id: Id, name: Name) -> Option<()> {
    let above = model.declarations(id, name);
    if !above.windows(2).all(|pair| types(&pair[0].1.params) == types(&pair[1].1.params)) {
        return None;
    }
    let must = must_override(model, id, name);
    let is_bare = model.classes[id].methods.is_empty();
    if must || tape.one_in(if is_bare { 2 } else { 4 }) {
        match method(tape, model, id, name) {
            Some(method) => model.classes[id].methods.push(method),
            None if must => return None,
            None => {}
        }
    }
    Some(())
}

/// Whether what the class would inherit under that name is in conflict, or lacks a body it needs.
fn must_override(model: &Model, id: Id, name: Name) -> bool {
    let is_concrete = model.classes[id].is_concrete();
    let promised = model.interface_methods(id, name);
    if let Some((_, near)) = model.class_method(id, name) {
        let is_kept = |promise: &Method| {
            near.modifiers.has("public") && model.is_subtype(near.result, promise.result)
        };
        return is_concrete && near.body.is_none()
            || !promised.iter().all(|(_, promise)| is_kept(promise));
    }
    let defaults = promised.iter().filter(|(_, method)| method.body.is_some()).count();
    is_concrete && defaults < promised.len()
        || promised.len() > 1 && (defaults > 0 || model.most_specific(&promised).is_none())
}

fn method(tape: &mut Tape<'_>, model: &Model, id: Id, name: Name) -> Option<Method> {
    let class = &model.classes[id];
    let mut above = model.declarations(id, name);
    above.retain(|(_, method)| !method.modifiers.has("private"));
    let namesake = model.namesakes(id, name).next().map(|(_, method)| method);
    let params =
        namesake.map_or_else(|| any_params(tape, model, id), |method| types(&method.params));
    if above.iter().any(|(_, method)| method.modifiers.has("final"))
        || !params.iter().all(|&ty| model.is_visible(ty, class.package))
    {
        return None;
    }
    let result =
        match namesake {
            None => any_type(tape, model, id),
            Some(method) if above.is_empty() && model.is_visible(method.result, class.package) => {
                method.result
            }
            Some(_) => tape.choose(model.visible(class.package).filter(|&ty| {
                above.iter().all(|(_, method)| model.is_subtype(ty, method.result))
            }))?,
        };
    let (mut modifiers, is_abstract) = if class.is_interface {
        interface_modifiers(tape, model, id)
    } else {
        let least = above.iter().map(|&method| model.method_access(method)).max();
        class_modifiers(tape, model, id, least.unwrap_or(Access::Private))
    };
    let overrides =
        above.iter().any(|&found| model.inherits(id, found.0, model.method_access(found)));
    modifiers.set("@Override", overrides && tape.one_in(2));
    let params = name_params(tape, &params);
    let body = (!is_abstract).then_some(Expr::Null);
    Some(Method { modifiers, result, name, params, body, breaks: breaks(tape) })
}

/// The modifiers of a method in an interface, and whether it is abstract.
fn interface_modifiers(tape: &mut Tape<'_>, model: &Model, id: Id) -> (Modifiers, bool) {
    // An interface that is functional mostly stays so.
    let is_abstract = model.function(id).is_some() == tape.one_in(4);
    let spelling = tape.below(8);
    let modifiers = Modifiers::default()
        .with("public", spelling >= 6)
        .with("abstract", is_abstract && matches!(spelling, 5 | 6))
        .with("default", !is_abstract);
    (modifiers, is_abstract)
}

/// The modifiers of a method in a class, and whether it is abstract.
fn class_modifiers(tape: &mut Tape<'_>, model: &Model, id: Id, least: Access) -> (Modifiers, bool) {
    if !model.classes[id].is_concrete() && tape.one_in(2) {
        let least = least.max(Access::Package).max(access_for_subclasses(model, id));
        return (Modifiers::of(any_access(tape, least)).with("abstract", true), true);
    }
    (Modifiers::of(any_access(tape, least)).with("final", tape.one_in(7)), false)
}
