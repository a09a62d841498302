//! Changes to imports, and to the package and file that a class is in.

use crate::java::imports::{meanings, qualify};
use crate::java::model::{CLASSES, Id, Import, Model, PACKAGES};
use crate::random::Tape;

fn importable(model: &Model) -> impl Iterator<Item = Id> {
    model.declared().filter(|&id| !model.classes[id].package.is_empty())
}

/// Adds, removes or replaces an import. A simple name may then mean another class.
pub(super) fn change_imports(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let unit = model.classes[id].unit?;
    let other = tape.choose(importable(model))?;
    let import =
        tape.pick(&[Import::Single(other), Import::OnDemand(model.classes[other].package)]);
    let imports = &mut model.units[unit].imports;
    match tape.below(4) {
        0 => _ = imports.remove(tape.choose(0..imports.len())?),
        1 => *tape.choose(imports)? = import,
        _ => imports.push(import),
    }
    // A name that means nothing is outside the core, so that is mostly mended.
    if !tape.one_in(3) {
        let lost =
            model.declared().filter(|&id| meanings(model, unit, model.classes[id].name).is_empty());
        let lost = Vec::from_iter(lost);
        model.units[unit].qualified.extend(lost);
    }
    Some(())
}

/// Imports two classes of one name, and uses that name for both.
pub(super) fn import_namesakes(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let classes = &model.classes;
    let pairs = importable(model).flat_map(|one| importable(model).map(move |other| [one, other]));
    let pair = tape.choose(pairs.filter(|&[one, other]| {
        classes[one].name == classes[other].name && classes[one].package != classes[other].package
    }))?;
    let singles = tape.pick(&[[false, false], [false, false], [true, false], [true, true]]);
    // On-demand imports are shadowed by a class of that name in the file's own package.
    if singles == [false, false]
        && pair.iter().any(|&it| classes[it].package == classes[id].package)
    {
        return None;
    }
    let unit = &mut model.units[classes[id].unit?];
    unit.imports.retain(|import| !matches!(import, Import::Single(it) if pair.contains(it)));
    unit.qualified.retain(|it| !pair.contains(it));
    for (it, is_single) in pair.into_iter().zip(singles) {
        unit.imports.push(if is_single {
            Import::Single(it)
        } else {
            Import::OnDemand(classes[it].package)
        });
    }
    Some(())
}

pub(super) fn import_hidden(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &model.classes[id];
    let hidden =
        tape.choose(importable(model).filter(|&it| !model.is_visible(it, class.package)))?;
    model.units[class.unit?].imports.push(Import::Single(hidden));
    Some(())
}

/// Moves a class between named packages. Its mentions follow it, so what breaks is access.
pub(super) fn move_class(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &model.classes[id];
    let (from, name) = (Some(class.package).filter(|it| !it.is_empty())?, class.name);
    let is_free = |to| !model.classes.iter().any(|other| other.package == to && other.name == name);
    let to = tape.choose(PACKAGES.into_iter().filter(|&to| !to.is_empty() && is_free(to)))?;
    let imports = model.units[class.unit?].imports.clone();
    let unit = model.add_unit(name);
    model.units[unit].imports = imports;
    model.classes[id].unit = Some(unit);
    model.classes[id].package = to;
    let is_vacated = !model.classes.iter().any(|class| class.package == from);
    for unit in 0..model.units.len() {
        model.units[unit].imports.retain(|&import| !is_vacated || import != Import::OnDemand(from));
        qualify(model, unit);
    }
    Some(())
}

pub(super) fn rename_file(tape: &mut Tape<'_>, model: &mut Model, id: Id) -> Option<()> {
    let class = &model.classes[id];
    let unit = class.unit.filter(|_| class.is_public())?;
    model.units[unit].stem = tape.choose(CLASSES.into_iter().filter(|&stem| stem != class.name))?;
    Some(())
}
