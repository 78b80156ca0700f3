//! The check itself.

use num_traits::{Signed, Zero};

use super::{Fraction, Inequality, RatioCertificate, RatioFault, Step, WeightedSum, attained, width};

/// Checks that a certificate's ratio follows from its inequalities, in exact arithmetic.
///
/// Lemma 2's inequalities are rebuilt from the lemma, and each smaller ratio in them is checked in
/// turn. Whether the inequalities hold for an algorithm is not checked, and cannot be from here.
///
/// ```
/// use bs_ec::{RatioCertificate, RatioFault, verify_ratio};
///
/// let claim = |ratio: &str| -> Result<_, Box<dyn std::error::Error>> {
///     let multipliers = [44, 66, 99, 138].map(Into::into).to_vec();
///     Ok(RatioCertificate::from_multipliers(4, multipliers, ratio.parse()?)?)
/// };
/// assert_eq!(verify_ratio(&claim("458/347")?), Ok(()));
/// assert!(matches!(verify_ratio(&claim("457/347")?), Err(RatioFault::CoefficientTooLarge { .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_ratio(certificate: &RatioCertificate) -> Result<(), RatioFault> {
    let missing = |degree| RatioFault::MissingLink { degree };
    let inequalities = certificate.inequalities().map_err(missing)?;
    let links = certificate.links();
    for link in links {
        let degree = link.degree();
        verify_step(link, &Step::rebuild(degree, links).map_err(missing)?, links)
            .map_err(|fault| RatioFault::Link { degree, fault: Box::new(fault) })?;
    }
    verify_step(&certificate.step, &inequalities, links)
}

fn verify_step(step: &Step, inequalities: &[Inequality], links: &[Step]) -> Result<(), RatioFault> {
    if let Some(stated) = &step.inequalities {
        verify_copy(stated, inequalities)?;
    }
    verify_multipliers(step, inequalities)?;
    if let Some(profile) = &step.profile {
        verify_order(profile)?;
    }
    if step.exact { verify_exact(step, inequalities, links) } else { Ok(()) }
}

fn verify_copy(stated: &[Inequality], expected: &[Inequality]) -> Result<(), RatioFault> {
    let width = width(stated).max(width(expected));
    for ((stated, expected), inequality) in stated.iter().zip(expected).zip(1..) {
        if let Some(batch) = (0..width).find(|&k| stated.coefficient(k) != expected.coefficient(k)) {
            let [stated, expected] =
                [stated, expected].map(|side| Box::new(side.coefficient(batch).cloned().unwrap_or_default()));
            return Err(RatioFault::AlteredInequality { inequality, batch: batch + 1, stated, expected });
        }
    }
    Ok(())
}

fn verify_multipliers(step: &Step, inequalities: &[Inequality]) -> Result<(), RatioFault> {
    let Step { ratio, multipliers, .. } = step;
    if let Some(index) = multipliers.iter().position(|multiplier| multiplier.0.is_negative()) {
        return Err(RatioFault::NegativeMultiplier { multiplier: index + 1 });
    }
    if multipliers.iter().all(|multiplier| multiplier.0.is_zero()) {
        return Err(RatioFault::AllMultipliersZero);
    }
    // With a positive ratio, the batches that no inequality mentions need no check.
    if !ratio.0.is_positive() {
        return Err(RatioFault::RatioNotPositive);
    }
    let sum = WeightedSum::new(inequalities, multipliers);
    match (1..=sum.width()).find(|&k| sum.exceeds(k, ratio)) {
        Some(batch) => Err(RatioFault::CoefficientTooLarge {
            batch,
            total: Box::new(sum.total(batch)),
            allowed: Box::new(sum.allowed(batch, ratio)),
        }),
        None => Ok(()),
    }
}

fn verify_order(profile: &[Fraction]) -> Result<(), RatioFault> {
    if !profile.first().is_some_and(|heaviest| heaviest.0.is_positive()) {
        return Err(RatioFault::ProfileOutOfOrder { batch: 1 });
    }
    match profile.windows(2).position(|pair| pair[1] > pair[0] || pair[1].0.is_negative()) {
        Some(index) => Err(RatioFault::ProfileOutOfOrder { batch: index + 2 }),
        None => Ok(()),
    }
}

fn verify_exact(step: &Step, inequalities: &[Inequality], links: &[Step]) -> Result<(), RatioFault> {
    // A needlessly large ϱ_q would let a profile attain a needlessly large ratio.
    if let Some(link) = links.iter().find(|link| link.degree() < step.degree() && !link.exact) {
        return Err(RatioFault::InexactLink { degree: link.degree() });
    }
    let attained = attained(inequalities, step.profile.as_ref().ok_or(RatioFault::MissingProfile)?);
    if attained != step.ratio {
        return Err(RatioFault::RatioNotAttained { attained: Box::new(attained) });
    }
    Ok(())
}
