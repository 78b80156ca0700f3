//! Exact rational numbers, read with a limit on their length.

use std::{fmt, str::FromStr};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// The most digits in a numerator or a denominator. Those of ϱ₁₂ have about 850.
pub(crate) const MAX_DIGITS: usize = 4000;

/// An exact rational number: a ratio, a multiplier or a coefficient.
///
/// ```
/// use bs_ec::Fraction;
///
/// assert_eq!("1.5".parse::<Fraction>()?, "6/4".parse()?);
/// assert_eq!("458/347".parse::<Fraction>()?.decimal(2), "1.32");
/// # Ok::<(), bs_ec::FractionError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fraction(pub(crate) BigRational);

/// Why a text is not a [`Fraction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FractionError {
    /// The text is neither a fraction nor a decimal.
    #[error("it is not a fraction such as 7/6 or a decimal such as 1.5")]
    NotANumber,
    /// The denominator is zero.
    #[error("its denominator is zero")]
    ZeroDenominator,
    /// The numerator or the denominator has more than 4,000 digits.
    #[error("it has more than {MAX_DIGITS} digits")]
    TooManyDigits,
}

impl Fraction {
    /// Panics if the denominator is zero.
    pub(crate) fn of(numerator: u128, denominator: u128) -> Self {
        Self(BigRational::new(numerator.into(), denominator.into()))
    }

    /// The nearest decimal with this many places. Halves round away from zero.
    pub fn decimal(&self, places: u8) -> String {
        let (numerator, denominator) = (self.0.numer().abs(), self.0.denom());
        let units: BigInt = (numerator * power_of_ten(places.into()) * 2 + denominator) / (denominator * 2);
        let places = usize::from(places);
        let mut text = format!("{units:0>width$}", width = places + 1);
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        if self.0.is_negative() && !units.is_zero() {
            text.insert(0, '-');
        }
        text
    }

    /// Whether a reader can take in the exact fraction.
    pub(crate) fn is_short(&self) -> bool {
        self.0.denom().bits() <= 50
    }

    /// The fraction if it is short, and otherwise a decimal marked as approximate.
    pub(crate) fn brief(&self) -> String {
        if self.is_short() { self.to_string() } else { format!("≈{}", self.decimal(6)) }
    }
}

fn power_of_ten(exponent: usize) -> BigInt {
    num_traits::pow(BigInt::from(10), exponent)
}

impl From<u64> for Fraction {
    fn from(whole: u64) -> Self {
        Self(BigRational::from_integer(whole.into()))
    }
}

impl FromStr for Fraction {
    type Err = FractionError;

    fn from_str(text: &str) -> Result<Self, FractionError> {
        let (negative, unsigned) = split_sign(text.trim());
        let (numerator, denominator) = match unsigned.split_once('/') {
            Some((above, below)) => (whole_number(above.trim_end())?, whole_number(below.trim_start())?),
            None => decimal_number(unsigned)?,
        };
        if denominator.is_zero() {
            return Err(FractionError::ZeroDenominator);
        }
        Ok(Self(BigRational::new(if negative { -numerator } else { numerator }, denominator)))
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn whole_number(digits: &str) -> Result<BigInt, FractionError> {
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(FractionError::NotANumber);
    }
    if digits.len() > MAX_DIGITS {
        return Err(FractionError::TooManyDigits);
    }
    digits.parse().map_err(|_| FractionError::NotANumber)
}

fn decimal_number(text: &str) -> Result<(BigInt, BigInt), FractionError> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole_number(&[whole, places].concat())?;
    let (downward, exponent) = split_sign(exponent);
    let exponent = u16::try_from(whole_number(exponent)?).map_err(|_| FractionError::TooManyDigits)?.into();
    let (up, down) = if downward { (0, places.len() + exponent) } else { (exponent, places.len()) };
    if mantissa.len() + up > MAX_DIGITS || down >= MAX_DIGITS {
        return Err(FractionError::TooManyDigits);
    }
    Ok((digits * power_of_ten(up), power_of_ten(down)))
}

impl fmt::Display for Fraction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0.to_string())
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Fractions over their least common denominator. Sums of these need no gcd, which is the slow part.
pub(crate) struct Scaled {
    pub(crate) numerators: Vec<BigInt>,
    pub(crate) denominator: BigInt,
}

impl Scaled {
    pub(crate) fn new<'a>(values: impl IntoIterator<Item = &'a Fraction> + Clone) -> Self {
        let denominator = values.clone().into_iter().fold(BigInt::one(), with_denominator_of);
        let numerators = values.into_iter().map(|value| value.0.numer() * (&denominator / value.0.denom()));
        Self { numerators: numerators.collect(), denominator }
    }

    /// Whether the common denominator is short enough for the arithmetic to be prompt.
    pub(crate) fn fits<'a>(values: impl IntoIterator<Item = &'a Fraction>) -> bool {
        let short = |common: &BigInt| common.bits() <= 4 * MAX_DIGITS as u64;
        let widen = |common, value| Some(with_denominator_of(common, value)).filter(short);
        values.into_iter().try_fold(BigInt::one(), widen).is_some()
    }
}

fn with_denominator_of(common: BigInt, value: &Fraction) -> BigInt {
    let denominator = value.0.denom();
    let shared = (&common % denominator).gcd(denominator);
    common * (denominator / shared)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_fractions_and_decimals_exactly() {
        for (text, shown) in [
            ("44/458", "22/229"),
            (" -3 / 6 ", "-1/2"),
            ("1.17", "117/100"),
            ("+.5", "1/2"),
            ("25e-2", "1/4"),
            ("1.5E+3", "1500"),
        ] {
            assert_eq!(text.parse::<Fraction>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn refuses_with_the_cause() {
        for text in ["", ".", "1/", "/2", "1/-2", "1/2/3", "1.5/2", "1_000", "NaN", "1e", "--1"] {
            assert_eq!(text.parse::<Fraction>(), Err(FractionError::NotANumber), "{text}");
        }
        assert_eq!("1/00".parse::<Fraction>(), Err(FractionError::ZeroDenominator));
        for text in ["1e999999999999", "1e-5000", &"9".repeat(MAX_DIGITS + 1)] {
            assert_eq!(text.parse::<Fraction>(), Err(FractionError::TooManyDigits));
        }
    }

    #[test]
    fn the_limit_on_digits_is_exact() {
        let texts = |digits| [format!("{}/7", "9".repeat(digits)), format!("12e{}", digits - 2)];
        assert!(texts(MAX_DIGITS).iter().all(|text| text.parse::<Fraction>().is_ok()));
        for text in [MAX_DIGITS + 1, MAX_DIGITS + 9].into_iter().flat_map(texts) {
            assert_eq!(text.parse::<Fraction>(), Err(FractionError::TooManyDigits));
        }
    }

    #[test]
    fn decimals_round_to_nearest() {
        for (text, places, shown) in [
            ("7/6", 2, "1.17"),
            ("1/200", 2, "0.01"),
            ("-1/3", 1, "-0.3"),
            ("-1/30", 1, "0.0"),
            ("5/2", 0, "3"),
        ] {
            assert_eq!(text.parse::<Fraction>().unwrap().decimal(places), shown);
        }
    }
}
