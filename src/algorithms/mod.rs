//! The algorithms that call no solver, one to a file.
//!
//! A *colouring* gives each edge of a [`Graph`](crate::problem::Graph) the number of its batch.

pub(crate) mod bands;
mod bipartite;
mod colouring;
mod degree_two;
pub(crate) mod exhaustive;
mod feasible;
pub(crate) mod fewest;
pub(crate) mod greedy;
pub(crate) mod kempe;
pub(crate) mod konig;
mod meter;
mod star;
mod star_printed;
mod stop;
mod tree;

use std::{ops::Range, time::Instant};

use bipartite::Version;
pub use feasible::{Feasibility, NotAForest, feasible};
use meter::Meter;
pub use stop::Cancel;
pub(crate) use {
    colouring::{heaviest_first_numbers, is_within_cap},
    stop::{Stop, WORK_PER_UNIT},
};

use crate::problem::{
    Algorithm, Graph, Instance, Proof, Status, StopReason,
    classes::{self, Obstacle},
};

/// In a colouring under construction, an edge that has no batch yet.
pub(crate) const UNPLACED: u32 = u32::MAX;

/// How often `auto` lets the tree and star algorithms pass over a graph before it tries others.
const QUICK_PASSES: usize = 2000;
/// Their searches grow with the degree, so above these degrees they get only a few passes.
const QUICK_TREE_DEGREE: usize = 8;
const QUICK_STAR_DEGREE: usize = QUICK_PASSES / 3;
const FEW_PASSES: usize = 8;

/// Runs an algorithm other than `auto`, `ilp`, `sat`, `count` and `kempe`.
///
/// The error shows, in words, the part of the graph that is outside the algorithm's class.
pub(crate) fn run(algorithm: Algorithm, instance: &Instance, stop: &Stop) -> Result<Outcome, String> {
    run_in_class(algorithm, &instance.graph, stop).map_err(|obstacle| obstacle.describe(instance))
}

fn run_in_class(algorithm: Algorithm, graph: &Graph, stop: &Stop) -> Result<Outcome, Obstacle> {
    let mut meter = Meter::new(stop);
    Ok(match algorithm {
        Algorithm::Greedy => Outcome::unproved(greedy::colour(graph), StopReason::Heuristic),
        Algorithm::DegreeTwo => {
            classes::degree_two(graph)?;
            Outcome::exact(degree_two::colour(graph))
        }
        Algorithm::Tree => tree::solve(graph, &classes::forest(graph)?, &mut meter),
        Algorithm::Star => star::solve(graph, classes::star(graph)?, &mut meter),
        Algorithm::StarPrinted => star_printed::solve(graph, classes::star(graph)?, &mut meter),
        Algorithm::Konig | Algorithm::Bipartite | Algorithm::BipartitePrinted => {
            classes::bipartite(graph)?;
            match algorithm {
                Algorithm::Konig => konig::solve(graph, &mut meter),
                Algorithm::Bipartite => bipartite::solve(graph, Version::Repaired, meter),
                _ => bipartite::solve(graph, Version::Printed, meter),
            }
        }
        _ => exhaustive::solve(graph, stop),
    })
}

/// Whether the graph is in the algorithm's class.
pub(crate) fn applies(algorithm: Algorithm, graph: &Graph) -> Result<(), Obstacle> {
    match algorithm {
        Algorithm::DegreeTwo => classes::degree_two(graph),
        Algorithm::Tree => classes::forest(graph).map(drop),
        Algorithm::Star | Algorithm::StarPrinted => classes::star(graph).map(drop),
        Algorithm::Konig | Algorithm::Bipartite | Algorithm::BipartitePrinted => classes::bipartite(graph),
        _ => Ok(()),
    }
}

/// An optimal colouring from one of the paper's exact algorithms, where one applies and is quick.
pub(crate) fn quick_exact(graph: &Graph, stop: &Stop) -> Option<Vec<u32>> {
    if classes::degree_two(graph).is_ok() {
        return Some(degree_two::colour(graph));
    }
    if graph.edge_count() >= graph.vertex_count() {
        return None;
    }
    // Half the time is left to the others, in case this does not finish, unless the clock must play no part.
    let now = Instant::now();
    let share = if stop.work_limit.is_some() { 1 } else { 2 };
    let deadline = stop.deadline.map(|deadline| now + deadline.saturating_duration_since(now) / share);
    let stop = &Stop { deadline, ..stop.clone() };
    let meter = |quick_degree| {
        let passes = if graph.max_degree() <= quick_degree { QUICK_PASSES } else { FEW_PASSES };
        Meter::with_allowance(stop, passes.saturating_mul(graph.edge_count()))
    };
    let outcome = match classes::star(graph) {
        Ok(starts) => star::solve(graph, starts, &mut meter(QUICK_STAR_DEGREE)),
        Err(_) => tree::solve(graph, &classes::forest(graph).ok()?, &mut meter(QUICK_TREE_DEGREE)),
    };
    matches!(outcome.status, Status::Optimal(_)).then_some(outcome.colouring)
}

/// Renumbers the batches from 0, heaviest first, leaving out empty ones. Gives their number.
fn number_by_weight(heaviest_first: impl Iterator<Item = u32>, colouring: &mut [u32]) -> usize {
    let mut numbers =
        vec![
            UNPLACED;
            colouring.iter().filter(|&&batch| batch != UNPLACED).max().map_or(0, |&last| last as usize + 1)
        ];
    let mut count = 0;
    for edge in heaviest_first {
        let number = &mut numbers[colouring[edge as usize] as usize];
        if *number == UNPLACED {
            *number = count;
            count += 1;
        }
        colouring[edge as usize] = *number;
    }
    count as usize
}

/// Bisects for the first value that passes a monotone test; the range's end if none does.
fn first_true(
    mut range: Range<usize>,
    mut test: impl FnMut(usize) -> Result<bool, StopReason>,
) -> Result<usize, StopReason> {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if test(middle)? { range.start..middle } else { middle + 1..range.end };
    }
    Ok(range.end)
}

/// How schedules rank: by cost, and then by fewer batches. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    cost: u128,
    batches: usize,
}

impl Merit {
    const WORST: Self = Self { cost: u128::MAX, batches: usize::MAX };

    fn with_batch(self, weight: u128) -> Self {
        Self { cost: self.cost + weight, batches: self.batches + 1 }
    }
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
