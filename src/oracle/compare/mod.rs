//! Holds a scheduler to its claim on one instance. docs/oracle.md states the rules.
//!
//! A [`Subject`] makes an [`Attempt`], and its [`Claim`] judges that against a [`Reference`].

mod claim;
mod comparison;
mod external;
mod reference;
pub(crate) mod report;
mod subject;

use std::{
    thread,
    time::{Duration, Instant},
};

pub(crate) use claim::Claim;
pub use comparison::{Breach, Comparison, Doubt, Judgement};
pub(crate) use external::{ExternalCommand, end_external_programs};
pub(crate) use reference::{ENGINES, Reference};
use reference::{References, check_pinned};
pub(crate) use subject::{Answer, Attempt, Subject};

use crate::{
    Algorithm, Cancel, Fraction, Instance, RatioError, Schedule, SolveError, SolveOptions, Weight,
    algorithms::Stop,
};

/// How to [`compare`]. The default allows 60 seconds and holds a scheduler to the optimum.
#[derive(Clone, Debug)]
#[must_use]
pub struct CompareOptions {
    max_ratio: Option<Fraction>,
    time_limit: Duration,
    work_limit: Option<f64>,
    reference: Option<Algorithm>,
    certify: bool,
    cancel: Cancel,
}

impl Default for CompareOptions {
    fn default() -> Self {
        Self {
            max_ratio: None,
            time_limit: Duration::from_secs(60),
            work_limit: None,
            reference: None,
            certify: false,
            cancel: Cancel::new(),
        }
    }
}

impl CompareOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most that cost / optimum may be; equality passes.
    ///
    /// For a built-in algorithm that does not prove optima, it replaces the claims about cost.
    pub fn max_ratio(self, max_ratio: Fraction) -> Self {
        Self { max_ratio: Some(max_ratio), ..self }
    }

    /// The wall time for the reference and a built-in algorithm. A closure is never interrupted.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// The [counted work](SolveOptions::work_limit) for each search for the optimum, and for a built-in
    /// algorithm.
    pub fn work_limit(self, units: f64) -> Self {
        Self { work_limit: Some(units), ..self }
    }

    /// Takes the optimum from this engine alone: `auto`, `ilp`, `sat`, `count` or `exhaustive`.
    ///
    /// Where it or the algorithm under test would call on the other, it does without.
    pub fn reference(self, engine: Algorithm) -> Self {
        Self { reference: Some(engine), ..self }
    }

    /// Whether a pass needs an optimum that is proved in exact arithmetic, not on a solver's word.
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// A flag with which another thread can end the comparison.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    fn stop(&self) -> Stop {
        Stop {
            deadline: Instant::now().checked_add(self.time_limit),
            cancel: self.cancel.clone(),
            work_limit: None,
        }
    }

    pub(crate) fn for_solve(&self, algorithm: Algorithm) -> SolveOptions {
        let options = SolveOptions::new().algorithm(algorithm).time_limit(self.time_limit);
        self.work_limit.into_iter().fold(options, SolveOptions::work_limit).cancel(self.cancel.clone())
    }
}

/// Why no comparison could be made.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CompareError {
    /// The algorithm does not apply to the graph, no schedule is known within the cap, or an engine failed.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The guarantee could not be derived.
    #[error(transparent)]
    Guarantee(#[from] RatioError),
    /// The [pinned reference](CompareOptions::reference) is not an exact engine, or is itself under test.
    #[error("`{engine}` cannot be the reference: {cause}")]
    #[non_exhaustive]
    UnfitReference {
        /// The algorithm that was pinned.
        engine: Algorithm,
        /// Why not, in words.
        cause: &'static str,
    },
    /// An outside program could not be run.
    #[error("cannot start {program:?}: {cause}")]
    #[non_exhaustive]
    CannotStart {
        /// The program.
        program: String,
        /// What the system reported.
        cause: String,
    },
    /// A valid schedule is cheaper than the reference's bound, so the reference is wrong.
    #[error(
        "CONTRADICTION: the reference says that no schedule costs less than {lower_bound}, but one costs {cost}"
    )]
    #[non_exhaustive]
    Contradiction {
        /// The bound.
        lower_bound: Weight,
        /// The cost of a checked schedule.
        cost: Weight,
    },
}

/// Holds a scheduler to the optimum, or to [`CompareOptions::max_ratio`], as `bsec compare` does.
///
/// A panic in the scheduler is a failed check.
///
/// ```
/// use bs_ec::{CompareOptions, Instance, Schedule, compare};
///
/// let one_by_one = |instance: &Instance| Schedule::from_batches(instance.edges().map(|edge| [edge.id]));
/// let path = Instance::from_edges([("a", "b", 5), ("b", "c", 3), ("c", "d", 4)])?;
///
/// let comparison = compare(&path, one_by_one, &CompareOptions::new())?;
/// assert_eq!(comparison.to_string(), "fail: it costs 12, but the optimum is 8");
/// assert!(compare(&path, one_by_one, &CompareOptions::new().max_ratio("3/2".parse()?))?.passed());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compare(
    instance: &Instance,
    scheduler: impl FnOnce(&Instance) -> Schedule,
    options: &CompareOptions,
) -> Result<Comparison, CompareError> {
    check_pinned(options, None)?;
    let attempt = Attempt::of_closure(instance, scheduler);
    let reference = References::new(instance, options).independent_of(None, None).with(instance, &attempt)?;
    Comparison::new(instance, Claim::of_outsider(options), &attempt, &reference)
}

/// Holds a built-in algorithm to its own claim, as `bsec compare` does.
///
/// ```
/// use bs_ec::{Algorithm, CompareOptions, Instance, compare_algorithm};
///
/// let path = Instance::from_edges([("a", "b", 3), ("b", "c", 2), ("c", "d", 2), ("d", "e", 3)])?;
/// let comparison = compare_algorithm(&path, Algorithm::Greedy, &CompareOptions::new())?;
/// assert!(comparison.passed());
/// assert_eq!((comparison.ratio, comparison.guarantee), (Some("7/6".parse()?), Some(2.into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compare_algorithm(
    instance: &Instance,
    algorithm: Algorithm,
    options: &CompareOptions,
) -> Result<Comparison, CompareError> {
    compare_all(instance, &[&Subject::BuiltIn(algorithm)], options).remove(0)
}

/// One result for each subject. They run beside the reference, so that each has the whole time limit.
pub(crate) fn compare_all(
    instance: &Instance,
    subjects: &[&Subject],
    options: &CompareOptions,
) -> Vec<Result<Comparison, CompareError>> {
    let references = &References::new(instance, options);
    let compare_one = |subject: &Subject| {
        check_pinned(options, subject.algorithm())?;
        subject.check_can_run(instance)?;
        thread::scope(|scope| {
            let reference = scope.spawn(|| references.independent_of(subject.algorithm(), None));
            let (attempt, found) = (subject.attempt(instance, options), joined(reference));
            let attempt = attempt.map_err(|error| found.impossibility().map_or(error, CompareError::from))?;
            let found = match attempt.prover().filter(|_| found.repeats(&attempt)) {
                Some(prover) => references.independent_of(subject.algorithm(), Some(prover)),
                None => found,
            };
            let reference = found.with(instance, &attempt)?;
            Comparison::new(instance, subject.claim(instance, options)?, &attempt, &reference)
        })
    };
    thread::scope(|scope| {
        let running: Vec<_> = subjects.iter().map(|subject| scope.spawn(|| compare_one(subject))).collect();
        running.into_iter().map(joined).collect()
    })
}

fn joined<T>(thread: thread::ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
