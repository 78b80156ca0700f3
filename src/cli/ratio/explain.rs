//! A certificate as a calculation that a reader can follow by hand.

use std::io::{self, Write};

use num_traits::{One, Zero};

use crate::{
    check::ratio::{Fraction, Inequality, RatioCertificate, RatioFault, Scaled, WeightedSum, attained},
    ratio::CAVEAT,
};

pub(super) fn write(
    output: &mut dyn Write,
    certificate: &RatioCertificate,
    verdict: &Result<(), RatioFault>,
) -> io::Result<()> {
    let inequalities = certificate.inequalities().unwrap_or_default();
    if !inequalities.is_empty() {
        let multipliers = show_multipliers(certificate.multipliers());
        write_premises(output, certificate, &inequalities, &multipliers)?;
        write_sum(output, certificate, &inequalities, &multipliers)?;
    }
    match verdict {
        Ok(()) => write_conclusion(output, certificate, &inequalities)?,
        Err(fault) => writeln!(output, "rejected: {fault}")?,
    }
    writeln!(output, "{CAVEAT}")
}

/// Over one denominator if that is short, as the paper writes them.
fn show_multipliers(multipliers: &[Fraction]) -> Vec<String> {
    let Scaled { numerators, denominator } = Scaled::new(multipliers);
    if denominator.is_one() || denominator.bits() > 32 {
        return multipliers.iter().map(Fraction::brief).collect();
    }
    numerators.iter().map(|numerator| format!("{numerator}/{denominator}")).collect()
}

fn write_premises(
    output: &mut dyn Write,
    certificate: &RatioCertificate,
    inequalities: &[Inequality],
    multipliers: &[String],
) -> io::Result<()> {
    writeln!(output, "W is the algorithm's cost, and OPT = w1 + w2 + … with w1 ≥ w2 ≥ … ≥ 0.\n")?;
    match certificate.degree() {
        Some(degree) => writeln!(output, "Lemma 2 at Δ = {degree}, each inequality with its multiplier:")?,
        None => writeln!(output, "The assumptions, each with its multiplier:")?,
    }
    let width = multipliers.iter().map(|shown| shown.chars().count()).max().unwrap_or(0);
    for ((inequality, multiplier), number) in inequalities.iter().zip(multipliers).zip(1..) {
        write!(output, "{number:>4}.  {multiplier:>width$} × [{inequality}]")?;
        match inequality.name.as_str() {
            "" => writeln!(output)?,
            name => writeln!(output, "  ({})", name.escape_debug())?,
        }
    }
    let links = certificate.links().iter();
    let smaller: Vec<_> = links.map(|link| format!("ϱ{}: {}", link.degree(), link.ratio.brief())).collect();
    if !smaller.is_empty() {
        writeln!(output, "  resting on the certificates of {}", smaller.join(", "))?;
    }
    Ok(())
}

fn write_sum(
    output: &mut dyn Write,
    certificate: &RatioCertificate,
    inequalities: &[Inequality],
    multipliers: &[String],
) -> io::Result<()> {
    let (sum, ratio) = (WeightedSum::new(inequalities, certificate.multipliers()), certificate.ratio());
    writeln!(output, "\nTheir weighted sum, term by term:")?;
    writeln!(output, "{:>5}: {} = {}", "W", multipliers.join(" + "), sum.left().brief())?;
    let totals: Vec<Fraction> = (0..=sum.width()).map(|k| sum.total(k)).collect();
    for k in 1..=sum.width() {
        let product = |(inequality, multiplier): (&Inequality, &String)| {
            inequality.coefficient(k - 1).map(|coefficient| format!("{multiplier}·{}", coefficient.brief()))
        };
        let products: Vec<String> = inequalities.iter().zip(multipliers).filter_map(product).collect();
        let equals = if products.is_empty() { "" } else { " = " };
        let coefficient = Fraction(&totals[k].0 - &totals[k - 1].0).brief();
        writeln!(output, "{:>5}: {}{equals}{coefficient}", format!("w{k}"), products.join(" + "))?;
    }
    writeln!(
        output,
        "\nAs the weights are ordered, the first k coefficients may total k · {} · {}:",
        ratio.brief(),
        sum.left().brief()
    )?;
    for (k, total) in totals.iter().enumerate().skip(1) {
        let (sign, mark) = if sum.exceeds(k, ratio) { (">", "  too large") } else { ("≤", "") };
        let allowed = sum.allowed(k, ratio).brief();
        writeln!(output, "{:>9}: {} {sign} {allowed}{mark}", format!("k = {k}"), total.brief())?;
    }
    writeln!(output)
}

fn write_conclusion(
    output: &mut dyn Write,
    certificate: &RatioCertificate,
    inequalities: &[Inequality],
) -> io::Result<()> {
    let ratio = certificate.ratio();
    if let Some(profile) = &certificate.step.profile {
        let reached = attained(inequalities, profile);
        let limit = if reached == *ratio {
            "attains the ratio, so these inequalities give nothing better".to_owned()
        } else {
            format!("attains about {}, so these inequalities give nothing below that", reached.decimal(9))
        };
        writeln!(output, "The profile ({}) {limit}.", show_profile(profile))?;
        if reached != *ratio {
            writeln!(
                output,
                "The ratio holds, but is not shown to be the exact least: it may be rounded upward."
            )?;
        } else if certificate.links().iter().any(|link| !link.exact) {
            writeln!(
                output,
                "The smaller ratios in them are not shown to be the least, so neither is this one."
            )?;
        }
    }
    if !ratio.is_short() || !certificate.multipliers().iter().all(Fraction::is_short) {
        writeln!(output, "Long fractions are shown with ≈. The check used their exact values.")?;
    }
    if *ratio < 1.into() {
        writeln!(output, "No schedule costs less than OPT, so some assumption is false.")?;
    }
    writeln!(output, "accepted: W ≤ {ratio} · OPT (ratio {})", ratio.decimal(6))
}

/// Long weights are shown as shares of the first, since the scale is of no account.
fn show_profile(profile: &[Fraction]) -> String {
    let long = profile[0].0.numer().bits() > 32;
    let show = |weight: &Fraction| match Fraction(&weight.0 / &profile[0].0) {
        share if long && !share.0.is_one() => format!("≈{}", share.decimal(6)),
        share if long => share.brief(),
        _ => weight.brief(),
    };
    profile.iter().filter(|weight| !weight.0.is_zero()).map(show).collect::<Vec<_>>().join(", ")
}
