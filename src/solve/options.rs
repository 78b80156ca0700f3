//! What a caller can ask of a search.

use std::{fmt, num::NonZeroUsize, sync::Arc, time::Duration};

use crate::{
    algorithms::{Cancel, WORK_PER_UNIT},
    exact::Prover,
    problem::{Algorithm, Schedule, Weight},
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
pub(super) struct Observer(pub(super) Arc<dyn Fn(Progress) + Send + Sync>);

impl fmt::Debug for Observer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Observer")
    }
}

/// How to [`solve`](crate::solve). The default is `auto` on all cores for at most 60 seconds.
#[derive(Clone, Debug)]
#[must_use]
pub struct SolveOptions {
    pub(super) algorithm: Algorithm,
    pub(super) time_limit: Duration,
    pub(super) gap: Weight,
    pub(super) threads: Option<NonZeroUsize>,
    pub(super) seed: u64,
    pub(super) certify: bool,
    pub(super) cancel: Cancel,
    pub(super) observer: Option<Observer>,
    pub(super) work_limit: Option<u64>,
    pub(super) start: Option<Schedule>,
    pub(super) without: Vec<Prover>,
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
            work_limit: None,
            start: None,
            without: Vec::new(),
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

    /// Stops after this many units of counted work, a unit being about a second on one core.
    ///
    /// The schedule and the bound then depend on the instance, the other options and the seed, but not
    /// on the threads, the load or the clock, unless the time limit strikes first. One thread searches.
    pub fn work_limit(self, units: f64) -> Self {
        Self { work_limit: Some((units * WORK_PER_UNIT as f64) as u64), ..self }
    }

    /// A schedule to begin from. If it is valid, the result is never dearer, and on a tie it is this one.
    ///
    /// Otherwise what fits of it is kept, and the edges that it lacks or that clash are placed anew.
    /// A schedule of an earlier version of the instance has other edge ids, so adapt it first:
    ///
    /// ```
    /// use bs_ec::{Instance, SolveOptions, StatedSchedule, adapt_schedule, solve};
    ///
    /// let before = Instance::from_edges([("a", "b", 5), ("b", "c", 3)])?;
    /// let earlier = StatedSchedule::new(&before, &solve(&before, &SolveOptions::new())?.schedule);
    ///
    /// let now = Instance::from_edges([("c", "d", 4), ("b", "c", 3), ("a", "b", 6)])?;
    /// let solution = solve(&now, &SolveOptions::new().start(adapt_schedule(&now, &earlier)?))?;
    /// assert_eq!(solution.cost, 9.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn start(self, schedule: Schedule) -> Self {
        Self { start: Some(schedule), ..self }
    }

    /// Keeps these out of the search, so that it can be the reference for them.
    pub(crate) fn without(self, provers: impl IntoIterator<Item = Prover>) -> Self {
        Self { without: provers.into_iter().collect(), ..self }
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
