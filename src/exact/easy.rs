//! Easy edges: once all others are placed under a profile, first fit places these under it too.
//!
//! An edge is easy if the edges that are left can close at most b batches to it, and it weighs no more than
//! floor b + 1. Under the floors (9, 4, 2), an edge of 2 that meets two others is easy. It is easy too if it could join
//! the batch of a heavier edge that has all its conflicts. This is Lemma E of models/level-model.md.

use fixedbitset::FixedBitSet;

use super::{graph::TypedGraph, tuning};
use crate::problem::{
    Levels,
    ids::{EdgeId, Level},
};

/// In the order in which first fit places them. `rivals` has the conflicts by rank in weight, where they are listed.
pub(super) fn edges(
    graph: &TypedGraph,
    levels: &Levels,
    floors: &[Level],
    rivals: Option<&[FixedBitSet]>,
) -> Vec<EdgeId> {
    let fits_after = |closed: usize, edge| floors.get(closed) >= Some(&levels.of(edge));
    if let Some(rivals) = rivals.filter(|_| graph.has_only_conflicts()) {
        let mut left = FixedBitSet::from_iter(0..rivals.len());
        let mut work_left = tuning::CLIQUE_WORK;
        return peel(graph, |rank, edge| {
            let as_heavy =
                graph.0.heaviest_first().partition_point(|&other| levels.of_number(other) >= levels.of(edge));
            let is_easy = fits_after(rivals[rank].intersection_count(&left), edge)
                || has_host(rivals, &left, rank, as_heavy, &mut work_left);
            left.set(rank, !is_easy);
            is_easy
        });
    }
    let mut counts: Vec<usize> = graph.resources().map(|resource| graph.members(resource).len()).collect();
    peel(graph, |_, edge| {
        let is_easy = fits_after(graph.blocked_batches(edge, &counts), edge);
        if is_easy {
            graph.resources_of(edge).for_each(|resource| counts[resource.index()] -= 1);
        }
        is_easy
    })
}

/// Whether another of the first so many edges that are left has all of this one's conflicts with those left.
/// It is false once the work, in words of bit sets, is spent.
fn has_host(
    rivals: &[FixedBitSet],
    left: &FixedBitSet,
    rank: usize,
    first: usize,
    work_left: &mut usize,
) -> bool {
    let mut hosts = left.clone();
    hosts.remove_range(first..);
    hosts.remove(rank);
    hosts.difference_with(&rivals[rank]);
    let mut others = rivals[rank].intersection(left);
    while *work_left > 0 && !hosts.is_clear() {
        let Some(rival) = others.next() else { return true };
        hosts.intersect_with(&rivals[rival]);
        *work_left = work_left.saturating_sub(2 + hosts.len() / 64);
    }
    false
}

/// Offers the edges with their ranks, lightest first and again and again. It gives those that were taken, last first.
fn peel(graph: &TypedGraph, mut takes: impl FnMut(usize, EdgeId) -> bool) -> Vec<EdgeId> {
    let mut left: Vec<(u32, EdgeId)> = (0..).zip(graph.heaviest_first()).collect();
    left.reverse();
    let mut taken = Vec::new();
    for _ in 0..tuning::MAX_EASY_PASSES {
        let found = taken.len();
        taken.extend(
            left.extract_if(.., |&mut (rank, edge)| takes(rank as usize, edge)).map(|(_, edge)| edge),
        );
        if taken.len() == found {
            break;
        }
    }
    taken.reverse();
    taken
}
