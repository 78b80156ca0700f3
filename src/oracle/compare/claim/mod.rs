//! What each scheduler promises, and whether an attempt keeps the promise.

use num_traits::One;

use super::{Attempt, Breach, CompareError, CompareOptions, Doubt, Judgement, Reference, subject::Answer};
use crate::{
    Algorithm, Fraction, Instance, RatioError, StopReason,
    check::ratio::Inequality,
    ratio::{MAX_DEGREE, lemma2},
};

/// A promise about one instance, beyond a valid schedule.
#[derive(Clone, Debug, Default)]
pub(crate) struct Claim {
    /// The most that cost / optimum may be.
    pub(crate) ratio: Option<Fraction>,
    /// Lemma 2's bounds on the cost, over the optimal profile.
    pub(crate) inequalities: &'static [Inequality],
    most_batches: Option<usize>,
    /// It is Lemma 2 at a degree past the last derived ratio.
    is_underived: bool,
    /// The scheduler's own ratio does not hold under limits or on jobs, and no other was given.
    pub(crate) has_lost_ratio: bool,
    /// Its bound on the number of batches does not hold there.
    pub(super) has_lost_batches: bool,
}

impl Claim {
    pub(crate) fn of_outsider(options: &CompareOptions) -> Self {
        Self { ratio: Some(options.max_ratio.clone().unwrap_or_else(|| 1.into())), ..Self::default() }
    }

    pub(super) fn of_algorithm(
        algorithm: Algorithm,
        max_degree: usize,
        options: &CompareOptions,
    ) -> Result<Self, RatioError> {
        use Algorithm::*;
        let most_batches = match algorithm {
            // These may keep needless batches of weight 0.
            Auto | Ilp | Sat | Count | Exhaustive => None,
            Konig => Some(max_degree),
            _ => Some((2 * max_degree).saturating_sub(1)),
        };
        let claim = Self { most_batches, ..Self::default() };
        Ok(match (algorithm, &options.max_ratio) {
            (Auto | Ilp | Sat | Count | Exhaustive | DegreeTwo | Tree | Star, _) | (StarPrinted, None) => {
                Self { ratio: Some(1.into()), ..claim }
            }
            (_, Some(ratio)) => Self { ratio: Some(ratio.clone()), ..claim },
            (Kempe | Konig, None) => claim,
            (Greedy, None) => Self { ratio: Some(2.into()), ..claim },
            (Bipartite | BipartitePrinted, None) if max_degree > MAX_DEGREE => {
                Self { is_underived: true, ..claim }
            }
            (Bipartite | BipartitePrinted, None) => {
                let lemma = lemma2(max_degree.max(1))?;
                Self { ratio: Some(lemma.ratio.clone()), inequalities: &lemma.inequalities, ..claim }
            }
        })
    }

    /// What is left of a built-in algorithm's claim when a batch is not just any matching.
    ///
    /// The bounds in Δ, and first fit's ratio, count on an edge being kept out of a batch only at its two ends.
    pub(super) fn under_limits(self, options: &CompareOptions) -> Self {
        let is_exact = self.ratio.as_ref().is_some_and(|ratio| ratio.0.is_one());
        let keeps_ratio = is_exact || options.max_ratio.is_some();
        Self {
            has_lost_ratio: self.ratio.is_some() && !keeps_ratio,
            has_lost_batches: self.most_batches.is_some(),
            ratio: self.ratio.filter(|_| keeps_ratio),
            ..Self::default()
        }
    }

