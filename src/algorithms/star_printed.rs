//! Algorithms 3 and 4 as printed: stars of chains.
//!
//! Algorithm 3 gives all but the two heaviest start edges a batch each and solves the paths that
//! remain. Algorithm 4 keeps a third start edge too. It solves the star T of those three chains and
//! the leftover paths H separately, and merges their batches rank by rank.
//!
//! - **Claim:** optimal (Theorem 3). It is false: the best profile for H alone need not be the best
//!   one beside T. So no result is reported as optimal on this algorithm's word.
//! - **Time:** one run of Algorithm 2 for each chain.
//! - **Where print is silent:** a path goes to Theorem 1. Of several optima, the one with the fewest
//!   batches is taken. Should neither algorithm's test for three batches pass, so that nothing is
//!   returned, Algorithm 3's schedule stands.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! let star = Instance::from_edges([("u", "a", 4), ("u", "b", 3), ("u", "c", 2), ("c", "d", 4)])?;
//! let solution = solve(&star, &SolveOptions::new().algorithm(Algorithm::StarPrinted))?;
//! assert_eq!(solution.cost, 9.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::{
    colouring::{UNPLACED, number_by_weight},
    degree_two,
    meter::Meter,
    outcome::Outcome,
    star::{edges_without, place_singly},
    tree,
};
use crate::problem::{Graph, Status, StopReason, classes};

pub(super) fn solve(graph: &Graph, starts: &[u32], meter: &mut Meter) -> Outcome {
    if starts.is_empty() {
        return Outcome::exact(degree_two::colour(graph));
    }
    let mut best = vec![UNPLACED; graph.edge_count()];
    let has_three_batches = place_paths(graph, &edges_without(graph, &starts[2..]), &mut best) == 3;
    place_singly(&starts[2..], &mut best);
    let mut best_cost = if has_three_batches { graph.cost(&best) } else { u128::MAX };

    for &kept in &starts[2..] {
        match algorithm_4_round(graph, starts, kept, meter) {
            Ok(Some(colouring)) if graph.cost(&colouring) < best_cost => {
                best_cost = graph.cost(&colouring);
                best = colouring;
            }
            Ok(_) => {}
            Err(reason) => return Outcome::unproved(best, reason),
        }
    }
    Outcome::unproved(best, StopReason::Heuristic)
}

/// Lines 2 to 7.
fn algorithm_4_round(
    graph: &Graph,
    starts: &[u32],
    kept: u32,
    meter: &mut Meter,
) -> Result<Option<Vec<u32>>, StopReason> {
    meter.spend(graph.edge_count())?;
    let three_chains = [starts[0], starts[1], kept].map(|start| chain(graph, start)).concat();
    let small_star = graph.subgraph(&three_chains);
    let rooted = classes::forest(&small_star).expect("a part of a star is a forest");
    let Outcome { colouring: mut batches, status, .. } = tree::solve(&small_star, &rooted, meter);
    if let Status::Feasible(reason) = status {
        return Err(reason);
    }
    if number_by_weight(small_star.heaviest_first().iter().copied(), &mut batches) != 3 {
        return Ok(None);
    }
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    three_chains.iter().zip(batches).for_each(|(&edge, batch)| colouring[edge as usize] = batch);
    place_paths(graph, &edges_without(graph, &[starts, &three_chains].concat()), &mut colouring);
    place_singly(&starts[2..], &mut colouring);
    Ok(Some(colouring))
}

/// Places these edges by Theorem 1, in batches numbered by weight. Gives the number of batches.
fn place_paths(graph: &Graph, edges: &[u32], colouring: &mut [u32]) -> usize {
    let paths = graph.subgraph(edges);
    let mut batches = degree_two::colour(&paths);
    let count = number_by_weight(paths.heaviest_first().iter().copied(), &mut batches);
    edges.iter().zip(batches).for_each(|(&edge, batch)| colouring[edge as usize] = batch);
    count
}

/// The edges of the chain that a start edge begins.
fn chain(graph: &Graph, start: u32) -> Vec<u32> {
    let [source, target] = graph.ends(start);
    let mut vertex = if graph.degree(source) > 2 { target } else { source };
    let mut edges = vec![start];
    while let Some(&next) = graph.edges_at(vertex).iter().find(|&edge| Some(edge) != edges.last()) {
        vertex = graph.other_end(next, vertex);
        edges.push(next);
    }
    edges
}
