//! Beginning from the caller's schedule.

use super::SolveError;
use crate::{
    algorithms::{Outcome, Stop, UNPLACED, kempe},
    check,
    problem::{Algorithm, Instance, Proof, Schedule, Status},
};

/// The schedule as a colouring, repaired if it is not valid. Under a cap a repair can fail.
pub(super) fn colouring(
    instance: &Instance,
    schedule: &Schedule,
    seed: u64,
    stop: &Stop,
) -> Option<Vec<u32>> {
    let mut colouring = vec![UNPLACED; instance.edge_count()];
    for (number, batch) in (0..).zip(schedule.batches().filter(|batch| !batch.is_empty())) {
        for edge in batch {
            if let Some(place) = colouring.get_mut(edge.index()) {
                *place = number.min(*place);
            }
        }
    }
    if check::verify(instance, schedule).is_ok() {
        return Some(colouring);
    }
    kempe::repair(&instance.graph, &colouring, seed, &|| stop.reason().is_some())
}

/// Puts the start in the outcome's place, unless it is dearer.
pub(super) fn prefer(
    instance: &Instance,
    start: &[u32],
    outcome: &mut Outcome,
    algorithm: Algorithm,
) -> Result<(), SolveError> {
    let [cost, found] = [start, &outcome.colouring].map(|colouring| instance.graph.cost(colouring));
    let bound = if let Status::Optimal(_) = outcome.status { found } else { outcome.lower_bound };
    if cost < bound {
        let [lower_bound, cost] = [bound, cost].map(|units| instance.weight(units));
        return Err(SolveError::Contradiction { engine: algorithm.name(), lower_bound, cost });
    }
    if cost <= found {
        start.clone_into(&mut outcome.colouring);
    }
    if cost == bound && cost < found {
        outcome.status = Status::Optimal(Proof::Algorithm);
    }
    Ok(())
}
