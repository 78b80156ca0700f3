//! A certificate's splits, to and from typed ids.

use crate::problem::{
    certificate::{Split, Turn},
    ids::{Batch, EdgeId},
};

pub(in crate::exact) fn weight_split(batch: Batch, edge: EdgeId) -> Split {
    Split::Weight { batch: batch.number(), edge: edge.number() }
}

pub(in crate::exact) fn place_split(batch: Batch, edge: EdgeId) -> Split {
    Split::Place { batch: batch.number(), edge: edge.number() }
}

/// Each of a path's splits on a weight, and whether the path takes its upper side.
pub(in crate::exact) fn weight_turns(path: &[Turn]) -> impl Iterator<Item = (Batch, EdgeId, bool)> {
    path.iter().filter_map(|turn| match turn.split {
        Split::Weight { batch, edge } => Some((Batch(batch as usize), EdgeId::from_number(edge), turn.upper)),
        _ => None,
    })
}

pub(in crate::exact) fn place_turns(path: &[Turn]) -> impl Iterator<Item = (Batch, EdgeId, bool)> {
    path.iter().filter_map(|turn| match turn.split {
        Split::Place { batch, edge } => Some((Batch(batch as usize), EdgeId::from_number(edge), turn.upper)),
        _ => None,
    })
}
