//! The result of holding one scheduler to its claim on one instance.

use std::{fmt, time::Duration};

use super::{Attempt, Claim, CompareError, Reference, subject::Answer};
use crate::{Algorithm, Fraction, Instance, Proof, ScheduleFault, StopReason, Weight, ratio::MAX_DEGREE};

/// A scheduler's result beside the optimum. It displays as its [`Judgement`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Comparison {
    /// Whether the claim held.
    pub judgement: Judgement,
    /// The cost of the schedule, if it is valid.
    pub cost: Option<Weight>,
    /// The number of its batches, if it is valid.
    pub batches: Option<usize>,
    /// The optimum, if it was proved.
    pub optimum: Option<Weight>,
    /// The optimum is at least this.
    pub lower_bound: Weight,
    /// The optimum is at most this.
    pub upper_bound: Weight,
    /// The engine that gave the optimum or its bounds.
    pub reference: Algorithm,
    /// What the optimum rests on.
    pub proof: Option<Proof>,
    /// The engine whose proof that is: `sat`, `lp`, `count`, `floors` or an exact algorithm's name.
    pub proved_by: Option<&'static str>,
    /// Cost / optimum, if both are known; 1 if both are 0.
    pub ratio: Option<Fraction>,
    /// The ratio that the scheduler was held to, if any.
    pub guarantee: Option<Fraction>,
    /// A part of the algorithm's claim that was not checked, with the reason.
    pub skipped: Option<&'static str>,
    /// Why a built-in algorithm did not run to its end.
    pub stopped: Option<StopReason>,
    /// The scheduler's wall time.
    pub elapsed: Duration,
}

impl Comparison {
    pub(crate) fn new(
        instance: &Instance,
        claim: Claim,
        attempt: &Attempt,
        reference: &Reference,
    ) -> Result<Self, CompareError> {
        let optimum = reference.proof.is_ok().then(|| reference.cost());
        let (batches, stopped) = match &attempt.answer {
            Answer::Valid { profile, cut_short, .. } => (Some(profile.len()), *cut_short),
            _ => (None, None),
        };
        // An optimum of 0 means that every weight is 0, and so is every cost.
        let ratio = |(cost, optimum)| if optimum == 0 { 1.into() } else { Fraction::of(cost, optimum) };
        Ok(Self {
            judgement: claim.judge(instance, attempt, reference)?,
            cost: attempt.cost().map(|units| instance.weight(units)),
            batches,
            optimum: optimum.map(|units| instance.weight(units)),
            lower_bound: instance.weight(reference.lower_bound),
            upper_bound: instance.weight(reference.cost()),
            reference: reference.algorithm,
            proof: reference.proof.ok(),
            proved_by: optimum.map(|_| reference.prover.name()),
            ratio: attempt.cost().zip(optimum).map(ratio),
            guarantee: claim.ratio,
            skipped: (claim.has_lost_batches && !instance.is_of_jobs())
                .then_some("the bound of 2Δ − 1 batches is skipped: it does not hold under the limits"),
            stopped,
            elapsed: attempt.elapsed,
        })
    }

    /// Whether the claim is known to hold. Undecided is not a pass.
    #[must_use]
    pub fn passed(&self) -> bool {
        self.judgement == Judgement::Pass
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.judgement.fmt(formatter)
    }
}

/// Whether a claim held on an instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    /// It held.
    Pass,
    /// It is broken.
    Fail(Breach),
    /// What was proved within the limits does not settle it.
    Undecided(Doubt),
}

impl fmt::Display for Judgement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pass => formatter.write_str("pass"),
            Self::Fail(breach) => write!(formatter, "fail: {breach}"),
            Self::Undecided(doubt) => write!(formatter, "undecided: {doubt}"),
        }
    }
}

