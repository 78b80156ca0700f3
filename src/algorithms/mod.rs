//! The algorithms that call no solver, one to a file.

pub(crate) mod bands;
mod bipartite;
mod bisection;
pub(crate) mod bottleneck;
mod busy;
mod colouring;
mod degree_two;
pub(crate) mod exhaustive;
pub(crate) mod extract;
mod feasible;
pub(crate) mod fewest;
pub(crate) mod greedy;
pub(crate) mod kempe;
pub(crate) mod konig;
mod lanes;
pub(crate) mod matching;
mod meter;
mod outcome;
pub(crate) mod recolour;
mod rows;
mod star;
mod star_printed;
mod stop;
mod tree;
mod tuning;

use std::time::Instant;

use bipartite::Version;
pub use feasible::{Feasibility, NotAForest, feasible};
use meter::Meter;
pub use stop::Cancel;
pub(crate) use {
    colouring::{UNPLACED, heaviest_first_numbers, is_within_cap},
    outcome::Outcome,
    stop::{Halt, Stop, WORK_PER_UNIT},
};

use crate::problem::{
    Algorithm, Graph, Instance, Status, StopReason,
    classes::{self, Obstacle},
};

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

/// An optimal colouring from one of the paper's exact algorithms, with its name, where one applies and is quick.
pub(crate) fn quick_exact(graph: &Graph, stop: &Stop) -> Option<(Algorithm, Vec<u32>)> {
    if !graph.is_plain() {
        return None;
    }
    if classes::degree_two(graph).is_ok() {
        return Some((Algorithm::DegreeTwo, degree_two::colour(graph)));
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
        let passes =
            if graph.max_degree() <= quick_degree { tuning::QUICK_PASSES } else { tuning::FEW_PASSES };
        Meter::with_allowance(stop, passes.saturating_mul(graph.edge_count()))
    };
    let (algorithm, outcome) = match classes::star(graph) {
        Ok(starts) => (Algorithm::Star, star::solve(graph, starts, &mut meter(tuning::QUICK_STAR_DEGREE))),
        Err(_) => {
            let forest = classes::forest(graph).ok()?;
            (Algorithm::Tree, tree::solve(graph, &forest, &mut meter(tuning::QUICK_TREE_DEGREE)))
        }
    };
    matches!(outcome.status, Status::Optimal(_)).then_some((algorithm, outcome.colouring))
}