    /// A failure outranks a doubt, and a doubt a pass.
    pub(crate) fn judge(
        &self,
        instance: &Instance,
        attempt: &Attempt,
        reference: &Reference,
    ) -> Result<Judgement, CompareError> {
        let (profile, stated_bound, cut_short) = match &attempt.answer {
            Answer::Valid { profile, stated_bound, cut_short, .. } => (profile, *stated_bound, *cut_short),
            Answer::Broken(breach) => return Ok(Judgement::Fail(breach.clone())),
            Answer::Interrupted => return Ok(Judgement::Undecided(Doubt::CutShort(StopReason::Interrupted))),
        };
        let cost: u128 = profile.iter().sum();
        if cost < reference.lower_bound {
            let [lower_bound, cost] = [reference.lower_bound, cost].map(|units| instance.weight(units));
            return Err(CompareError::Contradiction { lower_bound, cost });
        }

        let breach = self.cost_breach(instance, cost, reference).or_else(|| {
            let (batches, allowed) = (profile.len(), self.most_batches?);
            (batches > allowed).then_some(Breach::TooManyBatches { batches, allowed })
        });
        let is_exact = self.ratio.as_ref().is_some_and(|ratio| ratio.0.is_one());
        let best_known = instance.weight(reference.cost().min(cost));
        Ok(match (breach, cut_short) {
            (Some(breach), None) => Judgement::Fail(breach),
            _ if stated_bound > best_known => {
                Judgement::Fail(Breach::FalseBound { stated_bound, best_known })
            }
            (Some(_), Some(reason)) => Judgement::Undecided(Doubt::CutShort(reason)),
            (None, Some(reason)) if is_exact => Judgement::Undecided(Doubt::CutShort(reason)),
            (None, _) => self.doubt(instance, cost, reference).map_or(Judgement::Pass, Judgement::Undecided),
        })
    }

    /// Any valid schedule can refute a ratio. Only an optimal one can refute Lemma 2.
    fn cost_breach(&self, instance: &Instance, units: u128, reference: &Reference) -> Option<Breach> {
        let (cost, best_known) = (instance.weight(units), instance.weight(reference.cost()));
        if let Some(allowed) = self.ratio.as_ref().filter(|ratio| exceeds(units, ratio, reference.cost())) {
            let is_optimum = reference.proof.is_ok();
            return Some(Breach::TooCostly { cost, best_known, is_optimum, allowed: allowed.clone() });
        }
        reference.proof.ok()?;
        let (inequality, bound) = self.broken_inequality(units, &reference.profile)?;
        let unit = num_traits::pow(Fraction::from(10).0, instance.places as usize);
        Some(Breach::Lemma2 {
            cost,
            inequality: format!("{}: {inequality}", inequality.name),
            bound: Fraction(bound.0 / unit),
            profile: reference.profile.iter().map(|&units| instance.weight(units)).collect(),
        })
    }

    /// Why an attempt that breaks nothing may still not pass.
    fn doubt(&self, instance: &Instance, cost: u128, reference: &Reference) -> Option<Doubt> {
        if self.has_lost_ratio {
            return Some(Doubt::NoGuarantee);
        }
        if self.is_underived && cost > reference.lower_bound {
            return Some(Doubt::DegreeTooLarge);
        }
        let open = reference.proof.err()?;
        // The floors are under every optimal profile, and the inequalities only grow with it.
        let is_open = open == Doubt::NotCertified
            || self.ratio.as_ref().is_some_and(|ratio| exceeds(cost, ratio, reference.lower_bound))
            || cost > reference.lower_bound
                && self.broken_inequality(cost, &instance.graph.floors()).is_some();
        is_open.then_some(open)
    }

    fn broken_inequality(&self, cost: u128, profile: &[u128]) -> Option<(&Inequality, Fraction)> {
        // Each bound is at least the cost of the profile, which spares most of the long arithmetic.
        if cost <= profile.iter().take(self.most_batches?).sum::<u128>() {
            return None;
        }
        let bounds = self.inequalities.iter().map(|inequality| (inequality, inequality.bound(profile)));
        bounds.min_by(|left, right| left.1.cmp(&right.1)).filter(|(_, bound)| exceeds(cost, bound, 1))
    }
}

/// Whether cost > ratio · base.
fn exceeds(cost: u128, ratio: &Fraction, base: u128) -> bool {
    ratio.0.denom() * cost > ratio.0.numer() * base
}

#[cfg(test)]
mod tests;
