//! The inequalities added up, each times its multiplier.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Fraction, Inequality, Scaled, width};

/// Y·W ≤ Σₖ Cₖ·wₖ, in whole numbers over one denominator.
pub(crate) struct WeightedSum {
    /// Y.
    left: BigInt,
    /// C₁, C₁ + C₂, ….
    totals: Vec<BigInt>,
    denominator: BigInt,
}

impl WeightedSum {
    pub(crate) fn new(inequalities: &[Inequality], multipliers: &[Fraction]) -> Self {
        let multipliers = Scaled::new(multipliers);
        let terms = inequalities
            .iter()
            .zip(&multipliers.numerators)
            .flat_map(|(inequality, multiplier)| inequality.terms.iter().map(move |term| (term, multiplier)));
        let coefficients = Scaled::new(terms.clone().map(|(term, _)| &term.coefficient));
        let mut totals = vec![BigInt::ZERO; width(inequalities)];
        for ((term, multiplier), coefficient) in terms.zip(coefficients.numerators) {
            let product = multiplier * coefficient;
            totals[term.batches.clone()].iter_mut().for_each(|total| *total += &product);
        }
        for batch in 1..totals.len() {
            totals[batch] = &totals[batch - 1] + &totals[batch];
        }
        Self {
            left: multipliers.numerators.iter().sum::<BigInt>() * &coefficients.denominator,
            totals,
            denominator: multipliers.denominator * coefficients.denominator,
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.totals.len()
    }

    /// Y, the sum of the multipliers.
    pub(crate) fn left(&self) -> Fraction {
        self.reduce(self.left.clone())
    }

    /// C₁ + … + Cₖ.
    pub(crate) fn total(&self, k: usize) -> Fraction {
        self.reduce(k.checked_sub(1).map_or(BigInt::ZERO, |batch| self.totals[batch].clone()))
    }

    /// k·ϱ·Y.
    pub(crate) fn allowed(&self, k: usize, ratio: &Fraction) -> Fraction {
        Fraction(self.reduce(&self.left * k).0 * &ratio.0)
    }

    /// Whether C₁ + … + Cₖ > k·ϱ·Y.
    pub(crate) fn exceeds(&self, k: usize, ratio: &Fraction) -> bool {
        &self.totals[k - 1] * ratio.0.denom() > &self.left * k * ratio.0.numer()
    }

    /// The least ratio that no running total exceeds. Y must be positive.
    pub(crate) fn least_ratio(&self) -> Fraction {
        let totals = self.totals.iter().zip(1usize..);
        let worst = totals.max_by(|&(a, j), &(b, k)| (a * k).cmp(&(b * j)));
        worst.map_or_else(Fraction::default, |(total, k)| {
            Fraction(BigRational::new(total.clone(), &self.left * k))
        })
    }

    fn reduce(&self, numerator: BigInt) -> Fraction {
        Fraction(BigRational::new(numerator, self.denominator.clone()))
    }
}
