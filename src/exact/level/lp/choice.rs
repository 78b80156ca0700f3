//! Which split to make at a branch.

use std::ops::Range;

use super::programme::LevelLp;
use crate::{
    exact::tree::{
        Relaxation, TOLERANCE, best, place_split, place_turns, scored_steps, weight_split, weight_turns,
    },
    problem::{
        certificate::{Split, Turn},
        ids::{Batch, EdgeId},
    },
};

/// The split of a batch's weight that moves the LP's solution most on both sides.
pub(super) fn fractional_weight(lp: &LevelLp<'_>) -> Option<Split> {
    let LevelLp { model, relaxation: Relaxation { values, .. }, .. } = lp;
    let candidates = |batch| {
        let steps =
            model.steps(batch).map(|step| (weight_split(batch, step.edge), step.rise, values[step.variable]));
        scored_steps(steps.collect())
    };
    best(model.problem.batches().flat_map(candidates))
}

/// An even split of an edge that is spread over batches. An edge with few batches goes first.
pub(super) fn fractional_place(lp: &LevelLp<'_>) -> Option<Split> {
    let LevelLp { model, relaxation: Relaxation { values, .. }, .. } = lp;
    let candidates = |&edge: &EdgeId| {
        let (mut before, count) = (0.0, model.places(edge).len());
        (1..).zip(model.places(edge)).filter_map(move |(batch, place)| {
            before += values[place];
            let is_inside = batch < count && (TOLERANCE..1.0 - TOLERANCE).contains(&before);
            is_inside.then_some((before * (1.0 - before) / count as f64, place_split(Batch(batch), edge)))
        })
    };
    best(model.edges.iter().flat_map(candidates))
}

/// Any split that narrows the branch, for when floating point hides what is fractional. One that
/// raises a batch to the LP's weight for it comes first.
pub(super) fn any(lp: &LevelLp<'_>, path: &[Turn]) -> Option<Split> {
    let LevelLp { model, relaxation: Relaxation { values, .. }, .. } = lp;
    let levels = &model.problem.levels;
    let weight = |batch| {
        let step = model.steps(batch).filter(|step| values[step.variable] > 0.5).last()?;
        let settles = |(other, edge, upper)| upper && other >= batch && levels.of(edge) >= step.level;
        (!weight_turns(path).any(settles)).then(|| weight_split(batch, step.edge))
    };
    let place = |&edge: &EdgeId| {
        let Range { mut start, mut end } = 0..model.places(edge).len();
        for (Batch(at), _, upper) in place_turns(path).filter(|&(_, other, _)| other == edge) {
            if upper { start = start.max(at) } else { end = end.min(at) }
        }
        (start + 1 < end).then(|| place_split(Batch(start.midpoint(end)), edge))
    };
    model.problem.batches().rev().find_map(weight).or_else(|| model.edges.iter().find_map(place))
}
