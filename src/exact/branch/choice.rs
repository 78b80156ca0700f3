//! Which split to make at a branch.

use std::ops::Range;

use super::relaxation::Relaxation;
use crate::problem::certificate::{Question, Split, Turn};

pub(super) const TOLERANCE: f64 = 1e-6;

/// For each batch of fractional weight, the split that moves the most weight on both sides. Best first.
pub(super) fn fractional_weights(relaxation: &Relaxation<'_>) -> Vec<Split> {
    let Relaxation { model, values, .. } = relaxation;
    let best = |batch| {
        let mut above: f64 = model.steps(batch).map(|step| step.rise as f64 * values[step.variable]).sum();
        let mut missing = 0.0;
        let scored = model.steps(batch).filter_map(|step| {
            let (rise, value) = (step.rise as f64, values[step.variable]);
            missing += rise * (1.0 - value);
            let score = above * missing;
            above -= rise * value;
            let split = Split { on: Question::Weight, batch: batch as u32, edge: step.edge };
            (TOLERANCE..1.0 - TOLERANCE).contains(&value).then_some((score, split))
        });
        scored.max_by(|left, right| left.0.total_cmp(&right.0))
    };
    best_first(model.batches().filter_map(best).collect())
}

/// For each edge that is spread over batches, the split nearest to its middle. Heavy edges have
/// the fewest batches to choose from, so they go first.
pub(super) fn fractional_places(relaxation: &Relaxation<'_>) -> Vec<Split> {
    let Relaxation { model, values, .. } = relaxation;
    let best = |&edge: &u32| {
        let (mut before, count) = (0.0, model.places(edge).len() as f64);
        let scored = (1..).zip(model.places(edge)).filter_map(|(batch, place)| {
            before += values[place];
            let split = Split { on: Question::Place, batch, edge };
            let is_inside = f64::from(batch) < count && (TOLERANCE..1.0 - TOLERANCE).contains(&before);
            is_inside.then_some((before * (1.0 - before) / count, split))
        });
        scored.max_by(|left, right| left.0.total_cmp(&right.0))
    };
    best_first(model.edges.iter().filter_map(best).collect())
}

fn best_first(mut scored: Vec<(f64, Split)>) -> Vec<Split> {
    scored.sort_by(|left, right| right.0.total_cmp(&left.0));
    scored.into_iter().map(|(_, split)| split).collect()
}

/// Any split that narrows the branch, for when floating point hides what is fractional. One that
/// raises a batch to the LP's weight for it comes first.
pub(super) fn any(relaxation: &Relaxation<'_>, path: &[Turn]) -> Option<Split> {
    let Relaxation { model, values, .. } = relaxation;
    let levels = &model.task.levels;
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
