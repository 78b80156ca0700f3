//! Checks ratio certificates in exact arithmetic.
//!
//! W is the cost of an algorithm's schedule, and w₁ ≥ w₂ ≥ … ≥ 0 are the batch weights of an
//! optimal one. Given inequalities W ≤ Σₖ cᵢₖ·wₖ and multipliers yᵢ ≥ 0 with sum Y > 0, adding
//! them up gives Y·W ≤ Σₖ Cₖ·wₖ, where Cₖ = Σᵢ yᵢ·cᵢₖ. Every ordered profile is a non-negative
//! mix of the profiles (1, …, 1, 0, …), so W ≤ ϱ·Σₖ wₖ follows if C₁ + … + Cₖ ≤ k·ϱ·Y for every k.
//!
//! A profile on which every right-hand side is at least ϱ·Σₖ wₖ shows that no smaller ratio follows.

mod certificate;
mod fault;
mod fraction;
mod inequality;
mod sum;
mod verify;

pub use certificate::RatioCertificate;
pub(crate) use certificate::{Premises, Step};
pub use fault::RatioFault;
#[cfg(feature = "solvers")]
pub(crate) use fraction::MAX_DIGITS;
pub(crate) use fraction::Scaled;
pub use fraction::{Fraction, FractionError};
pub(crate) use inequality::{Inequality, attained, lemma2_inequalities, width};
pub(crate) use sum::WeightedSum;
pub use verify::verify_ratio;
