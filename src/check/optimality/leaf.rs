//! The bound that a leaf's multipliers give.
//!
//! Each row says that a batch holds at most `capacity` edges of a set that weigh `threshold` or
//! more, and none if the batch is lighter than that. Read its multiplier as a toll: each such edge
//! in the batch pays it, and a batch that is heavy enough is refunded `capacity` tolls. No schedule
//! pays more than it is refunded. So the cheapest batch for each edge, plus the cheapest profile
//! after refunds, is at most the cost.
//!
//! Multipliers have at most 50 digits and weights 127 bits. With fewer than 2³² edges and 2⁴⁸ rows
//! no sum reaches 2²⁵⁵.

use std::ops::Range;

use ethnum::I256;

use super::{CertificateFault, sets::EdgeSet};
use crate::problem::{
    Graph,
    certificate::{Leaf, Question, Turn},
};

const MAX_DIGITS: usize = 50;

/// What every leaf of one certificate shares.
pub(crate) struct Claim<'a> {
    graph: &'a Graph,
    /// The weights' greatest common divisor. Every cost is a multiple of it.
    unit: u128,
    /// What a batch can weigh, in rising order from 0 and in units. A *level* is an index into it.
    weights: Vec<I256>,
    level: Vec<usize>,
    /// The batches open to each edge uv: the first d(u) + d(v) − 1.
    places: Vec<Range<usize>>,
    /// The levels open to each batch.
    heights: Vec<Range<usize>>,
}

struct Row<'a> {
    set: &'a EdgeSet<'a>,
    threshold: usize,
    toll: I256,
}

impl<'a> Claim<'a> {
    /// Each floor is an edge's weight that its batch reaches in every schedule.
    pub(crate) fn new(graph: &'a Graph, floors: &[u128]) -> Self {
        let mut weights: Vec<u128> = graph.weights().iter().copied().chain([0]).collect();
        weights.sort_unstable();
        weights.dedup();
        let level_of = |weight: &u128| weights.partition_point(|lighter| lighter < weight);
        let reach = |edge| graph.ends(edge).iter().map(|&vertex| graph.degree(vertex)).sum::<usize>() - 1;
        let batch_count = graph.edges().map(reach).max().unwrap_or(0);
        let unit = graph.unit();
        Self {
            graph,
            unit,
            level: graph.weights().iter().map(level_of).collect(),
            places: graph.edges().map(|edge| 0..reach(edge)).collect(),
            heights: (0..batch_count).map(|at| floors.get(at).map_or(0, level_of)..weights.len()).collect(),
            weights: weights.iter().map(|weight| I256::from(weight / unit)).collect(),
        }
    }

    /// A number, at most `cost`, that no schedule on this path of the tree costs less than.
    pub(crate) fn bound(&self, cost: u128, path: &[Turn], leaf: &Leaf) -> Result<u128, CertificateFault> {
        let (mut places, mut heights) = (self.places.clone(), self.heights.clone());
        for &Turn { split, upper } in path {
            let (batch, level) = self.locate(split.batch, split.edge)?;
            let (range, at) = match split.on {
                Question::Weight => (&mut heights[batch], level),
                Question::Place => (&mut places[split.edge as usize], batch),
            };
            *range = if upper { range.start.max(at)..range.end } else { range.start..range.end.min(at) };
        }
        let sets = leaf.sets.iter().map(|set| EdgeSet::new(self.graph, &set.vertices));
        let sets = sets.collect::<Result<Vec<_>, _>>()?;
        let mut rows: Vec<Vec<Row<'_>>> = heights.iter().map(|_| Vec::new()).collect();
        for (set, stated) in sets.iter().zip(&leaf.sets) {
            for (batch, edge, digits) in &stated.rows {
                let (batch, threshold) = self.locate(*batch, *edge)?;
                rows[batch].push(Row { set, threshold, toll: multiplier(digits)? });
            }
        }

        let (units, scale) = (I256::from(cost / self.unit), I256::from(leaf.scale));
        self.tighten(&mut heights, units - 1);
        let (Some(edges), Some(profile)) =
            (self.cheapest_places(&places, &heights, &rows), self.cheapest_profile(&heights, &rows, scale))
        else {
            return Ok(cost);
        };
        Ok(match edges + profile {
            total if total > scale * (units - 1) => cost,
            total if total > 0 => ((total - 1) / scale + 1).as_u128() * self.unit,
            _ => 0,
        })
    }

    /// A stated batch and the level of a stated edge.
    fn locate(&self, batch: u32, edge: u32) -> Result<(usize, usize), CertificateFault> {
        self.heights.get(batch as usize).ok_or(CertificateFault::UnknownBatch(batch))?;
        Ok((batch as usize, *self.level.get(edge as usize).ok_or(CertificateFault::UnknownEdge(edge))?))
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

    /// The sum of each edge's least toll, or `None` if an edge has no batch left.
    fn cheapest_places(
        &self,
        places: &[Range<usize>],
        heights: &[Range<usize>],
        rows: &[Vec<Row<'_>>],
    ) -> Option<I256> {
        let mut cheapest: Vec<Option<I256>> = vec![None; places.len()];
        let mut tolls = vec![I256::ZERO; places.len()];
        for (batch, (height, rows)) in heights.iter().zip(rows).enumerate() {
            for row in rows {
                let edges = row.set.edges.iter().map(|&edge| edge as usize);
                edges
                    .take_while(|&edge| self.level[edge] >= row.threshold)
                    .for_each(|edge| tolls[edge] += row.toll);
            }
            for (edge, least) in cheapest.iter_mut().enumerate() {
                let toll = std::mem::take(&mut tolls[edge]);
                if places[edge].contains(&batch) && self.level[edge] < height.end {
                    *least = Some(least.map_or(toll, |least| least.min(toll)));
                }
            }
        }
        cheapest.into_iter().sum()
    }

    /// The least scaled cost, after refunds, of a falling profile, or `None` if there is none.
    fn cheapest_profile(&self, heights: &[Range<usize>], rows: &[Vec<Row<'_>>], scale: I256) -> Option<I256> {
        // For each level, the least that the batches so far cost if the last is at least that high.
        let mut least = vec![I256::ZERO; self.weights.len()];
        for (height, rows) in heights.iter().zip(rows) {
            let mut refunds = vec![I256::ZERO; self.weights.len()];
            rows.iter().for_each(|row| refunds[row.threshold] += row.toll * row.set.capacity as i128);
            for level in 1..height.end {
                refunds[level] = refunds[level] + refunds[level - 1];
            }
            let mut cheapest = None;
            for level in height.clone().rev() {
                let cost = least[level] + scale * self.weights[level] - refunds[level];
                least[level] = *cheapest.insert(cheapest.map_or(cost, |higher: I256| higher.min(cost)));
            }
            least[..height.start].fill(cheapest?);
        }
        Some(least[0])
    }
}

fn multiplier(digits: &str) -> Result<I256, CertificateFault> {
    if digits.starts_with('-') {
        return Err(CertificateFault::NegativeMultiplier);
    }
    if digits.len() > MAX_DIGITS {
        return Err(CertificateFault::MultiplierTooLarge);
    }
    digits.parse().map_err(|_| CertificateFault::Malformed(format!("{digits:?} is not a whole number")))
}
