//! A certificate's splits, to and from typed ids.

use crate::problem::{
    certificate::{Question, Split, Turn},
    ids::{Batch, EdgeId},
};

pub(in crate::exact) fn split(on: Question, batch: Batch, edge: EdgeId) -> Split {
    Split { on, batch: batch.number(), edge: edge.number() }
}

/// A path's turns on one question: each split's batch and edge, and whether the path takes its upper side.
pub(in crate::exact) fn turns(path: &[Turn], on: Question) -> impl Iterator<Item = (Batch, EdgeId, bool)> {
    let asked = path.iter().filter(move |turn| turn.split.on == on);
    asked.map(|&Turn { split, upper }| (Batch(split.batch as usize), EdgeId::from_number(split.edge), upper))
}
