//! Algorithm 2: the cheapest profile under which Algorithm 1 fits a forest.
//!
//! - **Guarantee:** optimal, if it finishes; of several optima, one with the fewest batches.
//! - **Time:** there are O(m^(2Δ−1)) profiles, not the printed O(Δ·m^Δ), so it is polynomial for
//!   constant Δ only.
//! - **Departure from print:** profiles are searched in ranges, with the same result. A range loses
//!   those under the floors, those no cheaper than the best so far, and those under one that does
//!   not fit. What is left is split in two.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! let edges = [("a", "b", 1), ("a", "c", 1), ("a", "d", 1), ("b", "e", 9), ("c", "f", 9), ("d", "g", 9)];
//! let solution = solve(&Instance::from_edges(edges)?, &SolveOptions::new().algorithm(Algorithm::Tree))?;
//! assert_eq!(solution.profile, [9, 1, 1, 1].map(Into::into));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::{
    bisection::first_true,
    colouring::number_by_weight,
    feasible::Fitter,
    meter::Meter,
    outcome::{Merit, Outcome},
};
use crate::problem::{Graph, StopReason, classes::Forest};

/// A batch's *level* indexes `Search::weights`. At this one the batch does not exist.
const ABSENT: usize = 0;

/// The profiles between two others, as levels that do not increase.
#[derive(Clone)]
struct Profiles {
    low: Vec<usize>,
    high: Vec<usize>,
}

fn at_least(levels: &[usize], batch: usize, least: usize) -> Vec<usize> {
    let (raised, rest) = levels.split_at(batch + 1);
    raised.iter().map(|&level| level.max(least)).chain(rest.iter().copied()).collect()
}

fn at_most(levels: &[usize], batch: usize, most: usize) -> Vec<usize> {
    let (rest, lowered) = levels.split_at(batch);
    rest.iter().copied().chain(lowered.iter().map(|&level| level.min(most))).collect()
}

struct Search<'a> {
    graph: &'a Graph,
    fitter: Fitter<'a>,
    /// A 0 for [`ABSENT`], then the distinct edge weights, lightest first.
    weights: Vec<u128>,
    best: Vec<u32>,
    best_merit: Merit,
}

pub(super) fn solve(graph: &Graph, forest: &Forest, meter: &mut Meter) -> Outcome {
    let mut weights: Vec<u128> =
        graph.heaviest_first().iter().rev().map(|&edge| graph.weight(edge)).collect();
    weights.dedup();
    let level = |weight: u128| 1 + weights.partition_point(|&lighter| lighter < weight);
    let mut low: Vec<usize> = graph.floors().into_iter().map(level).collect();
    low.resize(graph.edges().map(|edge| graph.reach(edge)).max().unwrap_or(0), ABSENT);
    let high = vec![weights.len(); low.len()];
    weights.insert(ABSENT, 0);

    let fitter = Fitter::new(graph, forest);
    let mut search = Search { graph, fitter, weights, best: Vec::new(), best_merit: Merit::WORST };
    // This always fits, so there is a schedule to return however soon the time is up.
    let _ = search.fits(&high, &mut Meter::default());
    let mut waiting = vec![Profiles { low, high }];
    while let Some(mut profiles) = waiting.pop() {
        match search.narrow(&mut profiles, meter) {
            Ok(true) => waiting.extend(search.halves(profiles).into_iter().flatten()),
            Ok(false) => {}
            Err(reason) => {
                let bounds = waiting.iter().chain([&profiles]).map(|open| search.merit(&open.low).cost);
                let lower_bound = bounds.fold(search.best_merit.cost, u128::min);
                if lower_bound < search.best_merit.cost {
                    return Outcome { lower_bound, ..Outcome::unproved(search.best, reason) };
                }
                break;
            }
        }
    }
    Outcome::exact(search.best)
}

impl Search<'_> {
    fn profile(&self, levels: &[usize]) -> impl Iterator<Item = u128> {
        levels.iter().take_while(|&&level| level != ABSENT).map(|&level| self.weights[level])
    }

    fn merit(&self, levels: &[usize]) -> Merit {
        Merit {
            cost: self.profile(levels).fold(0, u128::saturating_add),
            batches: self.profile(levels).count(),
        }
    }

    /// Runs Algorithm 1, and keeps its schedule if that is the best so far.
    fn fits(&mut self, levels: &[usize], meter: &mut Meter) -> Result<bool, StopReason> {
        let profile: Vec<u128> = self.profile(levels).collect();
        if !self.fitter.fit(&profile, meter)? {
            return Ok(false);
        }
        let mut colouring = self.fitter.colouring();
        let cost = self.graph.cost(&colouring);
        if cost <= self.best_merit.cost {
            let batches = number_by_weight(self.graph.heaviest_first().iter().copied(), &mut colouring);
            if (Merit { cost, batches }) < self.best_merit {
                (self.best, self.best_merit) = (colouring, Merit { cost, batches });
            }
        }
        Ok(true)
    }

    /// Drops profiles that cannot both fit and win. Says whether any may be left.
    fn narrow(&mut self, profiles: &mut Profiles, meter: &mut Meter) -> Result<bool, StopReason> {
        let Profiles { low, high } = profiles;
        if self.merit(low) >= self.best_merit || self.fits(low, meter)? {
            return Ok(false);
        }
        for batch in 0..low.len() {
            let too_dear = first_true(low[batch] + 1..high[batch] + 1, |level| {
                meter.spend(low.len())?;
                Ok(self.merit(&at_least(low, batch, level)) >= self.best_merit)
            })?;
            high[batch] = (too_dear - 1).min(high[batch.saturating_sub(1)]);
        }
        if !self.fits(high, meter)? {
            return Ok(false);
        }
        for batch in 0..low.len() {
            let mut fits_at = |level| self.fits(&at_most(high, batch, level), meter);
            if low[batch] < high[batch] && !fits_at(low[batch])? {
                *low = at_least(low, batch, first_true(low[batch] + 1..high[batch], fits_at)?);
                if self.merit(low) >= self.best_merit {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Splits the batch with the widest choice of weights. The lighter half comes last, to go first.
    fn halves(&self, Profiles { low, high }: Profiles) -> Option<[Profiles; 2]> {
        let open = (0..low.len()).filter(|&batch| low[batch] < high[batch]);
        let batch = open.max_by_key(|&batch| self.weights[high[batch]] - self.weights[low[batch]])?;
        let middle = low[batch].midpoint(high[batch]);
        let (upper_low, lower_high) = (at_least(&low, batch, middle + 1), at_most(&high, batch, middle));
        Some([Profiles { low: upper_low, high }, Profiles { low, high: lower_high }])
    }
}
