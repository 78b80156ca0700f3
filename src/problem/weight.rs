//! Exact non-negative decimals.

use std::{cmp::Ordering, fmt, str::FromStr};

use num_bigint::BigUint;

/// The largest weight or total, in an instance's finest unit: 127 bits.
pub(crate) const MAX_UNITS: u128 = i128::MAX as u128;

/// Enough decimal places for any double, which goes down to 10⁻³²⁴.
pub(crate) const MAX_PLACES: u32 = 400;

/// An exact non-negative decimal: the weight of an edge or a batch, a cost or a bound.
///
/// ```
/// use bs_ec::Weight;
///
/// let weight: Weight = "1.50e3".parse()?;
/// assert_eq!(weight, Weight::from(1500));
/// assert_eq!("0.10".parse::<Weight>()?.to_string(), "0.1");
/// # Ok::<(), bs_ec::WeightError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Weight {
    // No trailing zero after the point, so that equal numbers have equal fields.
    digits: u128,
    places: u32,
}

/// Why a text is not a [`Weight`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    /// The text is not a decimal number.
    #[error("it is not a decimal number")]
    NotANumber,
    /// The number is below zero.
    #[error("it is negative")]
    Negative,
    /// The digits do not fit 127 bits, or lie more than 400 places after the point.
    #[error("it has too many digits to hold exactly in 127 bits")]
    TooManyDigits,
}

impl Weight {
    /// The weight 0.
    pub const ZERO: Self = Self { digits: 0, places: 0 };

    /// The number `units` · 10^-`places`.
    pub(crate) fn from_units(units: u128, places: u32) -> Self {
        let mut weight = Self { digits: units, places };
        while weight.places > 0 && weight.digits.is_multiple_of(10) {
            weight.digits /= 10;
            weight.places -= 1;
        }
        weight
    }

    /// The number without its decimal point: 2.75 gives 275.
    pub fn digits(self) -> u128 {
        self.digits
    }

    /// How many digits follow the decimal point: 2.75 gives 2.
    pub fn places(self) -> u32 {
        self.places
    }

    /// This weight as a whole number of 10^-`places`, if it is one that fits.
    pub(crate) fn to_units(self, places: u32) -> Option<u128> {
        if self.digits == 0 {
            return Some(0);
        }
        self.digits.checked_mul(10u128.checked_pow(places.checked_sub(self.places)?)?)
    }

    /// This weight rounded down to a whole number of 10^-`places`, saturating.
    pub(crate) fn floor_units(self, places: u32) -> u128 {
        match self.places.checked_sub(places) {
            Some(extra) => 10u128.checked_pow(extra).map_or(0, |unit| self.digits / unit),
            None => self.to_units(places).unwrap_or(u128::MAX),
        }
    }

    /// The greatest cost that exceeds a bound by at most this fraction of it.
    pub(crate) fn above(self, bound: u128) -> u128 {
        let allowance = BigUint::from(bound) * self.digits / BigUint::from(10u8).pow(self.places);
        bound.saturating_add(allowance.try_into().unwrap_or(u128::MAX))
    }
}

impl From<u64> for Weight {
    fn from(whole: u64) -> Self {
        Self { digits: whole.into(), places: 0 }
    }
}

impl Ord for Weight {
    fn cmp(&self, other: &Self) -> Ordering {
        let places = self.places.max(other.places);
        // Only the one that is scaled up can overflow, and then it is the larger.
        let scaled = |weight: &Self| weight.to_units(places).map_or((true, 0), |units| (false, units));
        scaled(self).cmp(&scaled(other))
    }
}

impl PartialOrd for Weight {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A decimal as it is written, of any length.
struct Written<'a> {
    negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: i64,
}

impl<'a> Written<'a> {
    fn parse(text: &'a str) -> Result<Self, WeightError> {
        let (negative, unsigned) = split_sign(text);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, parse_exponent(exponent)?),
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let written = Self { negative, whole, fraction, exponent };
        if written.digits().next().is_none() || !written.digits().all(|byte| byte.is_ascii_digit()) {
            return Err(WeightError::NotANumber);
        }
        Ok(written)
    }

    fn digits(&self) -> impl DoubleEndedIterator<Item = u8> {
        self.whole.bytes().chain(self.fraction.bytes())
    }

    /// The first `count` digits as a whole number, if that fits.
    fn leading(&self, count: usize) -> Option<u128> {
        self.digits()
            .take(count)
            .try_fold(0u128, |sum, byte| sum.checked_mul(10)?.checked_add((byte - b'0').into()))
    }

    /// How many digits are left without the zeros at the end, and the power of ten that they count.
    fn significant(&self) -> (usize, i64) {
        let zeros = self.digits().rev().take_while(|&byte| byte == b'0').count();
        (
            self.whole.len() + self.fraction.len() - zeros,
            self.exponent + zeros as i64 - self.fraction.len() as i64,
        )
    }
}

impl FromStr for Weight {
    type Err = WeightError;

    fn from_str(text: &str) -> Result<Self, WeightError> {
        let written = Written::parse(text)?;
        match written.significant() {
            (0, _) => Ok(Self::ZERO),
            _ if written.negative => Err(WeightError::Negative),
            (count, shift) => written
                .leading(count)
                .and_then(|digits| shifted(digits, shift))
                .ok_or(WeightError::TooManyDigits),
        }
    }
}

