//! Units of weights: `52 MB`, `3.5ms`, `$12`.

use super::{
    error::{Result, invalid},
    escape::quoted,
    number::is_number,
};

/// In lower case, and without a plural's s.
const UNITS: &str = "ps ns us µs μs ms s sec msec usec nsec second millisecond microsecond nanosecond min minute \
    h hr hour day cycle tick slot dt b kb mb gb tb pb kib mib gib tib byte kbyte mbyte gbyte bit kbit mbit gbit \
    bps kbps mbps gbps tbps pkt packet flit token word mm cm m km mi mile kg k g % $ € £ ¥ usd eur";
const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];

/// The unit without a plural's s, so that `1 byte` and `2 bytes` agree. Case matters: MB is not Mb.
fn singular(unit: &str) -> &str {
    unit.strip_suffix('s').filter(|stem| stem.len() >= 3 && !stem.ends_with(['p', '/'])).unwrap_or(unit)
}

/// Whether the text is a unit that we know, or a rate such as `MB/s`.
pub(super) fn is_unit(text: &str) -> bool {
    let is_known = |part: &str| {
        let part = singular(part).to_lowercase();
        UNITS.split(' ').any(|known| known == part)
    };
    (1..=24).contains(&text.len()) && text.split('/').all(is_known)
}

/// A cell's number and its unit. A word that we do not know is a unit only after a space.
pub(super) fn split(cell: &str) -> Option<(&str, &str)> {
    if let [b'0'..=b'9'] | [b'0'..=b'9', .., b'0'..=b'9'] = cell.as_bytes() {
        return None;
    }
    let (number, unit) = match cell.strip_prefix(CURRENCIES) {
        Some(number) => (number.trim_start(), &cell[..cell.len() - number.len()]),
        None => cell.split_at(
            cell.trim_end_matches(|last: char| last.is_alphabetic() || "/%$€£¥".contains(last)).len(),
        ),
    };
    let has_unit = !unit.is_empty() && is_number(number.trim_end());
    (has_unit && (number.ends_with(char::is_whitespace) || is_unit(unit))).then(|| (number.trim_end(), unit))
}

/// The cell without its unit, if it has one.
pub(super) fn without_unit(cell: &str) -> &str {
    split(cell).map_or(cell, |(number, _)| number)
}

/// Whether a cell is a number, with a known unit or none. `2b` is more likely a name.
pub(super) fn is_amount(cell: &str) -> bool {
    let is_plain = |(number, unit): (&str, &str)| {
        is_unit(unit) && (unit.len() > 1 || matches!(unit, "s" | "%" | "$") || number.len() + 1 < cell.len())
    };
    is_number(cell) || split(cell).is_some_and(is_plain)
}

/// Weights are never converted, so each must have the unit of the first, or all none.
pub(super) fn hold_to_first(first: &mut Option<String>, unit: &str) -> Result<()> {
    let first = first.get_or_insert_with(|| unit.to_owned());
    if singular(first) == singular(unit) {
        return Ok(());
    }
    let [first, second] =
        [first, unit].map(|unit| if unit.is_empty() { "none".to_owned() } else { quoted(unit) });
    Err(invalid(format_args!(
        "the weights have different units, {first} and {second}; convert them to one unit"
    )))
}
