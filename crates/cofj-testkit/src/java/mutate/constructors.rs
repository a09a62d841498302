//! Changes to a constructor: its header, its `super(..)` and its assignments.

use super::expressions::{any_atom, change_args};
use super::members::change_param_list;
use super::{add_modifier, any_type, change_access, remove_one, repeat_one};
use crate::java::model::{Assignment, Constructor, Expr, FIELDS, Id, Lambda, Model, Receiver};
use crate::random::Tape;

pub(super) fn change_header(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let ty = any_type(tape, model, id);
    let class = Some(&mut model.classes[id]).filter(|class| !class.is_interface)?;
    let is_written = class.constructor.is_some();
    let constructor = class.constructor.get_or_insert_with(Constructor::default);
    match tape.below(8) {
        0 if is_written => class.constructor = None,
        1 => add_modifier(tape, &mut constructor.modifiers),
        2..=4 if change_param_list(tape, &mut constructor.params, Some(ty)).is_some() => {}
        _ => change_access(tape, &mut constructor.modifiers),
    }
    Some(())
}

pub(super) fn change_super_call(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &mut model.classes[id];
    let call = &mut class.constructor.as_mut()?.super_args;
    let args = call.as_mut().filter(|args| !args.is_empty() || tape.one_in(6))?;
    let arg = match tape.below(7) {
        0 => return call.take().map(drop),
        1 => {
            change_args(tape, args);
            return Some(());
        }
        2 | 3 => Expr::This,
        4 => Expr::Name(tape.choose(&class.fields)?.name),
        5 => Expr::Field(Receiver::Super, tape.pick(&FIELDS)),
        _ => {
            let method = tape.choose(&class.methods)?;
            Expr::Call(Receiver::Implicit, method.name, vec![Expr::Null; method.params.len()])
        }
    };
    *tape.choose(args)? = arg;
    Some(())
}

pub(super) fn change_assignments(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &mut model.classes[id];
    let constructor = class.constructor.as_mut()?;
    let assignments = &mut constructor.assignments;
    let index = tape.choose(0..assignments.len())?;
    let finals = class.fields.iter().filter(|field| field.modifiers.has("final"));
    let assignment = &mut assignments[index];
    match tape.below(10) {
        0 | 1 => remove_one(tape, assignments)?,
        2 => repeat_one(tape, assignments)?,
        3 | 4 => assignment.field = tape.pick(&FIELDS),
        5 => assignment.value = any_atom(tape, &constructor.params),
        6 => {
            assignment.through_this = false;
            assignment.field = tape.choose(&constructor.params)?.name;
        }
        _ => {
            let field = tape.choose(finals)?;
            let this = Receiver::Value(Box::new(Expr::This));
            let read = Expr::Field(tape.pick(&[Receiver::Implicit, this]), field.name);
            match &mut assignment.value {
                Expr::Lambda(Lambda { body, .. }) => **body = read,
                value => *value = read,
            }
        }
    }
    Some(())
}

pub(super) fn assign_again(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &mut model.classes[id];
    let field = tape.choose(class.fields.iter().filter(|field| field.modifiers.has("final")))?.name;
    let assignment = Assignment { through_this: !tape.one_in(3), field, value: Expr::Null };
    class.constructor.as_mut()?.assignments.push(assignment);
    Some(())
}

/// Assigns a field of a superclass, which may be final or inaccessible.
pub(super) fn assign_inherited(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let found = FIELDS.iter().filter_map(|name| model.field(id, name));
    let inherited = found.filter(|(owner, field)| {
        *owner != id && (field.modifiers.has("final") || !field.modifiers.has("public"))
    });
    let field = tape.choose(inherited)?.1.name;
    let assignment = Assignment { through_this: !tape.one_in(3), field, value: Expr::Null };
    model.classes[id].constructor.as_mut()?.assignments.push(assignment);
    Some(())
}