/// The least whole number of 10^-`places` that is not below a decimal of any length, saturating.
///
/// A cost is such a whole number, so it is below the decimal exactly when it is below this.
pub(super) fn ceil_units(decimal: &str, places: u32) -> Result<u128, WeightError> {
    let written = Written::parse(decimal)?;
    let (count, shift) = written.significant();
    if count == 0 || written.negative {
        return Ok(0);
    }
    let shift = shift + i64::from(places);
    let size = usize::try_from(shift.abs()).unwrap_or(usize::MAX);
    let units = if shift >= 0 {
        let scale = u32::try_from(size).ok().and_then(|size| 10u128.checked_pow(size));
        written.leading(count).zip(scale).and_then(|(digits, scale)| digits.checked_mul(scale))
    } else {
        // The last significant digit is dropped, and it is not 0.
        written.leading(count.saturating_sub(size)).and_then(|digits| digits.checked_add(1))
    };
    Ok(units.unwrap_or(u128::MAX))
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Saturates far beyond any usable exponent, so that `0e999999999999` is still 0.
fn parse_exponent(text: &str) -> Result<i64, WeightError> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(WeightError::NotANumber);
    }
    let size = digits.bytes().fold(0, |sum: i64, byte| (sum * 10 + i64::from(byte - b'0')).min(1 << 50));
    Ok(if negative { -size } else { size })
}

/// `digits` · 10^`shift`, if it is within the limits.
fn shifted(digits: u128, shift: i64) -> Option<Weight> {
    let size = u32::try_from(shift.abs()).ok()?;
    let weight = if shift >= 0 {
        Weight { digits: digits.checked_mul(10u128.checked_pow(size)?)?, places: 0 }
    } else {
        Weight { digits, places: size }
    };
    (weight.digits <= MAX_UNITS && weight.places <= MAX_PLACES).then_some(weight)
}

impl fmt::Display for Weight {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.places == 0 {
            return self.digits.fmt(formatter);
        }
        let places = self.places as usize;
        let mut text = format!("{:0>width$}", self.digits, width = places + 1);
        text.insert(text.len() - places, '.');
        formatter.pad_integral(true, "", &text)
    }
}

impl fmt::Debug for Weight {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weight(text: &str) -> Weight {
        text.parse().unwrap()
    }

    #[test]
    fn reads_every_spelling_exactly() {
        for (text, shown) in [
            ("007", "7"),
            ("+2.500", "2.5"),
            (".5", "0.5"),
            ("5.", "5"),
            ("1.5e6", "1500000"),
            ("1200E-3", "1.2"),
            ("-0.0", "0"),
            ("0e99999999999999999999", "0"),
            ("1000000000000000.000000001", "1000000000000000.000000001"),
            ("1.000000000000000000000000000000000000000000000000", "1"),
        ] {
            assert_eq!(weight(text).to_string(), shown, "{text}");
        }
    }

    #[test]
    fn refuses_with_the_cause() {
        for text in ["", ".", "e5", "1e", "1,5", "NaN", "inf", "1.2.3", "--1", " 1", "0x10", "١"] {
            assert_eq!(text.parse::<Weight>(), Err(WeightError::NotANumber), "{text}");
        }
        assert_eq!("-1e-3".parse::<Weight>(), Err(WeightError::Negative));
        for text in ["1e999999999", "1e-401", "170141183460469231731687303715884105728"] {
            assert_eq!(text.parse::<Weight>(), Err(WeightError::TooManyDigits), "{text}");
        }
    }

    #[test]
    fn orders_across_scales_that_overflow() {
        let ascending = ["0", "1e-400", "1e-40", "0.5", "1", "1.0000001", "1e38"].map(weight);
        for (i, left) in ascending.iter().enumerate() {
            for (j, right) in ascending.iter().enumerate() {
                assert_eq!(left.cmp(right), i.cmp(&j), "{left} against {right}");
            }
        }
    }

    #[test]
    fn a_decimal_of_any_length_rounds_up_to_a_unit() {
        let zeros = "0".repeat(40);
        for (text, places, units) in [
            ("8", 2, 800),
            ("8.5", 1, 85),
            ("8.51", 1, 86),
            (&format!("8.5{zeros}"), 1, 85),
            (&format!("8.5{zeros}1"), 1, 86),
            (&format!("7.{}", "9".repeat(60)), 0, 8),
            (&format!("{zeros}{zeros}3e-1"), 0, 1),
            ("1e-99999999999999999999", 400, 1),
            ("0e99999999999999999999", 0, 0),
            ("-1e39", 0, 0),
            ("1e39", 0, u128::MAX),
            ("1", 400, u128::MAX),
            (&format!("1{zeros}.5"), 0, u128::MAX),
        ] {
            assert_eq!(ceil_units(text, places), Ok(units), "{text}");
        }
    }

    #[test]
    fn a_gap_is_rounded_down() {
        assert_eq!(
            [1999, 2000, u128::MAX].map(|bound| weight("0.0005").above(bound)),
            [1999, 2001, u128::MAX]
        );
    }

    #[test]
    fn rounds_down_to_a_coarser_unit() {
        assert_eq!(weight("2.79").floor_units(1), 27);
        assert_eq!(weight("2.79").floor_units(3), 2790);
        assert_eq!(weight("1e-300").floor_units(0), 0);
        assert_eq!(weight("1e38").floor_units(5), u128::MAX);
    }
}
