//! Runs the queries of a first check on all threads of the current rayon pool.
//!
//! Salsa gives each thread a clone of the database, and a clone cannot be made inside a query. So
//! this fills the memos from outside, bottom-up, and the queries above find them there.

use cofj_base::{Db, Progress};
use cofj_calculus::Strategy;
use cofj_hir::{Piece, items, pieces};
use rayon::prelude::*;

use crate::link::tree::{Subtree, root};
use crate::{Program, contextual, engine, link};

/// How many classes or files are worth a task.
const BATCH: usize = 16;

/// Does the bulk of [`diagnostics`](crate::diagnostics) in parallel. It visits every class, so it
/// pays only when much has changed.
pub fn prepare<D: Db + Clone>(db: &D, program: Program, progress: Progress<'_>) {
    match engine::strategy(db, program) {
        Some(strategy) => {
            prepare_subtree(db, Subtree::Group(root(db, program)), strategy, progress)
        }
        None => {
            for_each_piece(db, program, &|db, piece| _ = items(db, piece));
            contextual::declarations(db, program);
            for_each_piece(db, program, &|db, piece| {
                contextual::check_piece(db, program, piece);
                progress(size(db, piece));
            });
        }
    }
}

fn size(db: &dyn Db, piece: Piece<'_>) -> usize {
    piece.source(db).0.text().len()
}

fn prepare_subtree<D: Db + Clone>(
    db: &D,
    subtree: Subtree<'_>,
    strategy: Strategy,
    progress: Progress<'_>,
) {
    if let Subtree::Group(group) = subtree {
        let children = group.children(db);
        let has_groups = children.iter().any(|child| matches!(child, Subtree::Group(_)));
        let batch = if has_groups { 1 } else { BATCH };
        children.par_chunks(batch).with_max_len(1).for_each_with(db.clone(), |db, children| {
            children.iter().for_each(|&child| prepare_subtree(db, child, strategy, progress));
        });
    }
    if !matches!(subtree, Subtree::Piece(piece) if link::is_batched(db, piece, strategy)) {
        link::of_subtree(db, subtree, strategy);
    }
    if let Subtree::Piece(piece) = subtree {
        progress(size(db, piece));
    }
}

fn for_each_piece<D: Db + Clone>(
    db: &D,
    program: Program,
    action: &(dyn for<'db> Fn(&'db D, Piece<'db>) + Sync),
) {
    program.files(db).par_chunks(BATCH).for_each_with(db.clone(), |db, files| {
        for &file in files {
            match pieces(db, file) {
                few if few.len() <= BATCH => few.iter().for_each(|&piece| action(db, piece)),
                many => many.par_iter().for_each_with(db.clone(), |db, &piece| action(db, piece)),
            }
        }
    });
}
