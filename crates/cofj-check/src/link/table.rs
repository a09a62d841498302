//! The facts that travel up the link tree, and what happens when two classes have one name.
//!
//! A class's facts exist once. A group indexes pointers to them, except for those of a child that
//! holds half of its classes: that child's table is shared. So the root costs only as much as the
//! hot files have classes.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use cofj_base::Db;
use cofj_calculus::{ClassFacts, Facts, Name};
use cofj_hir::{Class, Piece, items};
use rustc_hash::FxHashSet;

use super::step::Input;
use super::tree::{Group, Subtree, root};
use crate::{Part, Program, Site};

/// A class that counts: the first of its name. It hashes and compares as that name.
#[derive(Clone, Debug, salsa::SalsaValue)]
pub struct Declared<'db> {
    /// That of the facts, so that a lookup follows no pointer.
    name: Name,
    pub piece: Piece<'db>,
    pub facts: Arc<ClassFacts>,
}

/// The classes of a subtree, by name.
#[derive(Debug, Default, salsa::SalsaValue)]
pub struct Table<'db> {
    index: FxHashSet<Declared<'db>>,
    /// Holds the classes that `index` does not.
    shared: Option<Arc<Table<'db>>>,
    len: usize,
    /// Every class below that is not the first of its name. The first `fresh_duplicates` of them
    /// still counted in the child that they come from.
    duplicates: Vec<Piece<'db>>,
    fresh_duplicates: usize,
}

impl Borrow<Name> for Declared<'_> {
    fn borrow(&self) -> &Name {
        &self.name
    }
}

impl Hash for Declared<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl PartialEq for Declared<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Declared<'_> {}

impl<'db> Table<'db> {
    #[inline]
    pub fn get(&self, name: &Name) -> Option<&Declared<'db>> {
        let mut table = self;
        loop {
            match table.index.get(name) {
                None => table = table.shared.as_deref()?,
                found => return found,
            }
        }
    }

    /// The classes that count, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = &Declared<'db>> {
        self.layers().enumerate().flat_map(move |(depth, table)| {
            let is_hidden = move |class: &Declared<'db>| {
                self.layers().take(depth).any(|it| it.index.contains(class))
            };
            table.index.iter().filter(move |class| !is_hidden(class))
        })
    }

    #[inline]
    fn layers(&self) -> impl Iterator<Item = &Table<'db>> {
        std::iter::successors(Some(self), |table| table.shared.as_deref())
    }

    pub(crate) fn duplicates(&self) -> &[Piece<'db>] {
        &self.duplicates
    }

    /// How many classes are declared, duplicates included.
    pub(crate) fn declarations(&self) -> usize {
        self.len + self.duplicates.len()
    }

    /// Adds a class from a child. In one file, the earlier child's class is the first.
    fn insert(&mut self, db: &'db dyn Db, new: Declared<'db>, is_before_shared: bool) {
        let path = |class: &Declared<'db>| class.piece.file(db).path(db);
        let indexed = self.index.get(&new).map(|old| (old, false));
        let shared = || Some((self.shared.as_ref()?.get(&new.name)?, is_before_shared));
        match indexed.or_else(shared) {
            Some((old, is_later)) if (path(old), is_later) < (path(&new), true) => {
                return self.duplicates.push(new.piece);
            }
            Some((old, _)) => self.duplicates.push(old.piece),
            None => self.len += 1,
        }
        self.index.replace(new);
    }
}

impl Facts for Table<'_> {
    #[inline]
    fn class(&self, name: &Name) -> Option<&ClassFacts> {
        self.get(name).map(|declared| &*declared.facts)
    }

    fn classes(&self) -> Vec<&ClassFacts> {
        let mut classes: Vec<_> = self.iter().map(|declared| &*declared.facts).collect();
        classes.sort_by_key(|class| &class.name);
        classes
    }
}

/// It runs again only if a declaration below has changed, so comparing would be wasted.
#[salsa::tracked(no_eq)]
pub(crate) fn table<'db>(db: &'db dyn Db, group: Group<'db>) -> Arc<Table<'db>> {
    let children = group.children(db);
    let tables: Vec<_> = children
        .iter()
        .map(|&child| match child {
            Subtree::Group(group) => Some(table(db, group)),
            Subtree::Piece(_) => None,
        })
        .collect();
    let total: usize = tables.iter().map(|table| table.map_or(1, |it| it.len)).sum();
    let largest = tables.iter().position(|table| table.is_some_and(|it| 2 * it.len >= total));
    let shared = largest.and_then(|at| tables[at]).cloned();
    let len = shared.as_ref().map_or(0, |shared| shared.len);
    let mut result = Table { shared, len, ..Table::default() };
    result.index.reserve(total - len);
    for (at, &child) in children.iter().enumerate().filter(|&(at, _)| Some(at) != largest) {
        let is_before_shared = Some(at) < largest;
        match child {
            Subtree::Group(group) => {
                for class in table(db, group).iter() {
                    result.insert(db, class.clone(), is_before_shared);
                }
            }
            Subtree::Piece(piece) => {
                let Some(Class { facts, .. }) = &items(db, piece).class else { continue };
                let class = Declared { name: facts.name.clone(), piece, facts: facts.clone() };
                result.insert(db, class, is_before_shared);
            }
        }
    }
    result.fresh_duplicates = result.duplicates.len();
    result.duplicates.extend(tables.iter().flatten().flat_map(|table| &table.duplicates));
    Arc::new(result)
}

/// All classes of a program. Reading it makes a query depend on every declaration.
pub fn program_table(db: &dyn Db, program: Program) -> &Table<'_> {
    table(db, root(db, program))
}

/// The children of a group, except that a child which used the facts of a class that turns out to
/// be a duplicate is replaced by its own children, down to that class, which is left out.
///
/// Each comes with the group whose child it is.
pub(super) fn trusted_inputs<'db>(
    db: &'db dyn Db,
    group: Group<'db>,
) -> Vec<(Group<'db>, Input<'db>)> {
    let mut inputs = Vec::new();
    open_up(db, group, Vec::new(), &mut inputs);
    inputs
}

fn open_up<'db>(
    db: &'db dyn Db,
    parent: Group<'db>,
    mut lost: Vec<Piece<'db>>,
    out: &mut Vec<(Group<'db>, Input<'db>)>,
) {
    let own = table(db, parent);
    lost.extend(&own.duplicates[..own.fresh_duplicates]);
    for child in parent.children(db) {
        let whole = (parent, Input::Subtree(child));
        match child {
            _ if lost.is_empty() => out.push(whole),
            Subtree::Piece(piece) if lost.contains(&piece) => {
                let main = Input::Site(Site { piece, part: Part::Main });
                out.extend(items(db, piece).main.map(|_| (parent, main)));
            }
            Subtree::Piece(_) => out.push(whole),
            Subtree::Group(group) => {
                let table = table(db, group);
                let counted = |it: &&Piece<'db>| {
                    table.get(it.name(db)).is_some_and(|first| first.piece == **it)
                };
                match lost.iter().filter(counted).copied().collect::<Vec<_>>() {
                    none if none.is_empty() => out.push(whole),
                    lost => open_up(db, group, lost, out),
                }
            }
        }
    }
}
