//! Chooses each file's imports, and works out which names it must then qualify.

use super::model::{Id, Import, Model, Name, OBJECT};
use crate::random::Tape;

pub(super) fn choose(tape: &mut Tape<'_>, model: &mut Model) {
    for unit in 0..model.units.len() {
        for _ in 0..tape.below(4) {
            let import = tape.choose(legal_imports(model, unit));
            model.units[unit].imports.extend(import);
        }
        if tape.one_in(4) {
            let needlessly = tape.choose([OBJECT].into_iter().chain(model.declared()));
            model.units[unit].qualified.extend(needlessly);
        }
        qualify(model, unit);
    }
}

pub(super) fn package_of(model: &Model, unit: usize) -> Name {
    model.classes_in(unit).next().map_or("", |class| class.package)
}

fn legal_imports(model: &Model, unit: usize) -> Vec<Import> {
    let package = package_of(model, unit);
    let mut legal = Vec::new();
    for id in model.declared() {
        let class = &model.classes[id];
        if class.package.is_empty() || class.package == package {
            continue;
        }
        // A class in the default package has no qualified name to fall back on when it is shadowed.
        let clashes = model.declared().any(|other| {
            let rival = &model.classes[other];
            rival.name == class.name
                && (rival.unit == Some(unit)
                    || package.is_empty() && rival.package.is_empty()
                    || model.units[unit].imports.contains(&Import::Single(other)))
        });
        legal.extend((class.is_public() && !clashes).then_some(Import::Single(id)));
        legal.push(Import::OnDemand(class.package));
    }
    legal.retain(|import| !model.units[unit].imports.contains(import));
    legal
}

/// The classes that a simple name may mean in a file: those in the innermost scope that has any.
pub(super) fn meanings(model: &Model, unit: usize, name: Name) -> Vec<Id> {
    let imports = &model.units[unit].imports;
    let package = package_of(model, unit);
    let depth = |id: Id| {
        let class = &model.classes[id];
        let in_scopes = [
            class.unit == Some(unit) || imports.contains(&Import::Single(id)),
            class.package == package,
            class.is_public() && imports.contains(&Import::OnDemand(class.package)),
        ];
        in_scopes.iter().position(|&inside| inside).filter(|_| class.name == name)
    };
    let innermost = model.declared().filter_map(depth).min();
    model.declared().filter(|&id| innermost.is_some() && depth(id) == innermost).collect()
}

/// Makes the file qualify every class that its simple name does not surely mean.
pub(super) fn qualify(model: &mut Model, unit: usize) {
    for id in model.declared() {
        let is_simple = meanings(model, unit, model.classes[id].name) == [id];
        if !is_simple && !model.units[unit].qualified.contains(&id) {
            model.units[unit].qualified.push(id);
        }
    }
}
