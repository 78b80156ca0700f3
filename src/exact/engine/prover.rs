//! Whose word a bound is.

use crate::problem::Algorithm;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Prover {
    Floors,
    /// A set has more edges than the cap has room for.
    Overfull,
    Sat,
    LevelLp,
    Count,
    /// The count model without HiGHS.
    Ascent,
    StableSets,
    /// One that runs outside a race.
    Algorithm(Algorithm),
}

impl Prover {
    /// The one that an algorithm is named for, if others can do without it.
    pub(crate) fn behind(algorithm: Algorithm) -> Option<Self> {
        match algorithm {
            Algorithm::Sat => Some(Self::Sat),
            Algorithm::Count => Some(Self::Count),
            // These share code, and `auto` leaves them out together.
            Algorithm::DegreeTwo | Algorithm::Tree | Algorithm::Star | Algorithm::StarPrinted => {
                Some(Self::Algorithm(Algorithm::Tree))
            }
            _ => None,
        }
    }

    /// Its name in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Floors | Self::Overfull => "floors",
            Self::Sat => "sat",
            Self::LevelLp => "lp",
            Self::Count | Self::Ascent => "count",
            Self::StableSets => "stable-sets",
            Self::Algorithm(algorithm) => algorithm.name(),
        }
    }

    /// What an error calls it.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Floors => "the floors",
            Self::Overfull => "an overfull set",
            Self::Sat => "CaDiCaL",
            Self::LevelLp => "the LP bound",
            Self::Count | Self::Ascent => "the count model",
            Self::StableSets => "the LP over stable sets",
            Self::Algorithm(algorithm) => algorithm.name(),
        }
    }
}
