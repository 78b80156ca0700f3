//! Why a ratio certificate is rejected.

use super::Fraction;

/// Why [`verify_ratio`](crate::verify_ratio) rejects a certificate.
///
/// Multipliers, inequalities and batch weights are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RatioFault {
    /// A multiplier is below zero, which would reverse its inequality.
    #[error("multiplier {multiplier} is negative")]
    #[non_exhaustive]
    NegativeMultiplier {
        /// Its position.
        multiplier: usize,
    },
    /// Every multiplier is zero, so the weighted sum says nothing about W.
    #[error("the multipliers are all zero")]
    AllMultipliersZero,
    /// The ratio is zero or less.
    #[error("the ratio is not positive")]
    RatioNotPositive,
    /// The file's copy of an inequality is not Lemma 2's.
    #[error(
        "inequality {inequality} gives w{batch} the coefficient {stated}, but Lemma 2 with the certified \
         smaller ratios gives {expected}"
    )]
    #[non_exhaustive]
    AlteredInequality {
        /// Its position.
        inequality: usize,
        /// The first batch weight whose coefficient differs.
        batch: usize,
        /// The coefficient in the file.
        stated: Box<Fraction>,
        /// The lemma's coefficient.
        expected: Box<Fraction>,
    },
    /// In the weighted sum, the first coefficients add up to more than the ratio allows.
    #[error(
        "the coefficient of w{batch} is too large: it brings the running total to {}, and the ratio allows {}",
        total.brief(),
        allowed.brief()
    )]
    #[non_exhaustive]
    CoefficientTooLarge {
        /// The first batch weight at which that happens.
        batch: usize,
        /// The sum of the coefficients up to it.
        total: Box<Fraction>,
        /// `batch` times the ratio times the sum of the multipliers.
        allowed: Box<Fraction>,
    },
    /// The certificate of a smaller ratio is absent.
    #[error("the certificate of ϱ{degree}, on which the ratio rests, is missing")]
    #[non_exhaustive]
    MissingLink {
        /// The smaller degree.
        degree: usize,
    },
    /// The certificate of a smaller ratio is rejected.
    #[error("in the certificate of ϱ{degree}, on which the ratio rests, {fault}")]
    #[non_exhaustive]
    Link {
        /// The smaller degree.
        degree: usize,
        /// What is wrong with it.
        fault: Box<RatioFault>,
    },
    /// The ratio is said to be exact, but rests on one that is not.
    #[error("the ratio is said to be exact, but ϱ{degree}, on which it rests, is not")]
    #[non_exhaustive]
    InexactLink {
        /// The smaller degree.
        degree: usize,
    },
    /// The ratio is said to be exact, and no profile shows it.
    #[error("the ratio is said to be exact, but there is no profile")]
    MissingProfile,
    /// A weight of the profile is negative or above the one before it, or the first is zero.
    #[error("the profile breaks w1 ≥ w2 ≥ … ≥ 0 with w1 > 0, at w{batch}")]
    #[non_exhaustive]
    ProfileOutOfOrder {
        /// The weight's position.
        batch: usize,
    },
    /// The ratio is said to be exact, but the profile falls short of it.
    #[error("the ratio is said to be exact, but the profile attains only {}", attained.brief())]
    #[non_exhaustive]
    RatioNotAttained {
        /// The ratio that the profile attains.
        attained: Box<Fraction>,
    },
}
