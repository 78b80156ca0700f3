//! What stands between a matrix's header and its rows: units, the name of its index, or a second header.

use super::{
    Row, Table,
    sample::{Sample, are_distinct, are_rising, counts_from, is_blank, is_text},
};
use crate::formats::{
    error::{Result, invalid},
    headings::{names_row_labels, words},
    number::whole,
    units::{self, is_amount, is_unit},
};

fn labels(row: &Row) -> impl Iterator<Item = &str> + Clone {
    row.cells().take(row.extent()).skip(1)
}

/// The units in a row such as `,ms,ms,ms` or `unit,[ms],[ms]`, if it is one.
fn units_in<'a>(row: &'a Row, header: &Row) -> Option<Vec<&'a str>> {
    let bare = |cell: &'a str| cell.trim_matches(['[', ']', '(', ')', ' ']);
    let units: Vec<&str> = labels(row).filter(|cell| !is_blank(cell)).map(bare).collect();
    let corner = bare(row.cell(0));
    let is_announced = matches!(&words(corner).concat()[..], "unit" | "units" | "einheit" | "unité");
    let is_repeated = units.len() >= 2 && units.iter().all(|unit| *unit == units[0]);
    let is_word = |unit: &&str| is_text(unit) && !unit.contains(|digit: char| digit.is_ascii_digit());
    let is_in_brackets = labels(row).all(|cell| is_blank(cell) || cell.starts_with(['[', '(']));
    let are_units = is_announced
        || is_repeated && corner == units[0] && is_unit(corner)
        || (is_blank(corner) || names_row_labels(corner))
            && (is_repeated || is_in_brackets || units.iter().all(|unit| is_unit(unit)));
    let is_under_labels = labels(header).all(|label| !label.is_empty()) && are_distinct(labels(header));
    (!units.is_empty() && are_units && is_under_labels && units.iter().all(is_word)).then_some(units)
}

/// The rows below a first row, without a row of units or pandas' row that names the index.
///
/// If there is such a row, the first row is surely the header.
pub(super) fn below_units<'a>(first: &Row, rest: &'a [Row]) -> Result<Option<(&'a Row, &'a [Row])>> {
    let [second, body @ ..] = rest else { return Ok(None) };
    let has_numbers = body.first().is_none_or(|row| row.cells().any(is_amount));
    if let Some(units) = units_in(second, first).filter(|_| has_numbers) {
        let is_matrix = body.first().is_some_and(|row| !is_text(row.cell(1))) && units.len() > 1;
        return match units.iter().find(|unit| units::singular(unit) != units::singular(units[0])) {
            Some(other) if is_matrix && units.len() + 1 >= second.extent() => {
                Err(units::mixed(units[0], other).at(second.line))
            }
            _ => Ok(Some((second, body))),
        };
    }
    let name = second.cell(0);
    // A dash is the unit of a plain number.
    if name.is_empty()
        && second.cells().all(is_blank)
        && labels(first).all(is_text)
        && first.cell(0).is_empty()
    {
        return Ok(Some((second, body)));
    }
    let names_index = second.extent() == 1
        && is_text(name)
        && names_row_labels(name)
        && first.extent() > 2
        && !body.is_empty()
        && labels(first).all(|label| label != name);
    Ok((names_index && has_numbers).then_some((second, body)))
}

/// Refuses a matrix whose columns have two rows of labels, as pandas writes a `MultiIndex`.
pub(super) fn refuse_two_row_header(table: &Table<'_>, rows: &[Row]) -> Result<()> {
    let [first, second, body @ ..] = rows else { return Ok(()) };
    let below = Sample::below(first.clone(), body);
    let Some(last) = below.width().checked_sub(1).filter(|&last| last >= 2) else { return Ok(()) };
    let is_cell = |cell: &str| is_blank(cell) || is_amount(cell);
    if table.options.header == Some(false)
        || body.is_empty()
        || !below.is_mostly(last, is_cell)
        || !below.is_mostly(last - 1, is_cell)
    {
        return Ok(());
    }
    let is_words = |row: &Row| labels(row).any(is_text) && !labels(row).any(is_amount);
    let is_labelled = below.is_mostly(0, is_text) || counts_from(below.column(0)).is_some();
    let is_full = |row: &Row| row.extent() == last + 1 && !is_blank(row.cell(last - 1));
    let repeats = !are_distinct(labels(first).filter(|label| !label.is_empty()));
    let has_two_corners = first.cell(0).is_empty()
        && second.cell(0).is_empty()
        && is_full(second)
        && body.iter().skip(1).all(|row| !row.cell(0).is_empty())
        && (is_labelled || is_full(first) && body.len() > 2);
    let is_numbering = || counts_from(labels(second)).is_some() || are_rising(labels(second));
    let has_numbered_tier = || {
        is_words(first)
            && is_numbering()
            && (repeats
                || below.mirrors_header()
                    && labels(first).all(|label| label != second.cell(0))
                    && body.len() == last)
    };
    let has_bare_tiers = || {
        let names = usize::from(is_text(first.cell(0)));
        let pairs: Option<Vec<_>> = first
            .cells()
            .zip(second.cells())
            .skip(names)
            .map(|(upper, lower)| whole(upper).zip(whole(lower)))
            .collect();
        repeats
            && last >= 3
            && pairs.is_some_and(|pairs| {
                pairs.is_sorted_by(|left, right| left < right)
                    && pairs.first().map(|pair| pair.0) != pairs.last().map(|pair| pair.0)
            })
            && table.count_rows(second.line) + names == last + 1
    };
    if (is_words(second) && is_full(second) && (is_words(first) || first.cell(0).is_empty()))
        || has_two_corners
        || has_numbered_tier()
        || has_bare_tiers()
    {
        let is_enough = are_distinct(labels(second)) && is_full(second);
        let advice = if is_enough {
            format!(", or give --skip-lines {} to keep the second", first.line)
        } else {
            String::new()
        };
        return Err(invalid(format_args!(
            "the header has two rows; join them into one row of labels{advice}"
        ))
        .at(second.line));
    }
    Ok(())
}
