//! Numbers as people write them, read exactly.

use std::borrow::Cow;

use super::{
    error::{Result, invalid, too_large},
    escape::quoted,
    limits::MAX_NUMBER_BYTES,
    options::{DecimalMark, ReadOptions},
};
use crate::problem::{Weight, WeightError};

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The number in the spelling that [`Weight`] reads: a decimal point, and no grouping.
pub(super) fn plain(cell: &str, mark: DecimalMark) -> Option<Cow<'_, str>> {
    if is_digits(cell) {
        return (!cell.is_empty()).then_some(cell.into());
    }
    let (decimal, grouping) = match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    };
    let unsigned = cell.strip_prefix(['+', '-', '−']).unwrap_or(cell);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let power = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if power.is_empty() || !is_digits(power) || !is_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }
    let whole: Cow<'_, str> = match whole.chars().find(|character| !character.is_ascii_digit()) {
        None if mark == DecimalMark::Point && !cell.starts_with('−') => return Some(cell.into()),
        None => whole.into(),
        Some(gap) if [grouping, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'].contains(&gap) => {
            ungrouped(whole, gap)?.into()
        }
        Some(_) => return None,
    };
    let sign = if cell.starts_with(['-', '−']) { "-" } else { "" };
    Some(format!("{sign}{whole}.{fraction}e{exponent}").into())
}

fn ungrouped(whole: &str, gap: char) -> Option<String> {
    let mut groups = whole.split(gap);
    let first = groups.next()?;
    let opens_well = (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
    (opens_well && groups.all(|group| group.len() == 3 && is_digits(group))).then(|| whole.replace(gap, ""))
}

/// Whether the cell is a number under either decimal mark. An IPv4 address is not.
pub(super) fn is_number(cell: &str) -> bool {
    let is_address = || cell.matches('.').count() == 3 && !cell.contains(',');
    plain(cell, DecimalMark::Point).is_some() || (plain(cell, DecimalMark::Comma).is_some() && !is_address())
}

/// The cell's value if it is a whole number, however it is written: NumPy writes 2 as `2.0e+00`.
pub(super) fn whole(cell: &str) -> Option<u128> {
    cell.parse().ok().filter(|weight: &Weight| weight.places() == 0).map(Weight::digits)
}

/// Whether the cell is what a program writes for a number that it does not have.
pub(super) fn is_placeholder(cell: &str) -> bool {
    const WORDS: [&str; 10] = ["nan", "na", "n/a", "null", "none", "nil", "inf", "infinity", "∞", "?"];
    let unsigned = cell.trim_start_matches(['+', '-']);
    WORDS.iter().any(|word| unsigned.eq_ignore_ascii_case(word))
        || (cell.starts_with('#') && (cell.ends_with(['!', '?']) || cell == "#N/A"))
}

/// The weight in a cell, after `--abs` and `--round`.
pub(super) fn weight(cell: &str, mark: DecimalMark, options: &ReadOptions) -> Result<Weight> {
    if let Ok(whole) = cell.parse::<u64>() {
        return Ok(whole.into());
    }
    if cell.len() > MAX_NUMBER_BYTES {
        let cause = format_args!("the weight has more than {MAX_NUMBER_BYTES} digits, which is the limit");
        return Err(too_large(cause));
    }
    let Some(text) = plain(cell, mark) else {
        return Err(invalid(not_a_number(cell, mark)));
    };
    let unsigned = text.trim_start_matches(['+', '-']);
    if text.starts_with('-') && !options.abs && !is_zero(unsigned) {
        return Err(invalid(format_args!("negative weight {}; --abs takes absolute values", quoted(cell))));
    }
    let parsed = options.round.map_or_else(|| unsigned.parse(), |digits| rounded(unsigned, digits));
    parsed.map_err(|_| {
        let advice = match rounded(unsigned, 0) {
            Ok(_) => "--round DIGITS keeps fewer decimal places",
            Err(_) => "it is too large even for --round DIGITS, so use a larger unit",
        };
        too_large(format_args!("the weight {} does not fit the limit of 127 bits; {advice}", quoted(cell)))
    })
}

/// Whether a plain number is zero as it stands, before any rounding.
pub(super) fn is_zero(number: &str) -> bool {
    !number.bytes().take_while(|byte| !matches!(byte, b'e' | b'E')).any(|byte| matches!(byte, b'1'..=b'9'))
}

fn not_a_number(cell: &str, mark: DecimalMark) -> String {
    match mark {
        _ if cell.is_empty() => "the weight is missing".to_owned(),
        _ if !is_number(cell) => format!("the weight {} is not a number", quoted(cell)),
        DecimalMark::Point => format!("the weight {} is not a number with a decimal point", quoted(cell)),
        DecimalMark::Comma => format!("the weight {} is not a number with a decimal comma", quoted(cell)),
    }
}

/// Rounds a plain unsigned number on its digits, since it may be too long to parse first.
fn rounded(number: &str, places: u32) -> Result<Weight, WeightError> {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let far = if exponent.starts_with('-') { i32::MIN } else { i32::MAX };
    let exponent = i64::from(exponent.parse().unwrap_or(far));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let Ok(kept) = usize::try_from(whole.len() as i64 + exponent + i64::from(places)) else {
        return Ok(Weight::ZERO);
    };
    let Some(&first_dropped) = digits.as_bytes().get(kept) else {
        return number.parse();
    };
    let units: Weight = format!("0{}", &digits[..kept]).parse()?;
    format!("{}e-{places}", units.digits() + u128::from(first_dropped >= b'5')).parse()
}

#[cfg(test)]
mod tests {
    use super::{DecimalMark::*, *};

    fn read(cell: &str, mark: DecimalMark, options: &ReadOptions) -> Option<String> {
        weight(cell, mark, options).ok().map(|weight| weight.to_string())
    }

    #[test]
    fn each_mark_reads_its_own_spellings() {
        for (cell, with_point, with_comma) in [
            ("1,234", Some("1234"), Some("1.234")),
            ("1.234", Some("1.234"), Some("1234")),
            ("0,234", None, Some("0.234")),
            ("1,234,567.5", Some("1234567.5"), None),
            ("1.234,5", None, Some("1234.5")),
            ("1\u{a0}234,5", None, Some("1234.5")),
            ("1'234", Some("1234"), Some("1234")),
            ("1,5E+06", None, Some("1500000")),
            ("-0.0", Some("0"), None),
            ("12,34,567", None, None),
            ("1 2", None, None),
            (",", None, None),
            ("1e", None, None),
            ("−1", None, None),
        ] {
            assert_eq!(read(cell, Point, &ReadOptions::new()).as_deref(), with_point, "{cell}");
            assert_eq!(read(cell, Comma, &ReadOptions::new()).as_deref(), with_comma, "{cell}");
        }
    }

    #[test]
    fn rounding_works_on_numbers_too_long_to_hold() {
        let long = format!("0.{}", "6".repeat(90));
        for (cell, places, expected) in [
            (long.as_str(), 3, Some("0.667")),
            ("9.995", 2, Some("10")),
            ("9.994", 2, Some("9.99")),
            ("-2.5", 0, Some("3")),
            ("5e-1", 0, Some("1")),
            ("5e-2", 0, Some("0")),
            ("1234e-3", 2, Some("1.23")),
            ("1e-99999999999999", 6, Some("0")),
            ("1.5e3", u32::MAX, Some("1500")),
            ("1e999999999", 0, None),
        ] {
            let options = ReadOptions::new().round(places).abs(true);
            assert_eq!(read(cell, Point, &options).as_deref(), expected, "{cell}");
        }
    }
}
