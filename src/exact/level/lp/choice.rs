//! Which split to make at a branch.

use std::ops::Range;

use super::programme::LevelLp;
use crate::{
    exact::tree::{Relaxation, TOLERANCE, best, scored_steps},
    problem::certificate::{Question, Split, Turn},
};

/// The split of a batch's weight that moves the LP's solution most on both sides.
pub(super) fn fractional_weight(lp: &LevelLp<'_>) -> Option<Split> {
    let LevelLp { model, relaxation: Relaxation { values, .. }, .. } = lp;
    let candidates = |batch| {
        let steps = model.steps(batch).map(|step| {
            (
                Split { on: Question::Weight, batch: batch as u32, edge: step.edge },
                step.rise,
                values[step.variable],
            )
        });
        scored_steps(steps.collect())
    };
    best(model.batches().flat_map(candidates))
}

/// An even split of an edge that is spread over batches. An edge with few batches goes first.
pub(super) fn fractional_place(lp: &LevelLp<'_>) -> Option<Split> {
    let LevelLp { model, relaxation: Relaxation { values, .. }, .. } = lp;
    let candidates = |&edge: &u32| {
        let (mut before, count) = (0.0, model.places(edge).len() as f64);
        (1..).zip(model.places(edge)).filter_map(move |(batch, place)| {
            before += values[place];
            let split = Split { on: Question::Place, batch, edge };
            let is_inside = f64::from(batch) < count && (TOLERANCE..1.0 - TOLERANCE).contains(&before);
            is_inside.then_some((before * (1.0 - before) / count, split))
        })
    };
    best(model.edges.iter().flat_map(candidates))
}

/// Any split that narrows the branch, for when floating point hides what is fractional. One that
/// raises a batch to the LP's weight for it comes first.
pub(super) fn any(lp: &LevelLp<'_>, path: &[Turn]) -> Option<Split> {
    let LevelLp { model, relaxation: Relaxation { values, .. }, .. } = lp;
    let levels = &model.problem.levels;
    let weight = |batch: usize| {
        let step = model.steps(batch).filter(|step| values[step.variable] > 0.5).last()?;
        let settles = |turn: &Turn| {
            let Split { on, batch: other, edge } = turn.split;
            on == Question::Weight && turn.upper && other as usize >= batch && levels.of(edge) >= step.level
        };
        (!path.iter().any(settles)).then_some(Split {
            on: Question::Weight,
            batch: batch as u32,
            edge: step.edge,
        })
    };
    let place = |&edge: &u32| {
        let Range { mut start, mut end } = 0..model.places(edge).len() as u32;
        for turn in path.iter().filter(|turn| turn.split.on == Question::Place && turn.split.edge == edge) {
            if turn.upper { start = start.max(turn.split.batch) } else { end = end.min(turn.split.batch) }
        }
        (start + 1 < end).then_some(Split { on: Question::Place, batch: start.midpoint(end), edge })
    };
    model.batches().rev().find_map(weight).or_else(|| model.edges.iter().find_map(place))
}
