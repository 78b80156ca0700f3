//! A certificate leaves the library only after the checker has accepted it.

use std::sync::Arc;

use super::SolveError;
use crate::{
    check::{self, CertificateFault},
    problem::{Certificate, Instance, Proof, Solution, Status},
};

/// A bound, and an engine's certificate of it.
pub(super) type Built = (u128, Arc<Certificate>);

/// Gives the solution a certificate of optimality or of a bound: the engine's, or else that of the floors.
pub(super) fn attach(
    instance: &Instance,
    solution: &mut Solution,
    built: Option<Built>,
) -> Result<(), SolveError> {
    let built = built.map(|(bound, certificate)| (bound, Arc::unwrap_or_clone(certificate)));
    let floors = std::iter::once_with(|| {
        (instance.graph.floors().iter().sum(), Certificate::of_floors(&instance.graph))
    });
    for (bound, certificate) in built.into_iter().chain(floors) {
        match attach_checked(instance, solution, bound, certificate) {
            Ok(()) => break,
            Err(CertificateFault::TooMuchWork) => {}
            Err(fault) => {
                return Err(SolveError::Engine {
                    engine: "building the certificate",
                    cause: fault.to_string(),
                });
            }
        }
    }
    Ok(())
}

fn attach_checked(
    instance: &Instance,
    solution: &mut Solution,
    bound: u128,
    certificate: Certificate,
) -> Result<(), CertificateFault> {
    let bound = instance.weight(bound);
    if bound < solution.cost {
        let certificate = certificate.stating(bound);
        solution.lower_bound = check::verify_bound(instance, &certificate)?.max(solution.lower_bound);
        solution.bound_certificate = Some(certificate);
        return Ok(());
    }
    solution.lower_bound = check::verify_optimal(instance, &solution.schedule, &certificate)?;
    if solution.status != Status::Optimal(Proof::Floors) {
        solution.status = Status::Optimal(Proof::Certificate);
    }
    solution.certificate = Some(certificate);
    Ok(())
}
