//! What an algorithm hands back, and how schedules rank.

use crate::problem::{Proof, Status, StopReason};

/// How schedules rank: by cost, and then by fewer batches. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merit {
    pub(super) cost: u128,
    pub(super) batches: usize,
}

impl Merit {
    pub(super) const WORST: Self = Self { cost: u128::MAX, batches: usize::MAX };

    pub(super) fn with_batch(self, weight: u128) -> Self {
        Self { cost: self.cost + weight, batches: self.batches + 1 }
    }
}

/// What an algorithm hands back, before the checker has seen it.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub(crate) colouring: Vec<u32>,
    /// A bound beyond the floors, or 0.
    pub(crate) lower_bound: u128,
    pub(crate) status: Status,
}

impl Outcome {
    /// Optimal by a theorem about the algorithm.
    pub(crate) fn exact(colouring: Vec<u32>) -> Self {
        Self { colouring, lower_bound: 0, status: Status::Optimal(Proof::Algorithm) }
    }

    pub(crate) fn unproved(colouring: Vec<u32>, reason: StopReason) -> Self {
        Self { colouring, lower_bound: 0, status: Status::Feasible(reason) }
    }
}
