//! Changes to the modifiers and supertypes of a class.

use super::{add_modifier, any_type, remove_one, repeat_one};
use crate::java::model::{Id, Model};
use crate::random::Tape;

pub(super) fn change_modifiers(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let modifiers = &mut model.classes[id].modifiers;
    match tape.below(7) {
        0 | 1 => modifiers.toggle("public"),
        2 | 3 => modifiers.toggle("abstract"),
        4 | 5 => modifiers.toggle("final"),
        _ => add_modifier(tape, modifiers),
    }
    Some(())
}

/// The new supertype may be of the wrong kind, final, inaccessible or a subtype.
pub(super) fn change_supertypes(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let other = Some(any_type(tape, model, id)).filter(|&other| other != id);
    let class = &mut model.classes[id];
    match tape.below(8) {
        0..=2 if !class.is_interface => class.superclass = Some(other?),
        3 => _ = class.superclass.take()?,
        4 => remove_one(tape, &mut class.interfaces)?,
        5 => repeat_one(tape, &mut class.interfaces)?,
        _ => class.interfaces.push(other?),
    }
    Some(())
}

pub(super) fn close_cycle(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &model.classes[id];
    let subtype = tape.choose(model.descendants(id).filter(|&sub| {
        model.classes[sub].is_interface == class.is_interface
            && model.is_nameable(sub, class.package)
    }))?;
    // Every class could extend itself, which would crowd out the longer cycles.
    if subtype == id && !tape.one_in(4) {
        return None;
    }
    let class = &mut model.classes[id];
    if class.is_interface {
        class.interfaces.push(subtype);
    } else {
        class.superclass = Some(subtype);
    }
    Some(())
}

/// Declares the class again, in the same file or in another one.
pub(super) fn duplicate(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let mut twin = model.classes[id].clone();
    twin.modifiers.set("public", false);
    if tape.one_in(2) {
        model.units.push(model.units[twin.unit?].clone());
        twin.unit = Some(model.units.len() - 1);
    }
    let twin_id = model.classes.len();
    model.classes.push(twin);
    for unit in model.units.iter_mut().filter(|unit| unit.qualified.contains(&id)) {
        unit.qualified.push(twin_id);
    }
    Some(())
}
