//! Finds the class or member that was probably meant.

use cofj_base::near;
use cofj_calculus::Name;

use crate::Table;

pub(super) fn among<'n>(
    name: &Name,
    candidates: impl Iterator<Item = &'n Name>,
) -> Option<&'n str> {
    near::among(name.as_str(), candidates.map(Name::as_str))
}

/// A class one typo away.
pub(super) fn class(name: &Name, table: &Table<'_>) -> Option<Name> {
    let is_declared = |text: &str| {
        let name = Name::new(text);
        name == Name::OBJECT || name == Name::INT || table.get(&name).is_some()
    };
    near::typo(name.as_str(), is_declared).map(|it| Name::new(&it))
}
