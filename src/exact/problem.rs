//! What every engine knows about an instance before it starts.

use std::sync::{Arc, OnceLock};

use super::{
    memory::Room,
    odd_sets::{self, OddSet},
};
use crate::problem::{Graph, Levels};

pub(super) struct Problem {
    pub(super) graph: Arc<Graph>,
    pub(super) levels: Levels,
    /// Every cost is a multiple of this.
    pub(super) unit: u128,
    /// The floors of the vertices, raised by those of `odd_sets`, for each batch that there can be.
    pub(super) floors: Vec<u32>,
    pub(super) odd_sets: Vec<OddSet>,
    pub(super) room: Room,
    easy: OnceLock<Vec<u32>>,
}

impl Problem {
    pub(super) fn new(graph: Arc<Graph>) -> Self {
        let levels = Levels::new(&graph);
        let mut floors = levels.floors(&graph);
        let odd_sets = odd_sets::raise_floors(&graph, &levels, &mut floors);
        Self {
            unit: graph.unit(),
            graph,
            levels,
            floors,
            odd_sets,
            room: Room::UNLIMITED,
            easy: OnceLock::new(),
        }
    }

    pub(super) fn floor_cost(&self) -> u128 {
        self.levels.cost(&self.floors)
    }

    pub(super) fn floor_weights(&self) -> Vec<u128> {
        self.floors.iter().map(|&level| self.levels.weight(level)).collect()
    }

    /// Whether an odd set has more edges than the cap has room for.
    pub(super) fn is_overfull(&self) -> bool {
        self.odd_sets.iter().any(|set| set.edges.len() > set.capacity() * self.floors.len())
    }

    /// The vertex or odd set behind each floor above 0, as a certificate states them.
    pub(super) fn floor_witnesses(&self) -> Vec<Vec<u32>> {
        let vertices = self.graph.floor_witnesses();
        let witness = |(batch, &floor): (usize, &u32)| match vertices.get(batch) {
            Some(&(weight, vertex)) if weight == self.levels.weight(floor) => Some(vec![vertex]),
            _ => (self.odd_sets.iter())
                .find(|set| set.floor(&self.levels, batch) == floor)
                .map(|set| set.vertices.clone()),
        };
        self.floors.iter().take_while(|&&floor| floor > 0).enumerate().map_while(witness).collect()
    }

    /// The highest level of each batch in a profile that is above `lows` and costs at most `budget`.
    pub(super) fn ceilings(&self, lows: &[u32], budget: u128) -> Option<Vec<u32>> {
        let slack = budget.checked_sub(self.levels.cost(lows))?;
        let mut sums = vec![0];
        lows.iter().for_each(|&low| sums.push(sums[sums.len() - 1] + self.levels.weight(low)));
        let ceiling = |batch: usize| {
            let (mut low, mut high) = (lows[batch], self.levels.top());
            while low < high {
                let level = high - (high - low) / 2;
                let first = lows.partition_point(|&other| other >= level);
                let raised = self.levels.weight(level).saturating_mul((batch + 1 - first) as u128);
                if raised - (sums[batch + 1] - sums[first]) <= slack { low = level } else { high = level - 1 }
            }
            low
        };
        Some((0..lows.len()).map(ceiling).collect())
    }

    /// Edges that always fit: once all others are placed under a profile, first fit places these,
    /// in this order, because each has fewer neighbours before it than its floors have batches.
    pub(super) fn easy_edges(&self) -> &[u32] {
        const MAX_SWEEPS: usize = 16;
        self.easy.get_or_init(|| {
            let graph = &self.graph;
            let mut degrees: Vec<usize> = graph.vertices().map(|vertex| graph.degree(vertex)).collect();
            let mut left: Vec<u32> = graph.heaviest_first().iter().rev().copied().collect();
            let mut easy = Vec::new();
            for _ in 0..MAX_SWEEPS {
                let found = easy.len();
                easy.extend(left.extract_if(.., |&mut edge| {
                    let [source, target] = graph.ends(edge).map(|vertex| vertex as usize);
                    let fits =
                        self.floors.get(degrees[source] + degrees[target] - 2) >= Some(&self.levels.of(edge));
                    degrees[source] -= usize::from(fits);
                    degrees[target] -= usize::from(fits);
                    fits
                }));
                if easy.len() == found {
                    break;
                }
            }
            easy.reverse();
            easy
        })
    }
}
