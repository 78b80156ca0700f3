//! Which of a batch's steps to split on.

use super::splits::weight_split;
use crate::{
    exact::problem::Problem,
    problem::{
        certificate::Split,
        ids::{Batch, Level},
    },
};

/// An LP's value within this of a whole number is whole.
pub(in crate::exact) const TOLERANCE: f64 = 1e-6;

/// Takes a batch's steps, lowest first, each with its rise in weight and its share in the LP. Each
/// fractional one is scored by how far a split there moves the solution on both sides.
///
/// With rises r and shares y, the lower side loses Σ r·y from the step up, and the upper side gains Σ r·(1 − y)
/// up to the step. The score is their product: a lone step of rise 4 and share 1/2 scores 2·2.
pub(in crate::exact) fn scored_steps<S>(steps: Vec<(S, u128, f64)>) -> impl Iterator<Item = (f64, S)> {
    let mut above: f64 = steps.iter().map(|&(_, rise, share)| rise as f64 * share).sum();
    let mut missing = 0.0;
    steps.into_iter().filter_map(move |(step, rise, share)| {
        missing += rise as f64 * (1.0 - share);
        let score = above * missing;
        above -= rise as f64 * share;
        (TOLERANCE..1.0 - TOLERANCE).contains(&share).then_some((score, step))
    })
}

/// The best split for an LP that counts batches. Each rung is a level, its rise, and how many batches reach it.
pub(in crate::exact) fn split_on_counts(
    problem: &Problem,
    rungs: impl Iterator<Item = (Level, u128, f64)> + Clone,
) -> Option<Split> {
    let candidates = |batch: Batch| {
        let step = |(level, rise, count): (Level, u128, f64)| {
            ((batch, level), rise, (count - batch.index() as f64).clamp(0.0, 1.0))
        };
        scored_steps(rungs.clone().map(step).collect())
    };
    let (batch, level) = best(problem.batches().flat_map(candidates))?;
    Some(weight_split(batch, problem.levels.edge_of(&problem.graph, level)))
}

pub(in crate::exact) fn best<S>(scored: impl Iterator<Item = (f64, S)>) -> Option<S> {
    scored.max_by(|left, right| left.0.total_cmp(&right.0)).map(|(_, choice)| choice)
}
