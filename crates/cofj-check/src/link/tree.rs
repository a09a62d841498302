//! The shape of the link tree (section 6, tree balancing).
//!
//! ```text
//! root -+- cold files, by path -- groups of about `fan_out` files -- ...
//!       +- hot file
//!       +- hot file with many classes -- groups of classes -- ...
//! ```

use std::hash::BuildHasher;

use cofj_base::{Db, File};
use cofj_calculus::World;
use cofj_hir::{Piece, pieces};
use rustc_hash::FxBuildHasher;

use crate::Program;

/// An inner node of the link tree.
#[salsa::tracked(debug)]
pub(crate) struct Group<'db> {
    /// Identifies the group across edits.
    #[returns(copy)]
    key: u64,
    /// [`World::Part`] everywhere but at the root.
    #[returns(copy)]
    pub(crate) world: World,
    #[tracked]
    members: Vec<GroupMember<'db>>,
}

/// A file stands for its classes, so that laying out the files reads none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, salsa::SalsaValue)]
pub(crate) enum GroupMember<'db> {
    File(File),
    Subtree(Subtree<'db>),
}

/// A node of the link tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, salsa::Supertype, salsa::SalsaValue)]
pub(crate) enum Subtree<'db> {
    Piece(Piece<'db>),
    Group(Group<'db>),
}

/// The most classes that a file has without a subtree of its own, and the fan-out of that subtree.
const FILE_FAN_OUT: usize = 16;

/// The top of a tree is linked on one thread, so it has few children.
const TOP_FAN_OUT: usize = 8;

impl<'db> Group<'db> {
    pub(crate) fn children(self, db: &'db dyn Db) -> Vec<Subtree<'db>> {
        let members = self.members(db);
        let mut children = Vec::with_capacity(members.len());
        for &member in members {
            match member {
                GroupMember::Subtree(subtree) => children.push(subtree),
                GroupMember::File(file) => match pieces(db, file) {
                    few if few.len() <= FILE_FAN_OUT => {
                        children.extend(few.iter().copied().map(Subtree::Piece))
                    }
                    _ => children.push(Subtree::Group(file_tree(db, file))),
                },
            }
        }
        children
    }
}

#[salsa::tracked(returns(copy))]
pub(crate) fn root(db: &dyn Db, program: Program) -> Group<'_> {
    let mut hot = program.hot(db).clone();
    hot.sort_by_key(|file| file.path(db));
    let world = if program.options(db).is_open { World::Open } else { World::Closed };
    let cold = GroupMember::Subtree(Subtree::Group(cold_tree(db, program)));
    let members = [cold].into_iter().chain(hot.into_iter().map(GroupMember::File)).collect();
    Group::new(db, 0, world, members)
}

#[salsa::tracked(returns(copy))]
fn cold_tree(db: &dyn Db, program: Program) -> Group<'_> {
    let files = program.cold(db).iter();
    let leaves = files.map(|(path, &file)| (FxBuildHasher.hash_one(path), GroupMember::File(file)));
    balance(db, leaves.collect(), program.options(db).fan_out)
}

#[salsa::tracked(returns(copy))]
pub(crate) fn file_tree(db: &dyn Db, file: File) -> Group<'_> {
    let leaves = pieces(db, file).iter().map(|&piece| {
        (FxBuildHasher.hash_one(piece.name(db)), GroupMember::Subtree(Subtree::Piece(piece)))
    });
    balance(db, leaves.collect(), FILE_FAN_OUT)
}

/// Builds a tree over the nodes, in their order.
fn balance<'db>(
    db: &'db dyn Db,
    mut nodes: Vec<(u64, GroupMember<'db>)>,
    fan_out: usize,
) -> Group<'db> {
    let fan_out = fan_out.max(2);
    let group = |key, nodes: &[(u64, GroupMember<'db>)]| {
        Group::new(db, key, World::Part, nodes.iter().map(|&(_, member)| member).collect())
    };
    while nodes.len() > 2 * fan_out.min(TOP_FAN_OUT) {
        let fan_out = if nodes.len() > 2 * fan_out { fan_out } else { fan_out.min(TOP_FAN_OUT) };
        nodes.iter_mut().for_each(|(key, _)| *key = scramble(*key));
        let parents = runs(&nodes, fan_out).map(|run| match run {
            &[only] => only,
            _ => (run[0].0, GroupMember::Subtree(Subtree::Group(group(run[0].0, run)))),
        });
        nodes = parents.collect();
    }
    group(0, &nodes)
}

/// Cuts a list before each node whose key is the least of the `mean` or so around it.
///
/// Adding or removing a node moves no distant cut. Unlike a test of each key alone, this makes runs
/// of similar length, and the longest one bounds both a first edit and the use of threads.
fn runs<T>(nodes: &[(u64, T)], mean: usize) -> impl Iterator<Item = &[(u64, T)]> {
    let is_cut = move |&at: &usize| {
        let around = (1..=mean / 2).flat_map(|by| [at.checked_sub(by), Some(at + by)]);
        around.filter_map(|other| nodes.get(other?)).all(|other| nodes[at].0 < other.0)
    };
    let mut start = 0;
    let ends = (1..nodes.len()).filter(is_cut).chain([nodes.len()]);
    ends.map(move |end| &nodes[std::mem::replace(&mut start, end)..end])
}

/// Gives a node an unrelated key at each level.
fn scramble(key: u64) -> u64 {
    let product = u128::from(key ^ 0x9e37_79b9_7f4a_7c15) * 0xd134_2543_de82_ef95;
    (product >> 64) as u64 ^ product as u64
}

#[cfg(test)]
mod tests {
    use super::{runs, scramble};

    fn nodes() -> Vec<(u64, u64)> {
        (0..10_000).map(|number| (scramble(scramble(number)), number)).collect()
    }

    #[test]
    fn runs_have_similar_lengths() {
        let lengths: Vec<_> = runs(&nodes(), 32).map(<[_]>::len).collect();
        assert_eq!(lengths.iter().sum::<usize>(), 10_000);
        assert_eq!(10_000 / lengths.len() / 4, 32 / 4);
        let inner = &lengths[1..lengths.len() - 1];
        assert!(inner.iter().all(|length| (17..=96).contains(length)), "{lengths:?}");
    }

    #[test]
    fn removing_a_node_moves_no_distant_cut() {
        let starts = |nodes: &[(u64, u64)]| Vec::from_iter(runs(nodes, 32).map(|run| run[0].1));
        let nodes = &nodes()[..300];
        for removed in 0..nodes.len() {
            let fewer = [&nodes[..removed], &nodes[removed + 1..]].concat();
            let [mut before, mut after] = [starts(nodes), starts(&fewer)];
            before.retain(|start| start.abs_diff(removed as u64) > 16);
            after.retain(|start| start.abs_diff(removed as u64) > 16);
            assert_eq!(before, after);
        }
    }
}
