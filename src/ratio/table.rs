//! The computed ratios beside those that the paper prints.

use super::{LAST_EXACT_DEGREE, RatioError, derive_ratio};
use crate::check::ratio::{Fraction, Step};

pub(crate) const FIRST_DEGREE: usize = 3;

/// The paper's own ratios for Δ = 3, 4, …, in hundredths.
const PRINTED: [u128; 10] = [117, 132, 145, 156, 165, 174, 181, 187, 193, 198];

/// The best earlier ratios for Δ = 3, 4, …, in hundredths, and the paper's reference for each.
const EARLIER: [(u128, u8); 5] = [(117, 6), (161, 7), (175, 7), (186, 7), (195, 7)];

/// First fit, for every degree.
const GREEDY: (u128, u8) = (200, 9);

pub(crate) struct Row {
    pub(crate) degree: usize,
    pub(crate) ratio: Fraction,
    pub(crate) exact: bool,
    pub(crate) printed: Option<Fraction>,
    pub(crate) earlier: Fraction,
    pub(crate) earlier_reference: u8,
    /// (2Δ − 1)/3, from the paper's reference 5.
    pub(crate) linear: Fraction,
}

impl Row {
    fn new(step: &Step) -> Self {
        let degree = step.degree();
        let (earlier, earlier_reference) = EARLIER.get(degree - FIRST_DEGREE).copied().unwrap_or(GREEDY);
        Self {
            degree,
            ratio: step.ratio.clone(),
            exact: step.exact,
            printed: PRINTED.get(degree - FIRST_DEGREE).map(|&printed| Fraction::of(printed, 100)),
            earlier: Fraction::of(earlier, 100),
            earlier_reference,
            linear: Fraction::of(2 * degree as u128 - 1, 3),
        }
    }

    /// Whether the printed figure, read as an upper bound, is too small.
    pub(crate) fn is_printed_low(&self) -> bool {
        self.printed.as_ref().is_some_and(|printed| *printed < self.ratio)
    }

    pub(crate) fn greedy_wins(&self) -> bool {
        self.ratio > Fraction::of(GREEDY.0, 100)
    }
}

/// Derives a row for each degree from 3 to `max_degree`.
pub(crate) fn rows(max_degree: usize) -> Result<Vec<Row>, RatioError> {
    let mut rows = Vec::new();
    for last in [max_degree.min(LAST_EXACT_DEGREE), max_degree] {
        let next = FIRST_DEGREE + rows.len();
        if next <= last {
            let certificate = derive_ratio(last)?;
            let steps = certificate.links().iter().chain([&certificate.step]);
            rows.extend(steps.filter(|step| step.degree() >= next).map(Row::new));
        }
    }
    Ok(rows)
}
