//! Algorithms 3 and 4, repaired: stars of chains.
//!
//! By Lemma 1, some optimal schedule gives all but two or three start edges a batch each and puts
//! everything else in at most three batches. So keep the two heaviest start edges and none or one
//! of the others, solve all that is kept in three batches, and take the best choice.
//!
//! - **Departure from print:** what is kept is solved jointly. Line 6 of Algorithm 4 merges two
//!   optima found separately, which is the flaw that `star-printed` shows. With three start edges
//!   kept, one takes the third batch and the other two join Theorem 1's sweep as heavy edges.
//! - **Guarantee:** optimal.
//! - **Time:** O(p·m) for p chains; a bound skips most choices.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! let chain = [("u", "d", 1), ("d", "e", 4), ("e", "f", 3), ("f", "g", 2), ("g", "h", 4)];
//! let star = Instance::from_edges([("u", "a", 4), ("u", "b", 3), ("u", "c", 2)].into_iter().chain(chain))?;
//! let cost = |algorithm| solve(&star, &SolveOptions::new().algorithm(algorithm)).map(|found| found.cost);
//! assert_eq!(cost(Algorithm::Star)?, 10.into());
//! assert_eq!(cost(Algorithm::StarPrinted)?, 11.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::{
    colouring::UNPLACED,
    degree_two::{self, Sweep},
    meter::Meter,
    outcome::Outcome,
};
use crate::problem::Graph;

/// `starts` are the start edges, heaviest first, as [`classes::star`](crate::problem::classes::star) gives them.
pub(super) fn solve(graph: &Graph, starts: &[u32], meter: &mut Meter) -> Outcome {
    let &[first, second, ref others @ ..] = starts else {
        return Outcome::exact(degree_two::colour(graph));
    };
    let paths = edges_without(graph, others);
    let sweep = Sweep::new(graph, &paths);
    let others_cost: u128 = others.iter().map(|&edge| graph.weight(edge)).sum();
    let split = sweep.best_split(0, 0);
    let mut best = colour(graph, paths.split_at(split.heavy), None, others);
    let mut best_cost = split.cost + others_cost;

    // The two start edges that stay out of the third batch go in front.
    let mut order = [&[first, second], &edges_without(graph, starts)[..]].concat();
    let (mut heavy, mut cheapest_so_far) = (0, u128::MAX);
    for &kept in others {
        let weight = graph.weight(kept);
        let singles_cost = others_cost - weight;
        // A bound: the paths alone, under a third batch that is heavy enough for `kept`.
        while sweep.third_weight(heavy) > weight {
            cheapest_so_far = cheapest_so_far.min(sweep.cost(heavy, 0));
            heavy += 1;
        }
        let bound = cheapest_so_far.min(sweep.cost(heavy, weight)).saturating_add(singles_cost);
        for [left, right, third] in [[first, second, kept], [first, kept, second], [second, kept, first]] {
            if bound >= best_cost {
                break;
            }
            if let Err(reason) = meter.spend(graph.edge_count()) {
                return Outcome::unproved(best, reason);
            }
            order[..2].copy_from_slice(&[left, right]);
            let split = Sweep::new(graph, &order).best_split(2, graph.weight(third));
            if split.cost.saturating_add(singles_cost) < best_cost {
                best_cost = split.cost + singles_cost;
                best = colour(graph, order.split_at(split.heavy), Some(third), others);
            }
        }
    }
    Outcome::exact(best)
}

/// The other edges, heaviest first.
pub(super) fn edges_without(graph: &Graph, removed: &[u32]) -> Vec<u32> {
    let mut is_kept = vec![true; graph.edge_count()];
    removed.iter().for_each(|&edge| is_kept[edge as usize] = false);
    graph.heaviest_first().iter().copied().filter(|&edge| is_kept[edge as usize]).collect()
}

/// Gives each start edge that is still unplaced a batch of its own, after the first three.
pub(super) fn place_singly(starts: &[u32], colouring: &mut [u32]) {
    for (&edge, batch) in starts.iter().zip(3..) {
        if colouring[edge as usize] == UNPLACED {
            colouring[edge as usize] = batch;
        }
    }
}

fn colour(graph: &Graph, heavy_and_light: (&[u32], &[u32]), third: Option<u32>, others: &[u32]) -> Vec<u32> {
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    if let Some(edge) = third {
        colouring[edge as usize] = 2;
    }
    degree_two::place(graph, heavy_and_light, &mut colouring);
    place_singly(others, &mut colouring);
    colouring
}
