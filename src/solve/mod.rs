//! The one entry point to every algorithm, and the check that each result passes on its way out.

mod cap;
mod certificates;
mod error;
mod options;
mod start;

use std::{
    sync::{Arc, LazyLock},
    time::{Duration, Instant},
};

pub(crate) use cap::refusal as cap_refusal;
use certificates::Built;
pub use error::SolveError;
use options::Observer;
pub use options::{Progress, SolveOptions};

use crate::{
    algorithms::{self, Outcome, Stop, is_within_cap, kempe},
    check,
    exact::{Lineup, Prover, Race, Standing},
    problem::{Algorithm, Instance, Proof, Schedule, Solution, Status, StopReason},
};

/// Schedules an instance. The schedule has passed [`verify`](crate::verify).
///
/// Any number of threads may call this at once. An engine's thread can outlive the call by the
/// time that it takes to notice the end, which is a second or two at the most.
///
/// ```
/// use bs_ec::{Instance, SolveOptions, solve};
///
/// let path = Instance::from_edges([("a", "b", 3), ("b", "c", 2), ("c", "d", 2), ("d", "e", 3)])?;
/// let solution = solve(&path, &SolveOptions::new().certify(true))?;
/// assert_eq!(solution.cost, 6.into());
/// assert!(solution.is_optimal() && solution.certificate.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(instance: &Instance, options: &SolveOptions) -> Result<Solution, SolveError> {
    solve_with_prover(instance, options).map(|(solution, _)| solution)
}

/// Also gives the source of the solution's certificate, or else of its bound.
pub(crate) fn solve_with_prover(
    instance: &Instance,
    options: &SolveOptions,
) -> Result<(Solution, Prover), SolveError> {
    let started = Instant::now();
    let deadline = started.checked_add(options.time_limit);
    let stop = Stop { deadline, cancel: options.cancel.clone(), work_limit: options.work_limit };
    cap::admit(instance, options.algorithm)?;
    let start =
        options.start.as_ref().and_then(|start| start::colouring(instance, start, options.seed, &stop));
    let progress = |cost, bound| {
        if let Some(Observer(observer)) = &options.observer {
            let [cost, lower_bound] = [cost, bound].map(|units| instance.weight(units));
            observer(Progress { cost, lower_bound, elapsed: started.elapsed() });
        }
    };
    let threads = options.threads.map_or_else(cores, usize::from);
    let race = Race {
        graph: &instance.graph,
        stop: &stop,
        gap: options.gap,
        threads,
        seed: options.seed,
        start: start.as_deref(),
        without: &options.without,
        progress: &progress,
    };

    let (mut outcome, mut prover, mut built) = search(instance, options, &race)?;
    if let Some(start) = race.start {
        start::prefer(instance, start, &mut outcome, options.algorithm)?;
    }
    let mut solution = checked(instance, options.algorithm, &outcome)?;
    if solution.status == Status::Optimal(Proof::Floors) {
        prover = Prover::Floors;
    }
    if options.certify {
        let (cost, certified) =
            (instance.graph.cost(&outcome.colouring), built.as_ref().map_or(0, |built| built.0));
        let uncertified = match solution.status {
            Status::Optimal(Proof::Floors) => None,
            Status::Optimal(_) => (certified < cost).then_some(cost),
            Status::Feasible(StopReason::Gap) => {
                (options.gap.above(certified) < cost).then_some(outcome.lower_bound)
            }
            Status::Feasible(_) => None,
        };
        if let Some(bound) = uncertified.filter(|_| stop.reason().is_none()) {
            let standing = race.certify(&outcome.colouring, bound, Prover::Algorithm(options.algorithm));
            let standing = standing.map_err(|fault| SolveError::from_fault(instance, fault))?;
            if standing.certified == cost {
                prover = standing.prover;
            }
            built = built
                .into_iter()
                .chain(Some(standing.certified).zip(standing.certificate))
                .max_by_key(|built| built.0);
        }
        certificates::attach(instance, &mut solution, built)?;
    }
    solution.elapsed = started.elapsed();
    Ok((solution, prover))
}

