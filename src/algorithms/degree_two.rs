//! Theorem 1: paths and cycles, in at most three batches.
//!
//! The paper cites an O(m²) algorithm and gives none; this one is a single sweep. Fix the third
//! batch's weight t. A *light* edge (at most t) always finds a place, having two neighbours and
//! three batches. The *heavy* edges form *runs* that must alternate between the first two batches,
//! so the second batch weighs at least the lighter half of each run, and an odd cycle of heavy
//! edges rules t out. Lowering t only merges runs.
//!
//! - **Guarantee:** optimal when Δ ≤ 2, odd cycles and double edges included.
//! - **Time:** O(m) after sorting.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! // Two batches would cost 5 + 5.
//! let path = Instance::from_edges([("a", "b", 5), ("b", "c", 1), ("c", "d", 2), ("d", "e", 5)])?;
//! let solution = solve(&path, &SolveOptions::new().algorithm(Algorithm::DegreeTwo))?;
//! assert_eq!(solution.profile, [5.into(), 2.into(), 1.into()]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::colouring::UNPLACED;
use crate::problem::Graph;

/// An optimal colouring; of several, one with the fewest batches.
pub(super) fn colour(graph: &Graph) -> Vec<u32> {
    let order = graph.heaviest_first();
    let split = Sweep::new(graph, order).best_split(0, 0);
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    place(graph, order.split_at(split.heavy), &mut colouring);
    colouring
}

/// A run, seen from one of its end vertices.
#[derive(Clone, Copy)]
struct Run {
    far_end: u32,
    is_odd: bool,
    /// The heaviest edge in the half that holds this end's edge, and in the other half.
    halves: [u128; 2],
}

/// How many edges are heavy, and what the three batches then cost.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) heavy: usize,
    pub(super) cost: u128,
}

/// What each number of heavy edges asks of the three batches.
pub(super) struct Sweep<'a> {
    graph: &'a Graph,
    order: &'a [u32],
    first_weight: u128,
    /// By the number of heavy edges, up to the first odd cycle.
    second_weights: Vec<u128>,
}

impl<'a> Sweep<'a> {
    /// The edges turn heavy in this `order`. At most two of them meet at a vertex.
    pub(super) fn new(graph: &'a Graph, order: &'a [u32]) -> Self {
        let empty_run = |vertex| Run { far_end: vertex, is_odd: false, halves: [0; 2] };
        let mut runs: Vec<Run> = graph.vertices().map(empty_run).collect();
        let mut second_weights = Vec::with_capacity(order.len() + 1);
        let mut second_weight = 0;
        second_weights.push(second_weight);
        for &edge in order {
            let ends = graph.ends(edge);
            let [left, right] = ends.map(|end| runs[end as usize]);
            if left.far_end == ends[1] && !left.is_odd {
                break;
            }
            let with_edge = graph.weight(edge).max(left.halves[1]).max(right.halves[1]);
            let beside_edge = left.halves[0].max(right.halves[0]);
            for (near, far) in [(left, right), (right, left)] {
                runs[near.far_end as usize] = Run {
                    far_end: far.far_end,
                    is_odd: left.is_odd == right.is_odd,
                    halves: if near.is_odd { [beside_edge, with_edge] } else { [with_edge, beside_edge] },
                };
            }
            second_weight = second_weight.max(with_edge.min(beside_edge));
            second_weights.push(second_weight);
        }
        let first_weight = order.iter().map(|&edge| graph.weight(edge)).max().unwrap_or(0);
        Self { graph, order, first_weight, second_weights }
    }

    /// The weight of the heaviest light edge.
    pub(super) fn third_weight(&self, heavy: usize) -> u128 {
        self.order.get(heavy).map_or(0, |&edge| self.graph.weight(edge))
    }

    /// The cost when the third batch weighs at least `least_third`.
    pub(super) fn cost(&self, heavy: usize, least_third: u128) -> u128 {
        let third = self.third_weight(heavy).max(least_third);
        // Three times one huge edge can overflow, but such a split is never the best.
        (self.first_weight.max(third) + self.second_weights[heavy].max(third)).saturating_add(third)
    }

    /// The cheapest split that keeps the first `pinned` edges out of the third batch.
    pub(super) fn best_split(&self, pinned: usize, least_third: u128) -> Split {
        let splits = (pinned..self.second_weights.len()).rev();
        let splits = splits.map(|heavy| Split { heavy, cost: self.cost(heavy, least_third) });
        splits.min_by_key(|split| split.cost).expect("the pinned edges hold no odd cycle")
    }
}

/// Alternates each run of heavy edges from its heaviest, then fits the light ones around them.
pub(super) fn place(graph: &Graph, (heavy, light): (&[u32], &[u32]), colouring: &mut [u32]) {
    const WAITING: u32 = UNPLACED - 1;
    let neighbours = |edge: u32| graph.ends(edge).into_iter().flat_map(|end| graph.edges_at(end));
    heavy.iter().for_each(|&edge| colouring[edge as usize] = WAITING);
    let mut reached = Vec::new();
    for &start in graph.heaviest_first() {
        reached.push((start, 0));
        while let Some((edge, batch)) = reached.pop() {
            if colouring[edge as usize] == WAITING {
                colouring[edge as usize] = batch;
                reached.extend(neighbours(edge).map(|&next| (next, 1 - batch)));
            }
        }
    }
    for &edge in light {
        let is_free = |&batch: &u32| neighbours(edge).all(|&other| colouring[other as usize] != batch);
        colouring[edge as usize] = (0..2).find(is_free).unwrap_or(2);
    }
}
