//! Whose word a bound is.

use crate::problem::Algorithm;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Prover {
    Floors,
    /// One has more edges than the cap has room for.
    OddSet,
    Sat,
    LevelLp,
    Count,
    /// One that runs outside a race.
    Algorithm(Algorithm),
}

impl Prover {
    /// What an error calls it.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Floors => "the floors",
            Self::OddSet => "an odd set",
            Self::Sat => "CaDiCaL",
            Self::LevelLp => "the LP bound",
            Self::Count => "the count model",
            Self::Algorithm(algorithm) => algorithm.name(),
        }
    }
}
