//! The one entry point to every algorithm, and the check that each result passes on its way out.

use std::{
    fmt,
    num::NonZeroUsize,
    sync::{Arc, LazyLock},
    time::{Duration, Instant},
};

use crate::{
    algorithms::{self, Cancel, Outcome, Stop, kempe},
    check,
    exact::{self, EngineFault, Race, Standing},
    problem::{
        Algorithm, Certificate, Graph, Instance, Proof, Schedule, Solution, Status, StopReason, Weight,
    },
};

/// The state of a running search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The cost of the best schedule so far.
    pub cost: Weight,
    /// No schedule costs less than this.
    pub lower_bound: Weight,
    /// Wall time so far.
    pub elapsed: Duration,
}

#[derive(Clone)]
struct Observer(Arc<dyn Fn(Progress) + Send + Sync>);

impl fmt::Debug for Observer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Observer")
    }
}

/// How to [`solve`]. The default is `auto` on all cores for at most 60 seconds.
#[derive(Clone, Debug)]
#[must_use]
pub struct SolveOptions {
    algorithm: Algorithm,
    time_limit: Duration,
    gap: Weight,
    threads: Option<NonZeroUsize>,
    seed: u64,
    certify: bool,
    cancel: Cancel,
    observer: Option<Observer>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            time_limit: Duration::from_secs(60),
            gap: Weight::ZERO,
            threads: None,
            seed: 0,
            certify: false,
            cancel: Cancel::new(),
            observer: None,
        }
    }
}

impl SolveOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The algorithm to run.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The wall time after which the best schedule so far is returned. [`Duration::MAX`] is no limit.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// Stops once cost − bound ≤ `fraction` · bound.
    pub fn gap(self, fraction: Weight) -> Self {
        Self { gap: fraction, ..self }
    }

    /// How many threads may search at once; 0 means one for each core.
    ///
    /// With one thread, the same seed and no limit reached, every run gives the same schedule.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// The seed of the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether to go on, once the optimum is found, and build a certificate for it.
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// A flag with which another thread can end the search.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Calls `observer` about ten times a second while a long search runs.
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Observer(Arc::new(observer))), ..self }
    }
}

/// Why [`solve`] gave no schedule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The graph is outside the algorithm's class.
    #[error("`{algorithm}` does not apply to this graph: {reason}")]
    #[non_exhaustive]
    NotApplicable {
        /// The algorithm.
        algorithm: Algorithm,
        /// The part of the graph that shows it, in words.
        reason: String,
    },
    /// An algorithm's schedule failed the checker. This is a bug.
    #[error("BUG: the schedule found is invalid: {0}")]
    InvalidSchedule(#[from] check::ScheduleFault),
    /// One engine's bound is above another's schedule, so one of them is wrong.
    #[error(
        "CONTRADICTION: {engine} says that no schedule costs less than {lower_bound}, but one costs {cost}"
    )]
    #[non_exhaustive]
    Contradiction {
        /// The source of the bound.
        engine: &'static str,
        /// The bound.
        lower_bound: Weight,
        /// The cost of a checked schedule.
        cost: Weight,
    },
    /// An engine failed to run.
    #[error("{engine} failed: {cause}")]
    #[non_exhaustive]
    Engine {
        /// The engine.
        engine: &'static str,
        /// What it reported.
        cause: String,
    },
}

/// Schedules an instance. The schedule has passed [`verify`](crate::verify).
///
/// Any number of threads may call this at once. An engine's thread can outlive the call by the
/// time that it takes to notice the end.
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
    let started = Instant::now();
    let stop = Stop { deadline: started.checked_add(options.time_limit), cancel: options.cancel.clone() };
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
        progress: &progress,
    };

    let (outcome, certificate) = search(instance, options, &race)?;
    let mut solution = checked(instance, options.algorithm, &outcome)?;
    if options.certify && solution.is_optimal() {
        let certificate = match certificate {
            None if solution.status == Status::Optimal(Proof::Floors) => {
                Some(floors_certificate(&instance.graph))
            }
            None if stop.reason().is_none() => {
                let standing = race.certify(&outcome.colouring, options.algorithm.name());
                standing.map_err(|fault| explain(instance, fault))?.certificate.map(Arc::unwrap_or_clone)
            }
            built => built,
        };
        if let Some(certificate) = certificate {
            attach(instance, &mut solution, certificate)?;
        }
    }
    solution.elapsed = started.elapsed();
    Ok(solution)
}

/// Counted once: that reads several files, which is slow beside a tiny instance.
pub(crate) fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

fn search(
    instance: &Instance,
    options: &SolveOptions,
    race: &Race<'_>,
) -> Result<(Outcome, Option<Certificate>), SolveError> {
    let (graph, stop, algorithm) = (&instance.graph, race.stop, options.algorithm);
    let standing = match algorithm {
        Algorithm::Auto => match algorithms::quick_exact(graph, stop) {
            Some(colouring) => return Ok((Outcome::exact(colouring), None)),
            None => race.auto(options.certify),
        },
        Algorithm::Ilp => race.ilp(),
        Algorithm::Sat => race.sat(),
        Algorithm::Kempe => {
            let enough = |floors| exact::within(options.gap, floors);
            let colouring = kempe::colour(graph, options.seed, enough, &|| stop.reason().is_some());
            return Ok((Outcome::unproved(colouring, stop.reason().unwrap_or(StopReason::Heuristic)), None));
        }
        _ => {
            let outcome = algorithms::run(algorithm, instance, stop);
            return Ok((outcome.map_err(|reason| SolveError::NotApplicable { algorithm, reason })?, None));
        }
    };
    let Standing { colouring, cost, bound, certificate, retired, .. } =
        standing.map_err(|fault| explain(instance, fault))?;
    let status = match stop.reason().or(retired) {
        _ if cost == bound => Status::Optimal(Proof::Solver),
        _ if cost <= exact::within(options.gap, bound) => Status::Feasible(StopReason::Gap),
        reason => Status::Feasible(reason.unwrap_or(StopReason::Heuristic)),
    };
    let outcome = Outcome { colouring: Arc::unwrap_or_clone(colouring), lower_bound: bound, status };
    Ok((outcome, certificate.map(Arc::unwrap_or_clone)))
}

fn explain(instance: &Instance, fault: EngineFault) -> SolveError {
    match fault {
        EngineFault::Contradiction { engine, bound, cost } => SolveError::Contradiction {
            engine,
            lower_bound: instance.weight(bound),
            cost: instance.weight(cost),
        },
        EngineFault::Failed { engine, cause } => SolveError::Engine { engine, cause },
    }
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
        elapsed: Duration::ZERO,
    })
}

fn floors_certificate(graph: &Graph) -> Certificate {
    Certificate::new(
        graph.floor_witnesses().into_iter().map(|(_, vertex)| vec![vertex]).collect(),
        Vec::new(),
    )
}

/// A certificate leaves the library only after the checker has accepted it.
fn attach(instance: &Instance, solution: &mut Solution, certificate: Certificate) -> Result<(), SolveError> {
    check::verify_optimal(instance, &solution.schedule, &certificate).map_err(|fault| {
        SolveError::Engine { engine: "building the certificate", cause: fault.to_string() }
    })?;
    if solution.status != Status::Optimal(Proof::Floors) {
        solution.status = Status::Optimal(Proof::Certificate);
    }
    solution.certificate = Some(certificate);
    Ok(())
}
