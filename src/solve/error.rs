//! The ways for a search to end without a schedule.

use crate::{
    check,
    exact::EngineFault,
    formats::escape::counted,
    problem::{Algorithm, Instance, StopReason, Weight},
};

/// Why [`solve`](crate::solve) gave no schedule.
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
    /// It is proved that no schedule is within the instance's cap on batches.
    #[error("impossible: there is no schedule of at most {}: {reason}", counted(*max_batches, "batch"))]
    #[non_exhaustive]
    Impossible {
        /// The cap.
        max_batches: usize,
        /// What shows it, in words.
        reason: String,
    },
    /// The search ended with no schedule within the cap, and no proof that there is none.
    #[error("no schedule of at most {max_batches} batches was found or ruled out ({})", reason.name())]
    #[non_exhaustive]
    NoSchedule {
        /// The cap.
        max_batches: usize,
        /// Why it ended.
        reason: StopReason,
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

impl SolveError {
    pub(super) fn from_fault(instance: &Instance, fault: EngineFault) -> Self {
        match fault {
            EngineFault::Contradiction { engine, bound, cost } => Self::Contradiction {
                engine,
                lower_bound: instance.weight(bound),
                cost: instance.weight(cost),
            },
            EngineFault::Failed { engine, cause } => Self::Engine { engine, cause },
        }
    }
}
