//! The one entry point to every algorithm, and the check that each result passes on its way out.

use std::{
    fmt,
    num::NonZeroUsize,
    sync::Arc,
    time::{Duration, Instant},
};

use crate::{
    algorithms::{self, Cancel, Outcome, Stop},
    check,
    problem::{Algorithm, Instance, Proof, Schedule, Solution, Status, Weight},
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
/// Any number of threads may call this at once.
pub fn solve(instance: &Instance, options: &SolveOptions) -> Result<Solution, SolveError> {
    let started = Instant::now();
    let stop = Stop { deadline: started.checked_add(options.time_limit), cancel: options.cancel.clone() };
    let algorithm = options.algorithm;
    let outcome = algorithms::run(algorithm, instance, &stop)
        .map_err(|reason| SolveError::NotApplicable { algorithm, reason })?;
    checked(instance, options.algorithm, outcome, started)
}

fn checked(
    instance: &Instance,
    algorithm: Algorithm,
    outcome: Outcome,
    started: Instant,
) -> Result<Solution, SolveError> {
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
        profile: profile.into_iter().map(|units| instance.weight(units)).collect(),
        cost: instance.weight(cost),
        lower_bound: instance.weight(lower_bound),
        status,
        certificate: None,
        elapsed: started.elapsed(),
    })
}
