//! What a cap on batches means before and after a search.

use super::SolveError;
use crate::{
    algorithms::{Outcome, fewest, is_within_cap},
    problem::{Algorithm, Graph, Instance, Status},
};

/// Why an algorithm cannot honour the instance's cap, if it cannot.
pub(crate) fn refusal(instance: &Instance, algorithm: Algorithm) -> Option<&'static str> {
    use Algorithm::{Auto, Count, Exhaustive, Ilp, Kempe, Konig, Sat};
    let can = matches!(algorithm, Auto | Count | Exhaustive | Ilp | Kempe | Konig | Sat);
    (instance.max_batches().is_some() && !can).then_some(
        "it cannot honour a cap on batches, as auto, ilp, sat, count, exhaustive, kempe and konig can",
    )
}

/// Refuses an algorithm that cannot honour the cap, and a cap below the greatest degree.
pub(super) fn admit(instance: &Instance, algorithm: Algorithm) -> Result<(), SolveError> {
    let graph = &instance.graph;
    let Some(max_batches) = graph.max_batches() else { return Ok(()) };
    if let Some(reason) = refusal(instance, algorithm) {
        return Err(SolveError::NotApplicable { algorithm, reason: reason.to_owned() });
    }
    match graph.vertices().rev().max_by_key(|&vertex| graph.degree(vertex)) {
        Some(vertex) if graph.degree(vertex) > max_batches => {
            let reason = format!("{} has {} edges", instance.describe_vertex(vertex), graph.degree(vertex));
            Err(SolveError::Impossible { max_batches, reason })
        }
        _ => Ok(()),
    }
}

/// An algorithm's outcome if it is within the cap, and otherwise any schedule that is.
pub(super) fn enforce(graph: &Graph, outcome: Outcome, start: Option<&[u32]>) -> Result<Outcome, SolveError> {
    if is_within_cap(graph, &outcome.colouring) {
        return Ok(outcome);
    }
    let Status::Feasible(reason) = outcome.status else { return Err(missed(graph, outcome.status)) };
    let colouring = start.map_or_else(|| fewest::colour(graph), <[u32]>::to_vec);
    if is_within_cap(graph, &colouring) {
        Ok(Outcome::unproved(colouring, reason))
    } else {
        Err(missed(graph, outcome.status))
    }
}

/// The error of a search that found nothing within the cap. An optimal status means that it was complete.
pub(super) fn missed(graph: &Graph, status: Status) -> SolveError {
    let max_batches = graph.max_batches().unwrap_or(usize::MAX);
    match status {
        Status::Optimal(_) => {
            SolveError::Impossible { max_batches, reason: "an exact search ruled out every one".to_owned() }
        }
        Status::Feasible(reason) => SolveError::NoSchedule { max_batches, reason },
    }
}
