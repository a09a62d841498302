//! Changes to fields, to the signatures of methods, and to what overrides what.

use super::{add_modifier, any_type, change_access, remove_one, repeat_one};
use crate::java::imports::qualify;
use crate::java::lookup::Declared;
use crate::java::model::{
    Access, Class, Expr, FIELDS, Id, METHODS, Method, Model, Modifiers, VARIABLES, Variable, types,
};
use crate::random::Tape;

pub(super) fn change_field(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    // The fields of an interface are static, and so outside the core.
    if model.classes[id].is_interface {
        return None;
    }
    let ty = any_type(tape, model, id);
    let fields = &mut model.classes[id].fields;
    match tape.below(10) {
        0 | 1 => tape.choose(fields)?.ty = ty,
        2 | 3 => tape.choose(fields).map(|field| change_access(tape, &mut field.modifiers))?,
        4 | 5 => tape.choose(fields)?.modifiers.toggle("final"),
        6 => tape.choose(fields).map(|field| add_modifier(tape, &mut field.modifiers))?,
        7 => remove_one(tape, fields)?,
        8 => repeat_one(tape, fields)?,
        _ => fields.push(Variable::plain(ty, tape.pick(&FIELDS))),
    }
    Some(())
}

pub(super) fn change_method(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let ty = any_type(tape, model, id);
    let class = &mut model.classes[id];
    let index = tape.choose(0..class.methods.len())?;
    let method = &mut class.methods[index];
    match tape.below(13) {
        0 | 1 => method.result = ty,
        2 | 3 => change_access(tape, &mut method.modifiers),
        4..=6 => method.modifiers.toggle(tape.pick(&["final", "abstract", "default"])),
        7 => add_modifier(tape, &mut method.modifiers),
        8 => method.modifiers.0.push("@Override"),
        9 => method.body = method.body.is_none().then_some(Expr::Null),
        10 => set_abstract(method, class.is_interface, method.body.is_some()),
        11 => repeat_one(tape, &mut class.methods)?,
        _ => _ = class.methods.remove(index),
    }
    Some(())
}

fn set_abstract(method: &mut Method, in_interface: bool, is_abstract: bool) {
    method.body = (!is_abstract).then_some(Expr::Null);
    method.modifiers.set("abstract", is_abstract && !in_interface);
    method.modifiers.set("default", !is_abstract && in_interface);
}

pub(super) fn change_params(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let ty = any_type(tape, model, id);
    let index = tape.choose(0..model.classes[id].methods.len())?;
    let name = model.classes[id].methods[index].name;
    // Other types make an overload of any namesake, which is outside the core.
    let may_retype = model.namesakes(id, name).all(|(owner, _)| owner == id) || tape.one_in(8);
    change_param_list(tape, &mut model.classes[id].methods[index].params, may_retype.then_some(ty))
}

/// Changes a name or a modifier, or, given a type, perhaps the types of the parameters.
pub(super) fn change_param_list(
    tape: &mut Tape<'_>,
    params: &mut Vec<Variable>,
    ty: Option<Id>,
) -> Option<()> {
    match (tape.below(7), ty) {
        (0 | 1, Some(ty)) => tape.choose(params)?.ty = ty,
        (2, Some(ty)) => params.push(Variable::plain(ty, tape.pick(&VARIABLES))),
        (3, Some(_)) => remove_one(tape, params)?,
        (4, Some(_)) => repeat_one(tape, params)?,
        (5, _) => tape.choose(params).map(|param| add_modifier(tape, &mut param.modifiers))?,
        _ if params.len() > 1 => params[1].name = params[0].name,
        _ => tape.choose(params)?.name = tape.pick(&VARIABLES),
    }
    Some(())
}

/// The methods in the proper supertypes of a class.
fn above(model: &Model, id: Id) -> impl Iterator<Item = Declared<'_>> {
    let all = METHODS.iter().flat_map(move |name| model.declarations(id, name));
    all.filter(move |&(owner, _)| owner != id)
}

