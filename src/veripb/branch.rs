//! What the floors, the splits and the pruning leave open at one leaf of the tree.

use std::ops::Range;

use ethnum::I256;

use super::model::Model;
use crate::problem::certificate::{Split, Turn};

/// Costs in units of the weights' greatest common divisor, as the certificate counts them.
pub(super) struct Costs {
    pub(super) unit: u128,
    /// What a batch of each level costs.
    pub(super) of_level: Vec<I256>,
    /// One less than the optimum. Each leaf shows that no solution costs this little.
    pub(super) budget: I256,
}

impl Costs {
    pub(super) fn new(model: &Model<'_>, optimum: u128) -> Self {
        let unit = model.graph.unit();
        let of_level = (0..=model.top()).map(|level| I256::from(model.weight(level) / unit)).collect();
        Self { unit, of_level, budget: I256::from(optimum / unit) - 1 }
    }
}

/// Once the proof has stated the `pruned` levels, propagation excludes all that is outside these ranges.
pub(super) struct Branch {
    /// The batches that the splits allow each edge. Its reach is not counted here.
    places: Vec<Range<usize>>,
    /// The levels open to each batch. None is empty, and both ends fall from batch to batch.
    pub(super) heights: Vec<Range<usize>>,
    /// The batches whose range Lemma C has shortened, and neither a split nor an earlier batch.
    pub(super) pruned: Vec<usize>,
}

impl Branch {
    /// `None` if propagation alone refutes the path. `floors` has a level for each batch.
    pub(super) fn new(model: &Model<'_>, floors: &[usize], costs: &Costs, path: &[Turn]) -> Option<Self> {
        let mut places = vec![model.batches(); model.graph.edge_count()];
        let mut heights: Vec<_> = floors.iter().map(|&floor| floor..model.top() + 1).collect();
        for &Turn { split, upper } in path {
            // A batch past the cap weighs 0.
            let mut past_the_cap = 0..1;
            let (range, border) = match split {
                Split::Weight { batch, edge } => {
                    (heights.get_mut(batch as usize).unwrap_or(&mut past_the_cap), model.level(edge))
                }
                Split::Place { batch, edge } => (&mut places[edge as usize], batch as usize),
                Split::Pair { .. } => continue,
            };
            if upper {
                range.start = range.start.max(border)
            } else {
                range.end = range.end.min(border)
            }
            if range.start >= range.end {
                return None;
            }
        }
        for next in (1..heights.len()).rev() {
            heights[next - 1].start = heights[next - 1].start.max(heights[next].start);
        }
        let mut branch = Self { places, heights, pruned: Vec::new() };
        branch.prune(costs).map(|()| branch)
    }

    /// Lowers the upper ends: a batch that reaches a level lifts all earlier batches to it.
    fn prune(&mut self, costs: &Costs) -> Option<()> {
        let least: I256 = self.heights.iter().map(|height| costs.of_level[height.start]).sum();
        if least > costs.budget {
            return None;
        }
        let mut lifts = vec![I256::ZERO; costs.of_level.len()];
        for (batch, height) in self.heights.iter_mut().enumerate() {
            let open = height.end.min(lifts.len());
            lifts.truncate(open);
            for (lift, cost) in lifts.iter_mut().zip(&costs.of_level).skip(height.start) {
                *lift += cost - costs.of_level[height.start];
            }
            height.end = lifts.partition_point(|lift| least + lift <= costs.budget);
            if height.end <= height.start {
                return None;
            }
            if height.end < open {
                self.pruned.push(batch);
                lifts.truncate(height.end);
            }
        }
        Some(())
    }

    /// Whether the splits allow the edge in the batch, and the batch can be heavy enough.
    pub(super) fn admits(&self, model: &Model<'_>, edge: u32, batch: usize) -> bool {
        self.places[edge as usize].contains(&batch) && model.level(edge) < self.heights[batch].end
    }
}
