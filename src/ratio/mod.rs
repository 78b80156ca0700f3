//! Ratio certificates: their files, the ones that ship with the crate, and deriving new ones.

#[cfg(feature = "solvers")]
mod derive;
mod error;
#[cfg(feature = "solvers")]
mod highs;
mod json;
mod known;
mod shape;
#[cfg(feature = "solvers")]
mod simplex;
#[cfg(feature = "solvers")]
pub(crate) mod table;

#[cfg(feature = "solvers")]
pub use derive::{derive_ratio, derive_system_ratio};
pub use error::RatioError;
#[cfg(feature = "solvers")]
pub(crate) use known::lemma2;
pub use shape::RatioSystem;

/// The largest degree, and the most inequalities in a system.
pub(crate) const MAX_DEGREE: usize = 128;

/// The most coefficients in an inequality, and weights in a profile.
pub(crate) const MAX_WIDTH: usize = 2 * MAX_DEGREE;

/// The last degree with an exact ratio. The fractions double in length with each degree.
pub(crate) const LAST_EXACT_DEGREE: usize = 12;

/// What goes with every ratio that is reported.
pub(crate) const CAVEAT: &str = "A ratio follows from its inequalities. The certificate does not prove \
                                 the inequalities; they are checked instance by instance.";
