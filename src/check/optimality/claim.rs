//! What all leaves share: the ranges that the splits leave open, and the cheapest profile in them.
//!
//! Each leaf makes the edges pay tolls and refunds them to the batches, such that no schedule pays
//! more than it is refunded. So the least that the edges can pay, plus the cheapest profile after
//! refunds, is at most the cost.
//!
//! Multipliers have at most 50 digits and weights 127 bits. With fewer than 2³² edges and 2⁴⁸
//! multipliers no sum reaches 2²⁵⁵.

use std::ops::Range;

use ethnum::I256;

use super::{CertificateFault, sets::Sets};
use crate::problem::certificate::{Split, Turn};

const MAX_DIGITS: usize = 50;

pub(crate) struct Claim<'a> {
    pub(crate) sets: Sets<'a>,
    /// The weights' greatest common divisor. Every cost is a multiple of it.
    unit: u128,
    /// What a batch can weigh, in rising order from 0 and in units. A *level* is an index into it.
    pub(super) weights: Vec<I256>,
    pub(super) level: Vec<usize>,
    root: Ranges,
}

/// What is still open at a node of the tree.
#[derive(Clone)]
pub(super) struct Ranges {
    /// The batches open to each edge. At the root they are those within its reach.
    pub(super) places: Vec<Range<usize>>,
    /// The levels open to each batch.
    pub(super) heights: Vec<Range<usize>>,
}

impl<'a> Claim<'a> {
    /// Each floor is an edge's weight that its batch reaches in every schedule.
    pub(crate) fn new(sets: Sets<'a>, floors: &[u128], max_batches: Option<usize>) -> Self {
        let graph = sets.graph;
        let mut weights: Vec<u128> = graph.weights().iter().copied().chain([0]).collect();
        weights.sort_unstable();
        weights.dedup();
        let level_of = |weight: &u128| weights.partition_point(|lighter| lighter < weight);
        let batches = 0..graph.most_batches(max_batches);
        let unit = graph.unit();
        Self {
            sets,
            unit,
            level: graph.weights().iter().map(level_of).collect(),
            root: Ranges {
                places: graph.edges().map(|edge| 0..graph.reach(edge)).collect(),
                heights: batches.map(|at| floors.get(at).map_or(0, level_of)..weights.len()).collect(),
            },
            weights: weights.iter().map(|weight| I256::from(weight / unit)).collect(),
        }
    }

    pub(super) fn batch_count(&self) -> usize {
        self.root.heights.len()
    }

    /// What the plans on this path of the tree can use, if they cost less than `cost`.
    pub(super) fn ranges(&self, cost: u128, path: &[Turn]) -> Result<Ranges, CertificateFault> {
        let mut ranges = self.root.clone();
        for &Turn { split, upper } in path {
            let (range, at) = match split {
                Split::Weight { batch, edge } => {
                    (&mut ranges.heights[self.batch(batch)?], self.level_of(edge)?)
                }
                Split::Place { batch, edge } => {
                    let (batch, _) = (self.batch(batch)?, self.level_of(edge)?);
                    (&mut ranges.places[edge as usize], batch)
                }
                Split::Pair { edges } => {
                    edges.into_iter().try_for_each(|edge| self.level_of(edge).map(drop))?;
                    continue;
                }
            };
            *range = if upper { range.start.max(at)..range.end } else { range.start..range.end.min(at) };
        }
        self.tighten(&mut ranges.heights, I256::from(cost / self.unit) - 1);
        Ok(ranges)
    }

    pub(super) fn batch(&self, stated: u32) -> Result<usize, CertificateFault> {
        self.root.heights.get(stated as usize).ok_or(CertificateFault::UnknownBatch(stated))?;
        Ok(stated as usize)
    }

    pub(super) fn level_of(&self, stated: u32) -> Result<usize, CertificateFault> {
        self.level.get(stated as usize).copied().ok_or(CertificateFault::UnknownEdge(stated))
    }

    /// Keeps only levels that a falling profile of cost at most `budget` can take.
    fn tighten(&self, heights: &mut [Range<usize>], budget: I256) {
        let mut start = 0;
        for height in heights.iter_mut().rev() {
            start = height.start.max(start);
            height.start = start;
        }
        // The least cost of a profile in which the batches so far all reach a level.
        let least: I256 = heights.iter().map(|height| self.weights[height.start]).sum();
        let mut costs = vec![least; self.weights.len()];
        for height in heights {
            costs.truncate(height.end);
            for (cost, weight) in costs.iter_mut().zip(&self.weights).skip(height.start) {
                *cost += weight - self.weights[height.start];
            }
            while costs.pop_if(|cost| *cost > budget).is_some() {}
            height.end = costs.len();
        }
    }

    /// The least scaled cost, after refunds, of a falling profile, or `None` if there is none.
    /// `refunds` gives what a batch is refunded at each level.
    pub(super) fn cheapest_profile<R: AsRef<[I256]>>(
        &self,
        heights: &[Range<usize>],
        scale: u32,
        refunds: impl Fn(usize) -> R,
    ) -> Option<I256> {
        // For each level, the least that the batches so far cost if the last is at least that high.
        let mut least = vec![I256::ZERO; self.weights.len()];
        for (batch, height) in heights.iter().enumerate() {
            let (refunds, mut cheapest) = (refunds(batch), None);
            for level in height.clone().rev() {
                let cost = least[level] + I256::from(scale) * self.weights[level] - refunds.as_ref()[level];
                least[level] = *cheapest.insert(cheapest.map_or(cost, |higher: I256| higher.min(cost)));
            }
            least[..height.start].fill(cheapest?);
        }
        Some(least[0])
    }

    /// The bound, at most `cost`, that a scaled total gives. There is no total if there is no plan.
    pub(super) fn rounded_up(&self, total: Option<I256>, scale: u32, cost: u128) -> u128 {
        let (units, scale) = (I256::from(cost / self.unit), I256::from(scale));
        match total {
            None => cost,
            Some(total) if total > scale * (units - 1) => cost,
            Some(total) if total > 0 => ((total - 1) / scale + 1).as_u128() * self.unit,
            Some(_) => 0,
        }
    }
}

pub(crate) fn multiplier(digits: &str) -> Result<I256, CertificateFault> {
    if digits.starts_with('-') {
        return Err(CertificateFault::NegativeMultiplier);
    }
    if digits.len() > MAX_DIGITS {
        return Err(CertificateFault::MultiplierTooLarge);
    }
    digits.parse().map_err(|_| CertificateFault::Malformed(format!("{digits:?} is not a whole number")))
}
