//! The algorithms that call no solver, one to a file.
//!
//! A *colouring* gives each edge of a [`Graph`](crate::problem::Graph) the number of its batch.

pub(crate) mod exhaustive;
pub(crate) mod greedy;
pub(crate) mod kempe;
mod stop;

pub use stop::Cancel;
pub(crate) use stop::Stop;

use crate::problem::{Algorithm, Graph, Instance, Proof, Status, StopReason};

/// Runs an algorithm other than `auto`, `ilp`, `sat` and `kempe`.
///
/// The error shows, in words, the part of the graph that is outside the algorithm's class.
pub(crate) fn run(algorithm: Algorithm, instance: &Instance, stop: &Stop) -> Result<Outcome, String> {
    let graph = &instance.graph;
    Ok(match algorithm {
        Algorithm::Greedy => Outcome::unproved(greedy::colour(graph), StopReason::Heuristic),
        _ => exhaustive::solve(graph, stop),
    })
}

/// An optimal colouring from one of the paper's exact algorithms, where one applies and is quick.
pub(crate) fn quick_exact(_graph: &Graph, _stop: &Stop) -> Option<Vec<u32>> {
    None
}

/// What an algorithm hands back, before the checker has seen it.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub(crate) colouring: Vec<u32>,
    /// A bound beyond the floors, or 0.
    pub(crate) lower_bound: u128,
    pub(crate) status: Status,
}

impl Outcome {
    /// Optimal by a theorem about the algorithm.
    pub(crate) fn exact(colouring: Vec<u32>) -> Self {
        Self { colouring, lower_bound: 0, status: Status::Optimal(Proof::Algorithm) }
    }

    pub(crate) fn unproved(colouring: Vec<u32>, reason: StopReason) -> Self {
        Self { colouring, lower_bound: 0, status: Status::Feasible(reason) }
    }
}
