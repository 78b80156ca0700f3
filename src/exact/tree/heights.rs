//! The levels that each batch can take on a path of the tree.

use super::splits::weight_turns;
use crate::{
    exact::problem::Problem,
    problem::{
        certificate::Turn,
        ids::{Batch, Level},
    },
};

/// Two falling profiles, between which every profile on the path lies.
pub(in crate::exact) struct Heights {
    pub(in crate::exact) lows: Vec<Level>,
    pub(in crate::exact) highs: Vec<Level>,
}

impl Heights {
    /// There are none if no profile on the path costs at most `budget`.
    pub(in crate::exact) fn new(problem: &Problem, path: &[Turn], budget: u128) -> Option<Self> {
        let mut lows = problem.floors.clone();
        let mut ends = vec![problem.levels.top().above(); lows.len()];
        for (Batch(batch), edge, upper) in weight_turns(path) {
            let level = problem.levels.of(edge);
            if upper {
                lows[..=batch].iter_mut().for_each(|low| *low = level.max(*low));
            } else {
                ends[batch..].iter_mut().for_each(|end| *end = level.min(*end));
            }
        }
        let mut highs = problem.ceilings(&lows, budget)?;
        for ((high, &low), end) in highs.iter_mut().zip(&lows).zip(ends) {
            *high = end.below().filter(|&last| last >= low)?.min(*high);
        }
        Some(Self { lows, highs })
    }
}