/// Counted once: that reads several files, which is slow beside a tiny instance.
pub(crate) fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// The outcome's colouring is within the cap.
fn search(
    instance: &Instance,
    options: &SolveOptions,
    race: &Race<'_>,
) -> Result<(Outcome, Prover, Option<Built>), SolveError> {
    let (graph, stop, algorithm) = (&instance.graph, race.stop, options.algorithm);
    let lineup = match algorithm {
        Algorithm::Auto => {
            let may_be_quick = !options.without.iter().any(|prover| matches!(prover, Prover::Algorithm(_)));
            let quick = may_be_quick.then(|| algorithms::quick_exact(graph, stop)).flatten();
            match quick.filter(|(_, colouring)| is_within_cap(graph, colouring)) {
                Some((exact, colouring)) => {
                    return Ok((Outcome::exact(colouring), Prover::Algorithm(exact), None));
                }
                None => Lineup::Auto,
            }
        }
        Algorithm::Ilp => Lineup::Ilp,
        Algorithm::Sat => Lineup::Sat,
        Algorithm::Count => Lineup::Count,
        Algorithm::Kempe => {
            let enough = |floors| options.gap.above(floors);
            let colouring = kempe::colour(graph, options.seed, enough, &|| stop.reason().is_some());
            let outcome = Outcome::unproved(colouring, stop.reason().unwrap_or(StopReason::Heuristic));
            return Ok((cap::enforce(graph, outcome, race.start)?, Prover::Floors, None));
        }
        _ => {
            let outcome = algorithms::run(algorithm, instance, stop);
            let outcome = outcome.map_err(|reason| SolveError::NotApplicable { algorithm, reason })?;
            let prover = Prover::Algorithm(match algorithm {
                // Algorithm 5 proves an optimum only where it hands the graph to Theorem 1.
                Algorithm::Bipartite | Algorithm::BipartitePrinted => Algorithm::DegreeTwo,
                _ => algorithm,
            });
            return Ok((cap::enforce(graph, outcome, race.start)?, prover, None));
        }
    };
    let Standing { colouring, cost, bound, certificate, certified, retired, lacks_memory, work, prover } =
        race.search(lineup, options.certify).map_err(|fault| SolveError::from_fault(instance, fault))?;
    let status = match stop.reason_after(work) {
        _ if cost == bound => Status::Optimal(Proof::Solver),
        _ if colouring.is_some() && cost <= options.gap.above(bound) => Status::Feasible(StopReason::Gap),
        Some(StopReason::TimeLimit) if lacks_memory && stop.work_limit.is_none() => {
            Status::Feasible(StopReason::TooLarge)
        }
        reason => Status::Feasible(reason.or(retired).unwrap_or(StopReason::Heuristic)),
    };
    let colouring = colouring.ok_or_else(|| cap::missed(graph, status))?;
    let outcome = Outcome { colouring: Arc::unwrap_or_clone(colouring), lower_bound: bound, status };
    Ok((outcome, prover, Some(certified).zip(certificate)))
}

fn checked(instance: &Instance, algorithm: Algorithm, outcome: &Outcome) -> Result<Solution, SolveError> {
    let schedule = Schedule::from_colouring(&instance.graph, &outcome.colouring);
    let profile = check::batch_weights(instance, &schedule)?;
    let cost: u128 = profile.iter().sum();
    let floors: u128 = instance.graph.floors().iter().sum();
    let (status, lower_bound) = match outcome.status {
        _ if cost == floors => (Status::Optimal(Proof::Floors), cost),
        Status::Optimal(proof) => (Status::Optimal(proof), cost),
        feasible => (feasible, outcome.lower_bound.max(floors)),
    };
    Ok(Solution {
        algorithm,
        schedule,
        profile: profile.into_iter().map(|units| instance.own_weight(units)).collect(),
        cost: instance.weight(cost),
        lower_bound: instance.weight(lower_bound),
        status,
        certificate: None,
        bound_certificate: None,
        elapsed: Duration::ZERO,
    })
}
