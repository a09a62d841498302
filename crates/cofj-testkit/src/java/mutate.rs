//! Small changes that usually break a program.
//!
//! Each change gives `None`, and leaves the model alone, if the class has nothing to apply it to.

mod constructors;
mod expressions;
mod headers;
mod members;
mod packages;

use super::model::{Access, GONE, Id, Model, Modifiers, OBJECT};
use crate::random::Tape;

type Change = fn(&mut Tape<'_>, &mut Model, Id) -> Option<()>;

/// Each kind of change, and how often it is picked.
const CHANGES: [(Change, usize); 25] = [
    (expressions::change, 14),
    (expressions::change_lambda, 5),
    (expressions::call_super, 2),
    (headers::change_modifiers, 4),
    (headers::change_supertypes, 4),
    (headers::close_cycle, 1),
    (headers::duplicate, 1),
    (members::change_field, 4),
    (members::change_method, 8),
    (members::change_params, 2),
    (members::change_override, 4),
    (members::add_override, 3),
    (members::add_rival, 3),
    (members::inherit_rival, 2),
    (members::remove_implementation, 2),
    (constructors::change_header, 3),
    (constructors::change_super_call, 3),
    (constructors::change_assignments, 4),
    (constructors::assign_again, 1),
    (constructors::assign_inherited, 2),
    (packages::change_imports, 2),
    (packages::import_namesakes, 3),
    (packages::import_hidden, 1),
    (packages::move_class, 2),
    (packages::rename_file, 1),
];

/// Changes one thing, and leaves the syntax valid.
pub fn mutate(tape: &mut Tape<'_>, model: &mut Model) {
    let weighted = CHANGES.iter().flat_map(|&(change, weight)| std::iter::repeat_n(change, weight));
    let changes = Vec::from_iter(weighted);
    for _ in 0..4 {
        let change = tape.pick(&changes);
        let mut classes = Vec::from_iter(model.declared());
        let first = tape.below(classes.len());
        classes.rotate_left(first);
        if classes.into_iter().any(|id| change(tape, model, id).is_some()) {
            return;
        }
    }
}

/// A type that the class can name, accessible or not, and on rare occasions one that is missing.
fn any_type(tape: &mut Tape<'_>, model: &Model, user: Id) -> Id {
    if tape.one_in(40) {
        return GONE;
    }
    let nameable =
        model.declared().filter(|&id| model.is_nameable(id, model.classes[user].package));
    tape.choose(nameable.chain([OBJECT])).unwrap_or(OBJECT)
}

fn change_access(tape: &mut Tape<'_>, modifiers: &mut Modifiers) {
    let others = Access::ALL.into_iter().filter(|&access| access != modifiers.access());
    let access = tape.choose(others.chain([Access::Private])).unwrap_or(Access::Private);
    modifiers.set_access(access);
}

/// Adds a modifier that is likely to be repeated, misplaced or at odds with another.
fn add_modifier(tape: &mut Tape<'_>, modifiers: &mut Modifiers) {
    let words = ["final", "abstract", "public", "protected", "private", "default", "@Override"];
    modifiers.0.push(tape.pick(&words));
}

fn remove_one<T>(tape: &mut Tape<'_>, items: &mut Vec<T>) -> Option<()> {
    items.remove(tape.choose(0..items.len())?);
    Some(())
}

fn repeat_one<T: Clone>(tape: &mut Tape<'_>, items: &mut Vec<T>) -> Option<()> {
    items.push(tape.choose(items.iter())?.clone());
    Some(())
}
