//! A checked schedule with what is known of its quality, and the names of the algorithms.

use std::{fmt, str::FromStr, time::Duration};

use super::{Certificate, Schedule, Weight};

/// A way to find a schedule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whatever proves the optimum soonest.
    #[default]
    Auto,
    /// The whole level model on HiGHS, so that it can serve as a reference. Exact arithmetic or
    /// CaDiCaL then confirms the optimum.
    Ilp,
    /// The level model on CaDiCaL.
    Sat,
    /// Plain enumeration, for tiny graphs.
    Exhaustive,
    /// The chain-swap heuristic.
    Kempe,
    /// First fit in order of weight.
    Greedy,
    /// Δ batches on a bipartite graph.
    Konig,
    /// Theorem 1: exact on paths and cycles.
    DegreeTwo,
    /// Algorithm 2 over Algorithm 1: exact on forests.
    Tree,
    /// Algorithms 3 and 4, repaired: exact on stars of chains.
    Star,
    /// Algorithms 3 and 4 as printed, which can miss the optimum.
    StarPrinted,
    /// Algorithm 5, repaired: an approximation on bipartite graphs.
    Bipartite,
    /// Algorithm 5 as printed.
    BipartitePrinted,
    /// The count model on HiGHS, with like vertices merged.
    Count,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Ilp,
        Self::Sat,
        Self::Count,
        Self::Exhaustive,
        Self::Kempe,
        Self::Greedy,
        Self::Konig,
        Self::DegreeTwo,
        Self::Tree,
        Self::Star,
        Self::StarPrinted,
        Self::Bipartite,
        Self::BipartitePrinted,
    ];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Ilp => "ilp",
            Self::Sat => "sat",
            Self::Count => "count",
            Self::Exhaustive => "exhaustive",
            Self::Kempe => "kempe",
            Self::Greedy => "greedy",
            Self::Konig => "konig",
            Self::DegreeTwo => "degree-two",
            Self::Tree => "tree",
            Self::Star => "star",
            Self::StarPrinted => "star-printed",
            Self::Bipartite => "bipartite",
            Self::BipartitePrinted => "bipartite-printed",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is no [`Algorithm`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no algorithm {0:?}")]
pub struct UnknownAlgorithm(String);

impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Self, UnknownAlgorithm> {
        let known = Self::ALL.iter().find(|algorithm| algorithm.name() == name);
        known.copied().ok_or_else(|| UnknownAlgorithm(name.to_owned()))
    }
}

/// What "optimal" rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// The cost equals the sum of the floors, in exact arithmetic.
    Floors,
    /// A certificate that the exact checker accepted.
    Certificate,
    /// An engine's word.
    Solver,
    /// A theorem about the algorithm.
    Algorithm,
}

impl Proof {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Floors => "floors",
            Self::Certificate => "certificate",
            Self::Solver => "solver",
            Self::Algorithm => "algorithm",
        }
    }
}

/// Why a search ended without proving its schedule optimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// The time limit passed.
    TimeLimit,
    /// The caller cancelled it.
    Interrupted,
    /// The cost came within the gap asked for.
    Gap,
    /// The algorithm finished, and it does not prove optima.
    Heuristic,
    /// Floating point was too coarse for the last engine that was left.
    Precision,
    /// The model would not fit the memory budget.
    TooLarge,
    /// The limit on counted work was reached.
    WorkLimit,
}

impl StopReason {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::TimeLimit => "time-limit",
            Self::Interrupted => "interrupted",
            Self::Gap => "gap",
            Self::Heuristic => "heuristic",
            Self::Precision => "precision",
            Self::TooLarge => "too-large",
            Self::WorkLimit => "work-limit",
        }
    }
}

/// Whether a schedule is known to be the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// No schedule costs less.
    Optimal(Proof),
    /// The schedule is valid; a cheaper one may exist.
    Feasible(StopReason),
}

impl Status {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal(_) => "optimal",
            Self::Feasible(_) => "feasible",
        }
    }
}

/// A schedule that the checker accepted, with its cost and a bound on the optimum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The algorithm that was asked for.
    pub algorithm: Algorithm,
    /// The batches, heaviest first.
    pub schedule: Schedule,
    /// The weight of each batch, without any set-up time.
    pub profile: Vec<Weight>,
    /// The sum of the profile, and of a set-up time for each batch.
    pub cost: Weight,
    /// No schedule costs less than this. It equals the cost exactly when the status is optimal.
    pub lower_bound: Weight,
    /// Whether the schedule is proved optimal.
    pub status: Status,
    /// The proof of optimality, if one was asked for and built in time. The checker has accepted it.
    pub certificate: Option<Certificate>,
    /// In its place, a proof of a bound, which the checker has accepted too. That bound is less than
    /// `lower_bound` where an engine that writes no certificate got further.
    pub bound_certificate: Option<Certificate>,
    /// Wall time taken.
    pub elapsed: Duration,
}

impl Solution {
    /// Whether the schedule is proved optimal.
    pub fn is_optimal(&self) -> bool {
        matches!(self.status, Status::Optimal(_))
    }
}
