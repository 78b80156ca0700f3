//! What a ratio certificate holds.

use super::{Fraction, Inequality, lemma2_inequalities};

/// ϱ₁ = ϱ₂ = 1 by Theorem 1, so the certificates of smaller ratios start at this degree.
const FIRST_LINK: usize = 3;

/// A claim that an approximation ratio follows from inequalities W ≤ Σ cₖ·wₖ, with the evidence.
///
/// It is only a claim until [`verify_ratio`](crate::verify_ratio) accepts it. Even then it does not
/// show that the inequalities hold for any algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RatioCertificate {
    pub(crate) premises: Premises,
    pub(crate) step: Step,
}

/// Where the inequalities come from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Premises {
    /// Lemma 2, at the degree that is the number of multipliers. The links give the smaller ratios.
    Lemma2 { links: Vec<Step> },
    /// The step's own inequalities are assumed.
    Assumptions,
}

/// The evidence for one ratio.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) ratio: Fraction,
    /// One for each inequality.
    pub(crate) multipliers: Vec<Fraction>,
    /// Under Lemma 2 these are a copy for the reader, which may be left out.
    pub(crate) inequalities: Option<Vec<Inequality>>,
    pub(crate) profile: Option<Vec<Fraction>>,
    /// The claim that no smaller ratio follows.
    pub(crate) exact: bool,
}

impl Step {
    /// Lemma 2 has Δ inequalities.
    pub(crate) fn degree(&self) -> usize {
        self.multipliers.len()
    }
}

impl RatioCertificate {
    /// The ratio claimed.
    pub fn ratio(&self) -> &Fraction {
        &self.step.ratio
    }

    /// One multiplier for each inequality. Lemma 2's order is its first term, then q = 1, 2, ….
    pub fn multipliers(&self) -> &[Fraction] {
        &self.step.multipliers
    }

    /// The maximum degree Δ at which Lemma 2 is used, or `None` if the inequalities are assumptions.
    pub fn degree(&self) -> Option<usize> {
        matches!(self.premises, Premises::Lemma2 { .. }).then(|| self.step.degree())
    }

    /// Whether it also claims that no smaller ratio follows from the inequalities.
    pub fn is_exact(&self) -> bool {
        self.step.exact
    }

    pub(crate) fn links(&self) -> &[Step] {
        match &self.premises {
            Premises::Lemma2 { links } => links,
            Premises::Assumptions => &[],
        }
    }

    /// The inequalities that the multipliers apply to. The error is the degree of a missing link.
    pub(crate) fn inequalities(&self) -> Result<Vec<Inequality>, usize> {
        match self.degree() {
            Some(degree) => Step::rebuild(degree, self.links()),
            None => Ok(self.step.inequalities.clone().unwrap_or_default()),
        }
    }
}

impl Step {
    /// Lemma 2's inequalities with the ratios of `links`. The error is the degree of a missing link.
    pub(crate) fn rebuild(degree: usize, links: &[Self]) -> Result<Vec<Inequality>, usize> {
        let ratio_of = |q: usize| match q {
            ..FIRST_LINK => Ok(1.into()),
            _ => links.iter().find(|link| link.degree() == q).map(|link| link.ratio.clone()).ok_or(q),
        };
        Ok(lemma2_inequalities(&(1..degree).map(ratio_of).collect::<Result<Vec<_>, _>>()?))
    }
}
