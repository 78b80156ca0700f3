//! Finds the least ratio that follows from inequalities W ≤ Σₖ cᵢₖ·wₖ, given w₁ ≥ w₂ ≥ … ≥ 0.
//!
//! The linear programme is: maximise Σᵢ yᵢ over y ≥ 0, with Σᵢ yᵢ·(cᵢ₁ + … + cᵢₖ) ≤ k for each k.
//! Its optimum is 1/ϱ, y holds the multipliers at the paper's scale, and the dual value of row k
//! is wₖ − wₖ₊₁ in a profile that attains ϱ.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::{
    LAST_EXACT_DEGREE, RatioError, RatioSystem,
    highs::{self, Estimate},
    shape,
    simplex::{self, MAX_BITS, TOO_LONG, Vertex},
};
use crate::check::ratio::{
    Fraction, Inequality, Premises, RatioCertificate, Step, WeightedSum, verify_ratio,
};

/// A rounded ratio is a multiple of one over this.
const RATIO_GRID: u64 = 1_000_000_000;

/// Rounded multipliers and drops are whole numbers up to this, fine enough not to show in the ratio.
const EVIDENCE_GRID: f64 = 1e12;

/// A rounded ratio rests on exact ones only as far as those are short.
const LAST_SHORT_DEGREE: usize = 5;

/// The least ratio ϱ_Δ that follows from Lemma 2 at a maximum degree from 1 to 128.
///
/// It is exact through Δ = 12. Past that it is rounded upward to nine decimal places, as are the
/// smaller ratios that it rests on. [`verify_ratio`] has accepted the certificate.
///
/// ```
/// let certificate = bs_ec::derive_ratio(4)?;
/// assert_eq!(certificate.ratio().to_string(), "458/347");
/// # Ok::<(), bs_ec::RatioError>(())
/// ```
pub fn derive_ratio(degree: usize) -> Result<RatioCertificate, RatioError> {
    shape::check_degree(degree)?;
    let last_exact = if degree <= LAST_EXACT_DEGREE { degree } else { LAST_SHORT_DEGREE };
    let derive = |degree: usize, links: &[Step]| {
        let inequalities = Step::rebuild(degree, links).map_err(|_| RatioError::Degree { degree })?;
        let estimate = highs::estimate(&inequalities);
        if degree <= last_exact {
            exact(inequalities, estimate.as_ref())
        } else {
            rounded(inequalities, estimate)
        }
    };
    let mut links = Vec::new();
    for q in 3..degree {
        links.push(Step { inequalities: None, ..derive(q, &links)? });
    }
    verified(shape::chain(derive(degree, &links)?, links)?)
}

/// The least ratio that follows from your own inequalities, which the certificate lists as assumptions.
///
/// It is exact unless its fractions would run to thousands of digits; then it is rounded upward.
/// [`verify_ratio`] has accepted the certificate.
///
/// ```
/// use bs_ec::{RatioSystem, derive_system_ratio};
///
/// // W ≤ 2·w₁ and W ≤ w₁ + 2·w₂
/// let system = RatioSystem::new([[2.into(), 0.into()], [1.into(), 2.into()]])?;
/// assert_eq!(derive_system_ratio(&system)?.ratio().to_string(), "4/3");
/// # Ok::<(), bs_ec::RatioError>(())
/// ```
pub fn derive_system_ratio(system: &RatioSystem) -> Result<RatioCertificate, RatioError> {
    let estimate = highs::estimate(&system.inequalities);
    let step = match exact(system.inequalities.clone(), estimate.as_ref()) {
        Err(RatioError::TooLong { .. }) if estimate.is_some() => {
            rounded(system.inequalities.clone(), estimate)
        }
        other => other,
    };
    verified(RatioCertificate { premises: Premises::Assumptions, step: step? })
}

fn verified(certificate: RatioCertificate) -> Result<RatioCertificate, RatioError> {
    verify_ratio(&certificate)?;
    Ok(certificate)
}

fn exact(inequalities: Vec<Inequality>, estimate: Option<&Estimate>) -> Result<Step, RatioError> {
    let Vertex { multipliers, drops } = simplex::solve(&inequalities, estimate)?;
    let ratio = WeightedSum::new(&inequalities, &multipliers).least_ratio();
    let profile = profile(&drops);
    let is_long = |number: &Fraction| number.0.numer().bits().max(number.0.denom().bits()) > MAX_BITS;
    if multipliers.iter().chain(&profile).chain([&ratio]).any(is_long) {
        return Err(TOO_LONG);
    }
    Ok(Step { ratio, multipliers, inequalities: Some(inequalities), profile: Some(profile), exact: true })
}

/// HiGHS's multipliers as whole numbers, with the ratio that exactly these prove, rounded upward.
fn rounded(inequalities: Vec<Inequality>, estimate: Option<Estimate>) -> Result<Step, RatioError> {
    let estimate = estimate.ok_or(RatioError::Solver)?;
    let multipliers: Vec<Fraction> = on_grid(&estimate.multipliers)?.map(Fraction::from).collect();
    let drops: Vec<BigInt> = on_grid(&estimate.drops)?.map(BigInt::from).collect();
    let least = WeightedSum::new(&inequalities, &multipliers).least_ratio().0;
    let ratio =
        Fraction(BigRational::new((least.numer() * RATIO_GRID).div_ceil(least.denom()), RATIO_GRID.into()));
    if !ratio.0.is_positive() {
        return Err(RatioError::NoRatio);
    }
    Ok(Step {
        ratio,
        multipliers,
        inequalities: Some(inequalities),
        profile: Some(profile(&drops)),
        exact: false,
    })
}

fn on_grid(values: &[f64]) -> Result<impl Iterator<Item = u64>, RatioError> {
    let largest = values.iter().copied().fold(0.0, f64::max);
    if !largest.is_normal() {
        return Err(RatioError::Solver);
    }
    Ok(values.iter().map(move |value| (value / largest * EVIDENCE_GRID).round() as u64))
}

/// The profile with these differences between neighbours, in the least whole numbers.
fn profile(drops: &[BigInt]) -> Vec<Fraction> {
    let unit = drops.iter().fold(BigInt::ZERO, |unit, drop| unit.gcd(drop));
    let weights = drops.iter().rev().scan(BigInt::ZERO, |weight, drop| {
        *weight += drop / &unit;
        Some(Fraction(weight.clone().into()))
    });
    let mut profile: Vec<Fraction> = weights.collect();
    profile.reverse();
    profile
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exact_simplex_alone_agrees_with_highs() {
        for degree in 1..=8 {
            let certificate = derive_ratio(degree).unwrap();
            let inequalities = certificate.inequalities().unwrap();
            assert!(highs::estimate(&inequalities).is_some());
            assert_eq!(&exact(inequalities, None).unwrap().ratio, certificate.ratio());
        }
    }
}