/// How a claim is broken.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Breach {
    /// The schedule is not valid.
    #[error("the schedule is invalid: {0}")]
    Invalid(ScheduleFault),
    /// The cost is above the optimum, or above the allowed multiple of it.
    #[error("it costs {cost}, {}", excess(*best_known, *is_optimum, allowed))]
    #[non_exhaustive]
    TooCostly {
        /// The scheduler's cost.
        cost: Weight,
        /// The reference's cost.
        best_known: Weight,
        /// Whether that is proved optimal.
        is_optimum: bool,
        /// The ratio claimed.
        allowed: Fraction,
    },
    /// The cost is above one of Lemma 2's bounds.
    #[error(
        "it costs {cost}, which breaks Lemma 2 ({inequality}): the bound is {} on the optimal profile ({})",
        bound.brief(),
        Vec::from_iter(profile.iter().map(Weight::to_string)).join(", ")
    )]
    #[non_exhaustive]
    Lemma2 {
        /// The scheduler's cost.
        cost: Weight,
        /// The tightest inequality, with its name.
        inequality: String,
        /// Its right side.
        bound: Fraction,
        /// The optimal batch weights.
        profile: Vec<Weight>,
    },
    /// There are more batches than 2Δ − 1, or than Δ for `konig`.
    #[error("it uses {batches} batches, more than the {allowed} allowed")]
    #[non_exhaustive]
    TooManyBatches {
        /// How many there are.
        batches: usize,
        /// How many were promised.
        allowed: usize,
    },
    /// The scheduler states an optimum or a lower bound that a schedule refutes.
    #[error("it says that no schedule costs less than {stated_bound}, but one costs {best_known}")]
    #[non_exhaustive]
    FalseBound {
        /// What it states.
        stated_bound: Weight,
        /// The cost of a valid schedule.
        best_known: Weight,
    },
    /// The scheduler rules out every schedule within the cap, and the reference has one.
    #[error("it says that there is no schedule of at most {max_batches} batches, but there is one")]
    #[non_exhaustive]
    NotImpossible {
        /// The cap.
        max_batches: usize,
    },
    /// The scheduler panicked, or its process ended in failure.
    #[error("it crashed: {cause}")]
    #[non_exhaustive]
    Crashed {
        /// How it ended, with its last words.
        cause: String,
    },
    /// An outside program was still running at the time limit.
    #[error("it timed out, and was killed with its children after {} s", limit.as_secs_f64())]
    #[non_exhaustive]
    TimedOut {
        /// The time limit.
        limit: Duration,
    },
    /// An outside program's output is not a schedule of the instance, or states a wrong figure.
    #[error("its output is rejected: {cause}")]
    #[non_exhaustive]
    BadOutput {
        /// What is wrong with it.
        cause: String,
    },
}

fn excess(best_known: Weight, is_optimum: bool, allowed: &Fraction) -> String {
    match (*allowed == 1.into(), is_optimum) {
        (true, true) => format!("but the optimum is {best_known}"),
        (true, false) => format!("but another schedule costs {best_known}"),
        (false, true) => format!("more than {} times the optimum {best_known}", allowed.brief()),
        (false, false) => format!("more than {} times another schedule's {best_known}", allowed.brief()),
    }
}

impl Breach {
    /// The name of the failed check, in JSON and JUnit reports.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Invalid(_) => "validity",
            Self::TooCostly { allowed, .. } if *allowed == 1.into() => "optimality",
            Self::TooCostly { .. } => "ratio",
            Self::Lemma2 { .. } => "lemma-2",
            Self::TooManyBatches { .. } => "batches",
            Self::FalseBound { .. } | Self::NotImpossible { .. } => "stated-bound",
            Self::Crashed { .. } => "crash",
            Self::TimedOut { .. } => "timeout",
            Self::BadOutput { .. } => "output",
        }
    }
}

/// Why a claim is undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Doubt {
    /// The reference stopped, and its bounds are too far apart to decide.
    #[error("the optimum was not proved ({})", .0.name())]
    OptimumOpen(StopReason),
    /// A certificate was asked for and not built.
    #[error("the optimum was not certified")]
    NotCertified,
    /// The algorithm under test stopped early.
    #[error("it did not finish ({})", .0.name())]
    CutShort(StopReason),
    /// The cost is not optimal, and Lemma 2's ratios are not derived for so large a degree.
    #[error("Lemma 2's ratios are derived only up to degree {MAX_DEGREE}")]
    DegreeTooLarge,
    /// The schedule is valid, but the algorithm has no ratio under limits or on jobs, and none was given.
    #[error("its ratio does not hold beyond plain edge colouring; --max-ratio gives one to check")]
    NoGuarantee,
}
