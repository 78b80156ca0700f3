//! Builds systems and certificates, refusing what is misshapen or would take too long to check.

use super::{MAX_DEGREE, MAX_WIDTH, RatioError};
use crate::check::ratio::{Fraction, Inequality, Premises, RatioCertificate, Scaled, Step, width};

/// Inequalities W ≤ Σ cₖ·wₖ between an algorithm's cost W and the optimal batch weights w₁ ≥ w₂ ≥ ….
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RatioSystem {
    pub(super) inequalities: Vec<Inequality>,
}

impl RatioSystem {
    /// The system with one inequality for each list of coefficients c₁, c₂, …; the rest are 0.
    pub fn new<C: AsRef<[Fraction]>>(inequalities: impl IntoIterator<Item = C>) -> Result<Self, RatioError> {
        let unnamed = |row: C| Inequality::from_coefficients(String::new(), row.as_ref());
        Self::checked(inequalities.into_iter().map(unnamed).collect())
    }

    pub(super) fn checked(inequalities: Vec<Inequality>) -> Result<Self, RatioError> {
        if !(1..=MAX_DEGREE).contains(&inequalities.len()) || width(&inequalities) > MAX_WIDTH {
            return Err(RatioError::SystemSize);
        }
        let terms = inequalities.iter().flat_map(|inequality| &inequality.terms);
        check_length("coefficients", terms.map(|term| &term.coefficient))?;
        Ok(Self { inequalities })
    }
}

pub(super) fn check_degree(degree: usize) -> Result<(), RatioError> {
    if (1..=MAX_DEGREE).contains(&degree) { Ok(()) } else { Err(RatioError::Degree { degree }) }
}

fn check_length<'a>(
    numbers: &'static str,
    values: impl IntoIterator<Item = &'a Fraction>,
) -> Result<(), RatioError> {
    if Scaled::fits(values) { Ok(()) } else { Err(RatioError::TooLong { numbers }) }
}

/// Checks that a step is shaped for this many inequalities.
pub(super) fn check_step(step: &Step, inequalities: usize) -> Result<(), RatioError> {
    let multipliers = step.multipliers.len();
    if multipliers != inequalities {
        return Err(RatioError::MultiplierCount { inequalities, multipliers });
    }
    if let Some(stated) = step.inequalities.as_ref().map(Vec::len).filter(|&stated| stated != inequalities) {
        return Err(RatioError::malformed(format_args!(
            "Lemma 2 has {inequalities} inequalities at this degree, and {stated} are listed"
        )));
    }
    let profile = step.profile.as_deref().unwrap_or_default();
    if profile.len() > MAX_WIDTH {
        return Err(RatioError::SystemSize);
    }
    check_length("multipliers", &step.multipliers)?;
    check_length("weights of the profile", profile)
}

/// The certificate of Lemma 2 with these steps, each of which has passed [`check_step`].
pub(super) fn chain(step: Step, mut links: Vec<Step>) -> Result<RatioCertificate, RatioError> {
    links.sort_by_key(Step::degree);
    if let Some(pair) = links.windows(2).find(|pair| pair[0].degree() == pair[1].degree()) {
        return Err(RatioError::malformed(format_args!("`rests_on` has degree {} twice", pair[0].degree())));
    }
    if let Some(stray) = links.iter().map(Step::degree).find(|q| !(3..step.degree()).contains(q)) {
        return Err(RatioError::malformed(format_args!(
            "`rests_on` has degree {stray}, on which degree {} does not rest",
            step.degree()
        )));
    }
    check_length("smaller ratios", links.iter().map(|link| &link.ratio))?;
    Ok(RatioCertificate { premises: Premises::Lemma2 { links }, step })
}