/// Sets a method at odds with one that it overrides.
pub(super) fn change_override(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let overridden = above(model, id).filter(|(_, it)| model.classes[id].method(it.name).is_some());
    let (owner, name) = tape.choose(overridden.map(|(owner, method)| (owner, method.name)))?;
    let choice = tape.below(6);
    let changed = if choice < 3 { id } else { owner };
    let ty = any_type(tape, model, changed);
    let method = model.classes[changed].methods.iter_mut().find(|method| method.name == name)?;
    match choice {
        0 | 3 => method.result = ty,
        1 | 2 => change_access(tape, &mut method.modifiers),
        _ => method.modifiers.set("final", true),
    }
    Some(())
}

/// A method for `id` with the signature of another, if it has no such method and can write one.
fn copy_for(model: &Model, id: Id, method: &Method) -> Option<Method> {
    let class = &model.classes[id];
    let params = types(&method.params);
    let can_write =
        params.iter().chain([&method.result]).all(|&ty| model.is_nameable(ty, class.package));
    let overloads =
        model.namesakes(id, method.name).any(|(_, other)| types(&other.params) != params);
    let mut copy = Method { modifiers: Modifiers::of(Access::Public), ..method.clone() };
    set_abstract(&mut copy, class.is_interface, false);
    (can_write && !overloads && class.method(method.name).is_none()).then_some(copy)
}

/// Redeclares a method of a supertype, which may be final or not inherited at all.
pub(super) fn add_override(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let mut method = tape.choose(above(model, id).filter_map(|(_, it)| copy_for(model, id, it)))?;
    match tape.below(4) {
        0 => method.modifiers.set("@Override", true),
        1 => method.result = any_type(tape, model, id),
        2 => set_abstract(&mut method, model.classes[id].is_interface, true),
        _ => change_access(tape, &mut method.modifiers),
    }
    model.classes[id].methods.push(method);
    Some(())
}

/// Gives an interface a method that one of its subtypes also inherits from elsewhere.
pub(super) fn add_rival(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    if !model.classes[id].is_interface {
        return None;
    }
    let inherited = model.descendants(id).flat_map(|sub| {
        let class = &model.classes[sub];
        above(model, sub).filter(|(_, method)| class.method(method.name).is_none())
    });
    let unrelated = inherited
        .filter(|&(owner, _)| !model.is_subtype(id, owner) && !model.is_subtype(owner, id));
    let mut method = tape.choose(unrelated.filter_map(|(_, it)| copy_for(model, id, it)))?;
    set_abstract(&mut method, true, tape.one_in(3));
    if tape.one_in(3) {
        method.result = any_type(tape, model, id);
    }
    model.classes[id].methods.push(method);
    Some(())
}

/// Adds a new interface to the class, with a default for a method that another one gives it.
pub(super) fn inherit_rival(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let inherited = above(model, id).filter(|(_, it)| model.class_method(id, it.name).is_none());
    let mut method = tape.choose(inherited.filter_map(|(_, it)| copy_for(model, id, it)))?;
    set_abstract(&mut method, true, tape.one_in(4));
    let Class { unit, package, .. } = model.classes[id];
    let methods = vec![method];
    let rival =
        Class { unit, package, name: "Rival", is_interface: true, methods, ..Class::default() };
    let rival_id = model.classes.len();
    model.classes.push(rival);
    model.classes[id].interfaces.push(rival_id);
    (0..model.units.len()).for_each(|unit| qualify(model, unit));
    Some(())
}

/// Removes a method that may implement an abstract one, or settle a conflict between defaults.
pub(super) fn remove_implementation(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let owed = above(model, id).filter(|(_, method)| {
        (method.body.is_none() || model.interface_methods(id, method.name).len() > 1)
            && model.classes[id].method(method.name).is_some()
    });
    let name = tape.choose(owed)?.1.name;
    model.classes[id].methods.retain(|method| method.name != name);
    Some(())
}
