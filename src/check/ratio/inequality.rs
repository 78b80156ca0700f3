//! Inequalities W ≤ Σ cₖ·wₖ, and those of Lemma 2.

use std::{fmt, ops::Range};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Fraction, Scaled};

/// One coefficient times the sum of consecutive batch weights, which are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub(crate) coefficient: Fraction,
    pub(crate) batches: Range<usize>,
}

/// W is at most the sum of the terms, which are in order and share no batch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Inequality {
    pub(crate) name: String,
    pub(crate) terms: Vec<Term>,
}

/// Lemma 2's inequalities in the paper's order, for the degree after those of `smaller` = ϱ₁, ϱ₂, ….
pub(crate) fn lemma2_inequalities(smaller: &[Fraction]) -> Vec<Inequality> {
    let degree = smaller.len() + 1;
    let times = |count: usize, k: usize| Term { coefficient: (count as u64).into(), batches: k - 1..k };
    let first = [times(degree - 1, 1), times(1, degree), times(degree - 1, degree + 1)];
    let others = smaller.iter().zip(1..).map(|(ratio, q)| {
        let heaviest = Term { coefficient: ratio.clone(), batches: 0..q };
        Inequality::new(
            format!("q = {q}"),
            [heaviest, times(degree - 1, q + 1), times(degree - q, degree + q)],
        )
    });
    [Inequality::new("first term".to_owned(), first)].into_iter().chain(others).collect()
}

/// How many batch weights the inequalities speak of; at least 1.
pub(crate) fn width(inequalities: &[Inequality]) -> usize {
    let last_terms = inequalities.iter().filter_map(|inequality| inequality.terms.last());
    last_terms.map(|term| term.batches.end).max().unwrap_or(1)
}

/// The largest W ÷ Σ wₖ that the inequalities allow on a profile, whose sum must not be zero.
pub(crate) fn attained(inequalities: &[Inequality], profile: &[Fraction]) -> Fraction {
    let weights = Scaled::new(profile).numerators;
    let bounds = inequalities.iter().map(|inequality| inequality.unreduced_bound(&weights));
    let least = bounds.min_by(|(a, b), (c, d)| (a * d).cmp(&(c * b)));
    let total: BigInt = weights.iter().sum();
    least.map_or_else(Fraction::default, |(above, below)| Fraction(BigRational::new(above, below * total)))
}

impl Inequality {
    fn new(name: String, terms: impl IntoIterator<Item = Term>) -> Self {
        Self { name, terms: terms.into_iter().filter(|term| !term.coefficient.0.is_zero()).collect() }
    }

    pub(crate) fn from_coefficients(name: String, coefficients: &[Fraction]) -> Self {
        let mut next = 0;
        let terms = coefficients.chunk_by(PartialEq::eq).map(|run| {
            next += run.len();
            Term { coefficient: run[0].clone(), batches: next - run.len()..next }
        });
        Self::new(name, terms)
    }

    /// The coefficient of a batch's weight, unless it is zero.
    pub(crate) fn coefficient(&self, batch: usize) -> Option<&Fraction> {
        self.terms.iter().find(|term| term.batches.contains(&batch)).map(|term| &term.coefficient)
    }

    pub(crate) fn coefficients(&self, width: usize) -> Vec<Fraction> {
        (0..width).map(|batch| self.coefficient(batch).cloned().unwrap_or_default()).collect()
    }

    /// The right-hand side on a profile, heaviest first. Batches that it lacks weigh 0.
    pub(crate) fn bound(&self, profile: &[u128]) -> Fraction {
        let (above, below) = self.unreduced_bound(profile);
        Fraction(BigRational::new(above, below))
    }

    fn unreduced_bound<W: Clone + Into<BigInt>>(&self, weights: &[W]) -> (BigInt, BigInt) {
        let scaled = Scaled::new(self.terms.iter().map(|term| &term.coefficient));
        let products = self.terms.iter().zip(scaled.numerators).map(|(term, coefficient)| {
            let weights = weights.iter().take(term.batches.end).skip(term.batches.start);
            coefficient * weights.cloned().map(W::into).sum::<BigInt>()
        });
        (products.sum(), scaled.denominator)
    }
}

impl fmt::Display for Inequality {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if self.terms.is_empty() { "W ≤ 0" } else { "W ≤" })?;
        for (index, Term { coefficient, batches }) in self.terms.iter().enumerate() {
            let sign = match (coefficient.0.is_negative(), index) {
                (true, _) => " − ",
                (false, 0) => " ",
                (false, _) => " + ",
            };
            let (first, last) = (batches.start + 1, batches.end);
            let weights = match batches.len() {
                1 => format!("w{first}"),
                2 => format!("(w{first} + w{last})"),
                _ => format!("(w{first} + … + w{last})"),
            };
            match Fraction(coefficient.0.abs()) {
                size if size.0.is_one() => write!(formatter, "{sign}{weights}")?,
                size => write!(formatter, "{sign}{}·{weights}", size.brief())?,
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn degree_four() -> Vec<Inequality> {
        lemma2_inequalities(&[1.into(), 1.into(), Fraction::of(7, 6)])
    }

    #[test]
    fn degree_four_is_the_system_that_the_paper_prints() {
        let shown: Vec<String> = degree_four().iter().map(Inequality::to_string).collect();
        let printed = [
            "W ≤ 3·w1 + w4 + 3·w5",
            "W ≤ w1 + 3·w2 + 3·w5",
            "W ≤ (w1 + w2) + 3·w3 + 2·w6",
            "W ≤ 7/6·(w1 + … + w3) + 3·w4 + w7",
        ];
        assert_eq!(shown, printed);
    }

    #[test]
    fn a_profile_attains_the_least_bound_whatever_the_denominators() {
        let row = |coefficient| Inequality::from_coefficients(String::new(), &[coefficient]);
        for [least, other] in
            [[(7, 6), (6, 5)], [(3, 2), (101, 50)], [(99, 50), (2, 1)], [(2, 1), (201, 100)]]
        {
            let [least, other] = [least, other].map(|(above, below)| Fraction::of(above, below));
            for rows in [[least.clone(), other.clone()], [other, least.clone()]] {
                assert_eq!(attained(&rows.map(row), &[1.into()]), least);
            }
        }
    }

    #[test]
    fn a_short_profile_is_padded_with_zeros() {
        assert_eq!(degree_four()[3].bound(&[4, 2]), 7.into());
        assert_eq!(degree_four()[3].bound(&[9; 8]), Fraction::of(135, 2));
    }
}
