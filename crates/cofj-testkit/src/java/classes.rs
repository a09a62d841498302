//! Generates the headers of classes, and puts them in packages and files.

use super::model::{Breaks, CLASSES, Class, Model, Modifiers, OBJECT, PACKAGES};
use crate::random::Tape;

pub(super) fn declare(tape: &mut Tape<'_>, model: &mut Model) {
    let packages = tape.pick(&[
        &PACKAGES[2..3],
        &PACKAGES[..2],
        &PACKAGES[..2],
        &PACKAGES[..3],
        &PACKAGES[..3],
        &PACKAGES,
    ]);
    let count = 3 + tape.below(6);
    let mut homes = Vec::from_iter((0..count).map(|_| tape.pick(packages)));
    // Only classes in the default package see all others, so they come last and have more to extend.
    homes.sort_by_key(|package| package.is_empty());
    for package in homes {
        let is_free = |name: &&str| {
            !model.classes.iter().any(|class| class.package == package && class.name == *name)
        };
        let Some(name) = tape.choose(CLASSES.into_iter().filter(is_free).take(3)) else { continue };
        let mut class = Class { package, name, breaks: breaks(tape), ..Class::default() };
        choose_kind(tape, &mut class);
        choose_supertypes(tape, model, &mut class);
        let neighbours = model.classes.iter().filter(|other| other.package == package);
        let units = neighbours.filter_map(|other| other.unit);
        let shared = if !class.is_public() && tape.one_in(2) { tape.choose(units) } else { None };
        class.unit = Some(shared.unwrap_or_else(|| model.add_unit(name)));
        model.classes.push(class);
    }
}

/// Mostly none, since a member usually fits on one line.
pub(super) fn breaks(tape: &mut Tape<'_>) -> Breaks {
    if tape.one_in(4) { tape.below(256) as Breaks } else { 0 }
}

fn choose_kind(tape: &mut Tape<'_>, class: &mut Class) {
    let kind = tape.below(16);
    class.is_interface = kind >= 10;
    class.modifiers = Modifiers::default()
        .with("public", !tape.one_in(4))
        .with("final", matches!(kind, 5 | 6))
        .with("abstract", matches!(kind, 7..=10));
}

/// Supertypes are taken from the earlier classes, which rules out cycles.
fn choose_supertypes(tape: &mut Tape<'_>, model: &Model, class: &mut Class) {
    let (mut interfaces, mut classes): (Vec<_>, Vec<_>) =
        model.visible(class.package).partition(|&id| model.classes[id].is_interface);
    classes.retain(|&id| id != OBJECT && !model.classes[id].modifiers.has("final"));
    if !class.is_interface {
        class.superclass = match tape.below(8) {
            0 => None,
            1 => Some(OBJECT),
            _ => tape.choose(classes),
        };
    }
    for _ in 0..tape.pick(&[0, 0, 1, 1, 2, 3]).min(interfaces.len()) {
        class.interfaces.push(interfaces.swap_remove(tape.below(interfaces.len())));
    }
}
