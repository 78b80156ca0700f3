//! The ways for a race to fail.

/// Why a race has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EngineFault {
    /// An engine's bound is above the cost of a schedule.
    Contradiction {
        engine: &'static str,
        bound: u128,
        cost: u128,
    },
    Failed {
        engine: &'static str,
        cause: String,
    },
}
