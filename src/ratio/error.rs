//! Why there is no certificate to check.

use super::{LAST_EXACT_DEGREE, MAX_DEGREE, MAX_WIDTH};
use crate::check::ratio::RatioFault;

/// Why a ratio certificate or a system of inequalities could not be read, built or derived.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RatioError {
    /// The text is not JSON of the documented form.
    #[error("{message}")]
    #[non_exhaustive]
    Malformed {
        /// The cause and its place.
        message: String,
    },
    /// The file is of another format, or of a version that this release does not know.
    #[error("the format is {found:?}, and this release reads {expected:?} here")]
    #[non_exhaustive]
    UnknownFormat {
        /// The file's `format`.
        found: String,
        /// The format wanted.
        expected: &'static str,
    },
    /// The degree is 0 or above 128.
    #[error("the degree must be from 1 to {MAX_DEGREE}, not {degree}")]
    #[non_exhaustive]
    Degree {
        /// The degree given.
        degree: usize,
    },
    /// The smaller ratios that this degree rests on do not all ship with the crate.
    #[error(
        "degree {degree} rests on ratios past ϱ{LAST_EXACT_DEGREE}, which are not built in; check a whole \
         certificate instead"
    )]
    #[non_exhaustive]
    NotBuiltIn {
        /// The degree given.
        degree: usize,
    },
    /// There is not one multiplier for each inequality.
    #[error("there are {inequalities} inequalities and {multipliers} multipliers; each needs exactly one")]
    #[non_exhaustive]
    MultiplierCount {
        /// How many inequalities there are.
        inequalities: usize,
        /// How many multipliers there are.
        multipliers: usize,
    },
    /// There is no inequality, or there are too many inequalities or batch weights.
    #[error("a system has from 1 to {MAX_DEGREE} inequalities over at most {MAX_WIDTH} batch weights")]
    SystemSize,
    /// The numbers are too long to work with promptly.
    #[error("the {numbers} are too long for exact arithmetic to be prompt")]
    #[non_exhaustive]
    TooLong {
        /// Which numbers.
        numbers: &'static str,
    },
    /// The inequalities force W ≤ 0, so they describe no algorithm.
    #[error("the inequalities give W ≤ 0 on every profile, so there is no ratio")]
    NoRatio,
    /// HiGHS did not solve the linear programme.
    #[error("HiGHS did not solve the linear programme")]
    Solver,
    /// The checker rejected a certificate of this crate's own making. This is a bug.
    #[error("BUG: the certificate is rejected: {0}")]
    Rejected(#[from] RatioFault),
}

impl RatioError {
    pub(super) fn malformed(message: impl ToString) -> Self {
        Self::Malformed { message: message.to_string() }
    }
}
